namespace Wearline.Lifetimes;

/// <summary>The time that a Markov chain takes to leave a set of phases (Neuts, 1981).</summary>
public sealed class PhaseType : Lifetime, IDescribed
{
    internal const int MostPhases = 50;

    private readonly double[] means;

    /// <summary>A law from the chances of starting in each phase, and the rates between phases.</summary>
    /// <param name="start">What these lack of a sum of 1 is the chance of the value 0.</param>
    /// <param name="generator">By rows. A diagonal entry is minus the whole rate of leaving its phase.</param>
    public PhaseType(IReadOnlyList<double> start, IReadOnlyList<IReadOnlyList<double>> generator)
    {
        int size = (int)Require.That(start.Count is >= 1 and <= MostPhases, start.Count, "The length of start", $"from 1 to {MostPhases}");
        if (generator.Count != size || generator.Any(row => row.Count != size))
        {
            throw new InputException($"generator must have {size} rows of {size} numbers, one for each entry of start.");
        }

        double sum = start.Sum(chance => Require.Probability(chance, "Each of start"));
        Require.That(sum is > 0 and <= 1 + Chances.Slack, sum, "The sum of start", "above 0 and at most 1");
        AtZero = sum < 1 - Chances.Slack ? 1 - sum : 0;
        Start = [.. start.Select(chance => AtZero > 0 ? chance : chance / sum)];
        Rows = [.. generator.Select(row => row.ToArray())];
        Exits = [.. Rows.Select(ExitRate)];
        Moves = Generator.FromRows(Rows);
        if (Array.IndexOf(SojournSolver.AbleToFail(Moves, Exits), false) is var trap and >= 0)
        {
            throw new InputException($"The chain can never leave from phase {trap + 1}. Some row of generator must sum to less than 0.");
        }

        means = new SojournSolver(Moves, Exits).Accumulated([.. Exits.Select(_ => 1.0)]);
    }

    /// <inheritdoc/>
    public override double Mean => Spans.Dot(Start, means);

    /// <inheritdoc/>
    public override double Variance => (2 * Spans.Dot(Start, new SojournSolver(Moves, Exits).Accumulated(means))) - (Mean * Mean);

    ModelSpec IDescribed.Spec =>
        new ModelSpec("phase-type").WithList("start", Start).WithList("generator", Rows.Select(row => row.Cast<object>().ToArray()));

    internal double[] Start { get; }

    internal double[][] Rows { get; }

    internal Generator Moves { get; }

    /// <summary>The rate of ending from each phase.</summary>
    internal double[] Exits { get; }

    internal double AtZero { get; }

    /// <summary>The highest rate of leaving a phase.</summary>
    internal double Pace => Rows.Select((row, phase) => -row[phase]).Max();

    /// <inheritdoc/>
    protected internal override double TypicalTime => Mean;

    /// <summary>
    /// A law with a given mean and coefficient of variation: phases in series below a <paramref name="cv"/> of 1, and two in
    /// parallel from there on (Tijms, 2003).
    /// </summary>
    public static PhaseType Matching(double mean, double cv)
    {
        Require.Positive(mean, "mean");
        double v = Require.Positive(cv, "cv") * cv;
        if (v >= 1)
        {
            double rare = 1 / ((v + 1) * (1 + Math.Sqrt((v - 1) / (v + 1))));
            return new PhaseType([1 - rare, rare], [[-2 * (1 - rare) / mean, 0], [0, -2 * rare / mean]]);
        }

        double k = Math.Max(2, Math.Ceiling((1 / v) - 1e-12));
        Require.That(k <= MostPhases, cv, "cv", $"at least {Words.Number(1 / Math.Sqrt(MostPhases))}, which takes {MostPhases} phases");
        double skip = Math.Clamp(((k * v) - Math.Sqrt(Math.Max(0, (k * (1 + v)) - (k * k * v)))) / (1 + v), 0, 1);
        return InSeries((int)k, (k - skip) / mean, skip < 1e-14 ? 0 : skip);
    }

    /// <summary>The same, with the mean and variance of another law.</summary>
    public static PhaseType Matching(Lifetime law) => Matching(law.Mean, Math.Sqrt(law.Variance) / law.Mean);

    /// <inheritdoc/>
    public override double PartialMean(double time) =>
        double.IsPositiveInfinity(time) ? Mean : Spans.Dot(Start, Passage.Over(Moves, Exits, Math.Max(time, 0)).PartialMean);

    /// <inheritdoc/>
    public override double Sample(Random random)
    {
        double time = 0;
        for (int phase = Chances.Draw([.. Start, AtZero], random); phase < Start.Length;)
        {
            time += random.NextExponential() / -Rows[phase][phase];
            double[] ways = [.. Rows[phase], Exits[phase]];
            ways[phase] = 0;
            phase = Chances.Draw(ways, random);
        }

        return time;
    }

    internal static PhaseType Read(SpecReader spec)
    {
        if (spec.Has("law"))
        {
            return Matching(LifetimeLaws.Create(spec.Nested("law")));
        }

        static double Entry(object entry) => entry as double? ?? throw new InputException("phase-type: generator must hold numbers only.");
        return spec.Has("mean")
            ? Matching(spec.Number("mean"), spec.Number("cv"))
            : new PhaseType(spec.List<double>("start"), [.. spec.List<object[]>("generator").Select(row => Array.ConvertAll(row, Entry))]);
    }

    /// <summary>The same law in this form, if it has one of a modest size.</summary>
    internal static PhaseType? Exactly(Lifetime law) => law switch
    {
        PhaseType own => own,
        Exponential or Weibull { Shape: 1 } => InSeries(1, 1 / law.Mean, 0),
        GammaLifetime { Shape: <= 12 } gamma when double.IsInteger(gamma.Shape) => InSeries((int)gamma.Shape, 1 / gamma.Scale, 0),
        _ => null,
    };

    /// <summary>The chance of being in each phase, given that the chain has not left by <paramref name="time"/>.</summary>
    internal double[] PhasesAt(double time)
    {
        double[] phases = Staying(Passage.Over(Moves, Exits, time));
        Spans.Normalize(phases);
        return phases;
    }

    /// <inheritdoc/>
    protected override Tails TailsAt(double time)
    {
        Passage passage = Passage.Over(Moves, Exits, time);
        return Numerics.Tails.FromSmaller(
            Math.Log(AtZero + Spans.Dot(Start, passage.Failed)), passage.LogScale + Math.Log(Spans.Sum(Staying(passage))));
    }

    /// <inheritdoc/>
    protected override double LogDensityAt(double time)
    {
        Passage passage = Passage.Over(Moves, Exits, time);
        return passage.LogScale + Math.Log(Spans.Dot(Staying(passage), Exits));
    }

    private static PhaseType InSeries(int count, double rate, double skip)
    {
        double[] Row(int from) => [.. Enumerable.Range(0, count).Select(to => to == from ? -rate : to == from + 1 ? rate : 0)];
        return new PhaseType(
            [.. Enumerable.Range(0, count).Select(phase => phase == 0 ? 1 - skip : phase == 1 ? skip : 0)],
            [.. Enumerable.Range(0, count).Select(Row)]);
    }

    private static double ExitRate(double[] row, int phase)
    {
        double leaving =
            -Require.That(row[phase] < 0 && double.IsFinite(row[phase]), row[phase], "Each diagonal entry of generator", "below 0");
        double exit = leaving - row.Where((_, to) => to != phase).Sum(rate => Require.NonNegative(rate, "Each entry off the diagonal"));
        Require.That(exit >= -1e-12 * leaving, -exit, $"The sum of row {phase + 1} of generator", "0 or less");
        return exit > 1e-15 * leaving ? exit : 0;
    }

    private double[] Staying(Passage passage)
    {
        double[] phases = new double[Start.Length];
        MatrixExponential.Multiply(Start, passage.Moves, Start.Length, phases);
        return phases;
    }
}
