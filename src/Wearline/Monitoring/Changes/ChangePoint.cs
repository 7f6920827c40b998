using Wearline.Degradation;

namespace Wearline.Monitoring;

/// <summary>Whether a series of complete lives, in time order, changed at some point, and where.</summary>
public sealed class ChangePoint
{
    private const int Resamples = 1000;

    private readonly List<Note> notes = [];
    private readonly List<ChangeTest> tests = [];

    /// <summary>The lives, reversed when longer ones are watched for, so that every statistic looks for a fall.</summary>
    private readonly double[] series;

    private ChangePoint(double[] lives, ChangePointOptions options)
    {
        (Lives, Options) = (lives, options);
        series = IsReversed ? [.. Enumerable.Reverse(lives)] : lives;
        var draws = new NullDraws(options.AssumeExponential, options.Runs, options.Seed);
        AddLikelihoodRatios(draws);
        AddSplitTests(ChangeBasis.Exponential, draws);
        AddSplitTests(ChangeBasis.Rank, draws with { Exponential = false });
        ChangeStatistic statistic =
            options.Statistic ?? (options.Basis == ChangeBasis.Rank ? ChangeStatistic.Max : ChangeStatistic.LikelihoodRatio);
        Test = tests.Find(test => (test.Basis, test.Statistic) == (options.Basis, statistic)) ?? throw new InputException(
            $"There is no {Words.Of(statistic)} test on the {Words.Of(options.Basis)} basis here. "
            + (notes.Count > 0 ? notes[^1].Message : "Choose another statistic or basis."));
        Func<double[], double[]> profile = ProfileOf(Test);
        Profile = IsReversed ? [.. Enumerable.Reverse(profile(series))] : profile(series);
        int place = LikelihoodScan.Peak(profile(series), Least);
        (int first, int last) = RangeOf(place, profile);
        (Place, EarliestPlace, LatestPlace) =
            IsReversed ? (lives.Length - place, lives.Length - last, lives.Length - first) : (place, first, last);
    }

    /// <summary>The test that decides.</summary>
    public ChangeTest Test { get; }

    /// <summary>Every test that these lives allow. The smallest of their p-values is not a p-value.</summary>
    public IReadOnlyList<ChangeTest> Tests => tests;

    /// <summary>Whether the deciding test finds a change.</summary>
    public bool Changed => Test.PValue <= Level;

    /// <summary>The number of lives before the likeliest place of a change.</summary>
    public int Place { get; }

    /// <summary>The lower end of a bootstrap range for the place. It means little unless there was a change.</summary>
    public int EarliestPlace { get; }

    /// <summary>The upper end of that range.</summary>
    public int LatestPlace { get; }

    /// <summary>The mean life up to the place.</summary>
    public double MeanBefore => Lives.Take(Place).Average();

    /// <summary>The mean life after it.</summary>
    public double MeanAfter => Lives.Skip(Place).Average();

    /// <summary>Whatever was assumed or left out.</summary>
    public IReadOnlyList<Note> Notes => notes;

    internal double[] Lives { get; }

    internal ChangePointOptions Options { get; }

    internal double Level => Math.Round(1 - Options.Confidence, 12);

    /// <summary>The evidence at each place, from the least segment on.</summary>
    internal double[] Profile { get; }

    /// <summary>The p-value of the likelihood ratio for a change in the direction that is not watched.</summary>
    internal double? OppositePValue { get; private set; }

    private int Least => Options.LeastSegment;

    private bool IsReversed => Options.Direction == Direction.Up;

    private bool HasEmptyEnd => series[..Least].Sum() == 0 || series[^Least..].Sum() == 0;

    /// <summary>Tests the lives for one change.</summary>
    /// <exception cref="InputException">A life is negative, or an option is out of range.</exception>
    /// <exception cref="NotEstimableException">There are too few lives.</exception>
    public static ChangePoint Of(IEnumerable<double> lives, ChangePointOptions? options = null)
    {
        options ??= new ChangePointOptions();
        double[] all = [.. lives.Select((life, i) => Require.NonNegative(life, $"Life {i + 1}"))];
        Require.AtLeast(options.LeastSegment, 1, "The least segment");
        Require.Confidence(options.Confidence);
        Require.AtLeast(options.Runs, (int)Math.Min(2 / (1 - options.Confidence), 1e9), "The number of runs");
        return all.Length >= 2L * options.LeastSegment ? new ChangePoint(all, options) : throw new NotEstimableException(
            $"A change needs {options.LeastSegment} lives on either side, and there are only {all.Length} in all. Add data.");
    }

    private void AddLikelihoodRatios(NullDraws draws)
    {
        if (HasEmptyEnd)
        {
            notes.Add(
                new Note(NoteKind.TestsLeftOut,
                    $"The series begins or ends with a run of zeros, so only ranks can be tested ({OptionId.Basis} rank)."));
            return;
        }

        (double Value, double P, double Error)[] found = draws.Test(series, lives => LikelihoodScan.Largest(lives, Least), size: 1e-9);
        tests.Add(new(ChangeBasis.Exponential, ChangeStatistic.LikelihoodRatio, found[0].Value, found[0].P, found[0].Error));
        tests.Add(new(ChangeBasis.Exponential, ChangeStatistic.TwoSidedLikelihoodRatio, found[1].Value, found[1].P, found[1].Error));
        OppositePValue = found[2].P;
    }

    private void AddSplitTests(ChangeBasis basis, NullDraws draws)
    {
        if (basis == ChangeBasis.Exponential && (Least < 3 || HasEmptyEnd))
        {
            notes.AddRange(HasEmptyEnd ? [] : [new Note(NoteKind.TestsLeftOut, "Ratios of mean lives need a least segment of 3 or more.")]);
            return;
        }

        if (basis == ChangeBasis.Rank && series.Min() == series.Max())
        {
            tests.AddRange(SplitBasis.Statistics.Select(statistic => new ChangeTest(basis, statistic, double.NaN, 1, 0)));
            return;
        }

        (SplitBasis splits, double[] values) = SplitBasis.For(basis, series, Least);
        tests.AddRange(SplitBasis.Statistics.Zip(
            draws.Test(values, drawn => splits.Combine(drawn, Options.Centred)),
            (statistic, found) => new ChangeTest(basis, statistic, found.Value, found.P, found.Error)));
        if (basis == ChangeBasis.Rank && Options.Centred && Least == 1)
        {
            tests.RemoveAll(test => test.Statistic == ChangeStatistic.Quadratic);
            notes.Add(new Note(NoteKind.TestsLeftOut,
                "With a least segment of 1, the centred quadratic of ranks is the same for every order."));
        }
    }

    private Func<double[], double[]> ProfileOf(ChangeTest test)
    {
        if (test.Statistic is ChangeStatistic.LikelihoodRatio or ChangeStatistic.TwoSidedLikelihoodRatio)
        {
            bool eitherWay = test.Statistic == ChangeStatistic.TwoSidedLikelihoodRatio;
            return lives => Array.ConvertAll(LikelihoodScan.Signed(lives, Least), ratio => eitherWay ? Math.Abs(ratio) : ratio);
        }

        // Ties scale every split alike, so they do not move the peak.
        var splits = new SplitBasis(test.Basis, series.Length, Least);
        return lives => splits.Profile(test.Basis == ChangeBasis.Rank ? Midranks.Of(lives) : lives);
    }

    // The lives are resampled on each side of the place. The estimate errs to either side, so the range is made symmetric about it.
    private (int First, int Last) RangeOf(int place, Func<double[], double[]> profile)
    {
        int n = series.Length;
        int[] misses = Chunks.Map(Resamples, replicate =>
        {
            var random = new RandomStream(Options.Seed, -1 - replicate);
            double[] drawn = [.. series.Select((_, i) => series[i < place ? random.Next(place) : random.Next(place, n)])];
            return Math.Abs(LikelihoodScan.Peak(profile(drawn), Least) - place);
        });
        int reach = misses.Order().ElementAt((int)(Options.Confidence * Resamples));
        return (Math.Max(Least, place - reach), Math.Min(n - Least, place + reach));
    }
}
