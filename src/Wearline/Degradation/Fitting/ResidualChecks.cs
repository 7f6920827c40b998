namespace Wearline.Degradation;

/// <summary>The normal score of one reading, given the unit's earlier ones.</summary>
internal readonly record struct Residual(UnitReadings Unit, int Index, double Score)
{
    public double Time => Unit.Times[Index];
}

/// <summary>
/// Tests on the residuals, which under the right model are independent standard normals. A check fails only where the departure
/// is both significant and large enough to matter, since a big fleet makes any departure significant.
/// </summary>
internal sealed class ResidualChecks
{
    /// <summary>With fewer scores, or pairs of them, no test here has power, and the normal laws of the statistics fail.</summary>
    private const int FewestScores = 10;

    /// <summary>Scores are cut here, where one normal in 16,000 lies.</summary>
    private const double TameScore = 4;

    // How large a departure must be to matter. Each is a judgement of what moves a forecast interval by about a tenth or more:
    // the variance between units, as a ratio; the correlation of steps; a stage's mean score; and the log ratio of late to early scatter.
    private const double LargeVarianceRatio = 1.15;
    private const double LargeCorrelation = 0.1;
    private const double LargeShift = 0.1;
    private const double LargeScatterChange = 0.25;

    private readonly WearProcess process;
    private readonly Residual[][] byUnit;

    public ResidualChecks(WearProcess process, Readings readings)
    {
        this.process = process;
        Residual[] Of(UnitReadings unit) =>
            [.. (process.Residuals(unit) ?? []).Select((score, i) => new Residual(unit, i + 1, score)).Where(r => !double.IsNaN(r.Score))];
        byUnit = [.. readings.Sample(LargeFleet.SampleReadings).Units.Select(Of).Where(own => own.Length > 0)];
        All = [.. byUnit.SelectMany(own => own)];
    }

    public IReadOnlyList<Residual> All { get; }

    /// <summary>Whether a fast step tends to be followed by another.</summary>
    public bool HasLastingSpells => Correlation() is { Passed: false } && Products.Sum() > 0;

    private double[] Products => [.. byUnit.SelectMany(own => own.Zip(own.Skip(1), (before, after) => Tame(before) * Tame(after)))];

    public IEnumerable<Check> Run() => All.Count < FewestScores
        ? [new Check(
            NoteKind.FewReadings, false,
                $"With {Words.Count(All.Count, "step")} the model's form cannot be checked. Treat it as an assumption.")]
        : new[] { UnitsDiffer(), Correlation(), Bend(), Scatter(), Outlier() }.OfType<Check>();

    // One wild reading is the outlier check's business, and must not set off the others.
    private static double Tame(Residual residual) => Math.Clamp(residual.Score, -TameScore, TameScore);

    private static Check Judge(string code, double p, bool large, string fine, string fault) =>
        p < Check.Level && large ? new Check(code, false, fault, p) : new Check(code, true, fine, p);

    private Check? UnitsDiffer()
    {
        if (byUnit.Length < 3 || All.Count < 1.5 * byUnit.Length)
        {
            return null;
        }

        double mean = All.Average(Tame);
        double statistic = byUnit.Sum(own => Math.Pow(own.Sum(r => Tame(r) - mean), 2) / own.Length);
        double p = Significance.ChiSquare(statistic, byUnit.Length - 1);
        double ratio = statistic / (byUnit.Length - 1);
        string remedy = process.CanLetUnitsDiffer ? "Add" : "Fit a model that takes";
        return process.UnitsDiffer
            ? Judge(
                NoteKind.UnitsDiffer,
                p,
                ratio > LargeVarianceRatio,
                "Units differ in their rate of wear, and the model allows for it.",
                "Units differ more than even this model's random effect allows, so its intervals are too narrow.")
            : Judge(
                NoteKind.UnitsDiffer,
                p,
                ratio > LargeVarianceRatio,
                "The units wear alike.",
                $"Units differ: their mean rates vary {Words.Number(ratio, 2)} times as much as this model allows, so it understates "
                + $"early failures. {remedy} {OptionId.RandomEffect}.");
    }

    private Check? Correlation()
    {
        double[] products = Products;
        if (products.Length < FewestScores)
        {
            return null;
        }

        double r = products.Average() / All.Average(residual => Tame(residual) * Tame(residual));
        string cause = r > 0
            ? "fast spells follow fast spells, so forecasts are less sure than the model says"
            : $"a large step tends to be followed by a small one, as gauge error makes "
                + $"it{(process.HasGaugeError ? "" : $". Add {OptionId.GaugeError}")}";

        // Two neighbouring steps share one rounding error, which the rounded model knows.
        bool expected = r < 0 && process.Gauge is { Rounds: true, HasError: false };
        return Judge(
            NoteKind.StepsCorrelated,
            Significance.TwoSided(r * Math.Sqrt(products.Length)),
            Math.Abs(r) > LargeCorrelation && !expected,
            "One step says nothing of the next that the model misses.",
            $"Steps are correlated ({Words.Number(r, 2)}): {cause}.");
    }

    private Check? Bend()
    {
        if (Stages() is not [_, _, ..] stages)
        {
            return null;
        }

        double mean = All.Average(Tame);
        double[] shifts = Array.ConvertAll(stages, stage => stage.Average(Tame) - mean);
        double statistic = stages.Zip(shifts, (stage, shift) => stage.Length * shift * shift).Sum();
        return Judge(
            NoteKind.TrendBends,
            Significance.ChiSquare(statistic, stages.Length - 1),
            shifts.Max(Math.Abs) > LargeShift,
            "The trend follows the readings at all ages.",
            $"The trend bends: the latest steps are {(shifts[^1] > 0 ? "faster" : "slower")} than the model has them, so long "
            + $"forecasts are likely too {(shifts[^1] > 0 ? "hopeful" : "gloomy")}. Try another {OptionId.Trend} or {OptionId.Transform}.");
    }

    private Check? Scatter()
    {
        if (Stages() is not [{ Length: >= 8 } early, .., { Length: >= 8 } late])
        {
            return null;
        }

        static double[] Sizes(Residual[] stage) => Array.ConvertAll(stage, residual => Math.Abs(Tame(residual)));
        double ratio = Sizes(late).Average() / Sizes(early).Average();

        // The absolute value of a normal has a coefficient of variation of 0.756.
        return Judge(
            NoteKind.ScatterChanges,
            Significance.TwoSided(Math.Log(ratio) / (0.756 * Math.Sqrt((1.0 / early.Length) + (1.0 / late.Length)))),
            Math.Abs(Math.Log(ratio)) > LargeScatterChange,
            "The scatter follows the model at all ages.",
            $"Late steps scatter {Words.Number(ratio, 2)} times as much as early ones, beyond what the model allows for, so forecast "
            + $"intervals are likely too {(ratio > 1 ? "narrow" : "wide")}.");
    }

    private Check Outlier()
    {
        Residual worst = All.MaxBy(residual => Math.Abs(residual.Score));
        return Judge(
            NoteKind.Outlier,
            Math.Min(1, All.Count * Significance.TwoSided(worst.Score)),
            true,
            "No reading stands out.",
            $"{worst.Unit.Place(worst.Index)}: the reading {Words.Number(worst.Unit.Values[worst.Index], 10)} is "
            + $"{Words.Number(Math.Abs(worst.Score), 2)} standard deviations from what the model expects. Check it.");
    }

    // Up to four groups by age. Equal ages stay together, so the order of the units plays no part.
    private Residual[][] Stages()
    {
        double[] ages = [.. All.Select(residual => residual.Time).Order()];
        double[] cuts = [.. Enumerable.Range(1, 3).Select(k => ages[k * ages.Length / 4])];
        return [.. All.GroupBy(r => cuts.Count(cut => cut <= r.Time)).OrderBy(stage => stage.Key).Select(stage => stage.ToArray())];
    }
}
