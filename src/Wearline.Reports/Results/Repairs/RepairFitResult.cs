using Wearline.Repairs;

namespace Wearline.Reports;

/// <summary>A model of repair, fitted by maximum likelihood.</summary>
internal sealed record RepairFitResult : FitResult
{
    private readonly RepairModel model;
    private readonly RepairRecords records;
    private readonly Estimate? meanGap;

    /// <summary>Only <see cref="Meaning"/> needs the <paramref name="meanGap"/>, and only where all gaps are alike.</summary>
    public RepairFitResult(Fit<RepairModel> fit, RepairRecords records, Estimate? meanGap = null)
        : base(fit.Described()) => (model, this.records, this.meanGap) = (fit.Model, records, meanGap);

    public string Title => model.Title;

    public static string Scope(RepairRecords records) =>
        $"{Words.Count(records.FailureCount, "failure")} of {Words.Count(records.Systems.Count, "system")}";

    /// <summary>A ratio with enough digits to show how far it is from 1.</summary>
    public static string NearOne(double ratio) =>
        Words.Number(ratio, (int)Math.Clamp(Math.Ceiling(1 - Math.Log10(Math.Abs(ratio - 1))), 4, 9));

    public override Document Describe() => new(
        $"Fit of {Article(Title)}",
        $"Fitted {Article(Title)} to {Scope(records)}. {Meaning()}",
        [ParameterTable(), Quality(), new Figure(() => CumulativeChart(MeanCumulative.Of(records, Fit.Confidence)))]);

    /// <summary>What the parameters say about repairs, in a sentence.</summary>
    public string Meaning()
    {
        string Shown(string name) => Parameters.TryGetValue(name, out Estimate value)
            ? $"{name} = {NearOne(value.Value)}, {Phrases.Range(value, NearOne)}"
            : $"{name} = {Fit.Spec[name]}";
        string Either(string name, string below, string above) =>
            (Parameters[name] switch { { Upper: < 1 } => below, { Lower: > 1 } => above, _ => "It shows no clear trend" })
                + $" ({Shown(name)}).";
        return model switch
        {
            GeometricProcess => Either("a", "Gaps shrink with each repair", "Gaps grow with each repair"),
            PowerLawProcess => Either("shape", "Failures come more slowly with age", "Failures come faster with age"),
            VirtualAgeProcess process => $"A repair takes back {Words.Percent(1 - process.AgeKept, 2)} of the ageing "
                + $"{(process.Reach == RepairReach.LastGap ? "since the last" : "so far")} ({Shown("age_kept")}).",
            _ => $"The mean gap is {Phrases.Time(meanGap!.Value, records.TimeLabel)}.",
        };
    }

    /// <summary>The failures so far by age, and what the model expects where that is finite.</summary>
    public Chart CumulativeChart(IReadOnlyList<MeanCumulative> steps)
    {
        double end = records.Systems.Max(system => system.End);
        double begin = records.Systems.Min(system => system.Entry);
        double[] ages = [begin, .. steps.SelectMany(step => new[] { step.Age, step.Age }), end];
        Estimate[] counts = [.. steps.Select(step => step.Failures).Prepend(new Estimate(0)).SelectMany(count => new[] { count, count })];
        List<Series> series = [.. Series.Curve("observed", ages, counts, Fit.Confidence)];
        if (!model.Explodes(end))
        {
            double[] grid = Numerics.Grid.Linear(begin, end, 60);
            IEnumerable<ExpectedCount> expected = model.BestMethod(end) == CountMethod.Exact
                ? grid.Select(model.ExpectedFailures)
                : FailureSimulation.Counts(model, [RepairHistory.FromAges([])], grid, 4000, seed: 1);
            double[] means = [.. expected.Select(count => count.Mean)];
            series.Add(new(Title, Mark.Dashed, Tone.Red, grid, [.. means.Select(mean => mean - means[0])]));
        }

        return new("Mean cumulative failures", new($"age: {records.TimeLabel}"), new("failures of one system", 0), series);
    }
}
