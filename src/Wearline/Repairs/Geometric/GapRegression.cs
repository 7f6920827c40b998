namespace Wearline.Repairs;

/// <summary>
/// The estimate of a geometric process that assumes no law (Bordes and Mercier, 2013): least squares of the log of each gap on b(n).
/// Several systems share one line, and n restarts for each.
/// </summary>
public sealed class GapRegression
{
    /// <summary>With fewer gaps, resamples are too often all alike for a law to be fitted.</summary>
    private const int FewestForLaw = 5;

    private readonly RepairRecords records;
    private readonly double confidence;

    private GapRegression(RepairRecords records, GapSequence sequence, double confidence)
    {
        records.RequireWholeHistories("geometric process");
        (this.records, Sequence, this.confidence) = (records, sequence, Require.Confidence(confidence));
        Points = [.. records.Systems.SelectMany(system => system.Gaps.Select((gap, i) => (N: i + 1, Gap: gap))).Where(one => one.Gap > 0)];
        Terms = Array.ConvertAll(Points, point => sequence.At(point.N));
        if (Terms.Distinct().Count() < 2)
        {
            throw new NotEstimableException("A ratio between gaps needs a system with two or more gaps above 0. Add data.");
        }

        double centre = Terms.Average();
        Theta = Math.Sqrt(Terms.Sum(b => (b - centre) * (b - centre)));
        (double slope, double[] pseudo) = Line([.. Points.Select(point => point.Gap)]);
        PseudoGaps = pseudo;
        A = new Estimate(Math.Exp(slope));
        if (Degrees > 0)
        {
            double level = pseudo.Average(Math.Log);
            double sigma = Math.Sqrt(pseudo.Sum(gap => Math.Pow(Math.Log(gap) - level, 2)) / Degrees);
            Sigma = sigma < 1e-13 ? 0 : sigma;
            A = DeltaMethod.Interval(A.Value, Sigma.Value / Theta, Significance.CriticalValue(confidence, Degrees), Domain.Positive);
            double square = Math.Pow(slope * Theta / sigma, 2);
            PValue = Sigma == 0
                ? (Math.Abs(slope * Theta) < 1e-12 ? 1 : 0)
                : IncompleteBeta.Logs(0.5, Degrees / 2.0, square / (Degrees + square), Degrees / (Degrees + square)).Upper;
        }
    }

    /// <summary>The sequence b.</summary>
    public GapSequence Sequence { get; }

    /// <summary>The ratio, with Student's interval. Two gaps give none.</summary>
    public Estimate A { get; }

    /// <summary>The two-sided p-value of a = 1, which is no trend.</summary>
    public double? PValue { get; }

    /// <summary>The spread of the log gaps about the line. The sequence with the lowest fits best.</summary>
    public double? Sigma { get; }

    /// <summary>Each gap divided by its scale. Their empirical law estimates that of a first gap.</summary>
    public IReadOnlyList<double> PseudoGaps { get; }

    /// <summary>What the regression could not use.</summary>
    public IReadOnlyList<Note> Notes => [.. records.Notes, .. Remarks()];

    internal (int N, double Gap)[] Points { get; }

    /// <summary>The root of the sum of squares of b about its mean.</summary>
    internal double Theta { get; }

    /// <summary>The law to give <see cref="Fit"/> when the user names none.</summary>
    internal string UsualLaw => PseudoGaps.Count >= FewestForLaw && Sigma > 0 ? "weibull" : EmpiricalLaw.Name;

    private double[] Terms { get; }

    private int Degrees => Points.Length - 2;

    private int Resamples => Math.Clamp(200_000 / Points.Length, 100, 400);

    /// <summary>Regresses the finished gaps; the sequence is by default n - 1.</summary>
    /// <exception cref="NotEstimableException">No system has two gaps.</exception>
    public static GapRegression Of(RepairRecords records, GapSequence? sequence = null, double confidence = 0.95) =>
        new(records, sequence ?? GapSequence.Power(), confidence);

    /// <summary>
    /// The process with this ratio, and a law fitted to the pseudo-gaps: <c>empirical</c>, or one of <see cref="LifetimeModels.Names"/>.
    /// They all share the error of the ratio, so the uncertainty comes from resampling them and refitting both.
    /// </summary>
    public Fit<GeometricProcess> Fit(string law = "weibull")
    {
        ModelSpec SpecOf(double slope, double[] pseudo) => new GeometricProcess(
            Math.Exp(slope),
            law == EmpiricalLaw.Name
                ? new EmpiricalLaw(pseudo)
                : LifetimeModels.Fit(law, LifeRecords.From(pseudo.Select(LifeRecord.Failed))).Model,
            Sequence).Spec;
        ModelSpec spec = SpecOf(Math.Log(A.Value), [.. PseudoGaps]);
        Parameter[] parameters = [.. RepairModels.ParametersOf(spec)];
        double[] Refit(Random random)
        {
            (double slope, double[] pseudo) = Line([.. Terms.Select(b => Math.Pow(A.Value, b) * PseudoGaps[random.Next(Points.Length)])]);
            return new Coordinates(SpecOf(slope, pseudo), parameters).Origin;
        }

        ParameterLaw spread = Sigma > 0
            ? Bootstrap.Law(new Coordinates(spec, parameters), Refit, Degrees, Resamples)
            : ParameterLaw.Known(spec);

        // Residuals are a little too small. One factor mends that, and makes the interval of a Student's.
        double[][] factor =
            [.. spread.Factor.Select(row => Array.ConvertAll(row, entry => entry * (Sigma ?? 0) / Theta / spread.Factor[0][0]))];
        return new Fit<GeometricProcess>(
            spread with { Factor = factor },
            spec => SpecReader.Build(spec, GeometricProcess.Read),
            records.EvidenceOf(null, Remarks()),
            confidence);
    }

    private (double Slope, double[] PseudoGaps) Line(double[] gaps)
    {
        (double centre, double level) = (Terms.Average(), gaps.Average(Math.Log));
        double slope = Terms.Zip(gaps, (b, gap) => (b - centre) * (Math.Log(gap) - level)).Sum() / (Theta * Theta);
        return (slope, [.. Terms.Zip(gaps, (b, gap) => gap * Math.Exp(-slope * b))]);
    }

    private IEnumerable<Note> Remarks()
    {
        if (records.FailureCount - Points.Length is var zeros and > 0)
        {
            yield return new Note(
                NoteKind.ZeroGaps,
                $"A gap of 0 has no logarithm, so the regression passes over {Words.Count(zeros, "gap")}; the later ones keep their "
                + "numbers. 'repairs fit' uses them all.");
        }

        if (records.Systems.Count(system => system.OpenGap > 0) is var open and > 0)
        {
            bool biased = 10 * open > Points.Length;
            yield return new Note(
                biased ? NoteKind.RegressionBiased : NoteKind.OpenGaps,
                $"The regression cannot use the {Words.Count(open, "gap")} that had not ended when observation did. "
                + (biased ? "Long gaps are the likeliest to be cut off, so gaps will seem to shrink even if they do not. " : "")
                + "'repairs fit' uses them.");
        }

        if (Degrees == 0)
        {
            yield return new Note(NoteKind.NoInterval, "Two gaps give a ratio, but no interval and no test.");
        }
    }
}
