using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>One state: its mean wear, less recovery, in each unit of time (null under a curved trend), and the time spent in it.</summary>
internal sealed record RegimeRow(string State, Estimate? WearRate, Estimate MeanStay, Estimate LongRunShare);

/// <summary>The wear of a new unit at one age.</summary>
internal sealed record WearPoint(
    double Time, Estimate Mean, Estimate Variance, Estimate? MomentGenerating, IReadOnlyDictionary<string, double> StateProbabilities);

/// <summary>A random environment, and the moments of the wear in it.</summary>
internal sealed class EnvironmentResult(Fit<ModulatedGammaProcess> fit) : IResult
{
    public string Expression => $"{fit.Model}";

    public required IReadOnlyList<RegimeRow> States { get; init; }

    public required IReadOnlyList<WearPoint> At { get; init; }

    public required IReadOnlyList<Note> Notes { get; init; }

    public static TextTable Table(IEnumerable<RegimeRow> rows, string? timeLabel) => new TextTable(
        ["state", $"wear {Phrases.PerTime(timeLabel)}", "mean stay", "long-run share"],
        [.. rows.Select(row => new[]
        {
            row.State, row.WearRate is Estimate rate ? Phrases.Number(rate.Value) : "-", Phrases.Number(row.MeanStay.Value),
            Phrases.Percent(row.LongRunShare),
        })]).WithoutEmptyColumns();

    public Document Describe() => new(
        "A random environment",
        $"In the long run a unit spends {Words.List(States.Select(Share))}.",
        [
            Table(States, fit.Evidence.TimeLabel),
            At.Count == 0 ? null : new TextTable(
                [fit.Evidence.TimeLabel ?? "time", "mean wear", "variance", "mean of exp", .. States.Select(row => $"in {row.State}")],
                [.. At.Select(point => (string[])
                [
                    Words.Number(point.Time, 10), Phrases.Number(point.Mean.Value), Phrases.Number(point.Variance.Value),
                    point.MomentGenerating is Estimate mean ? Phrases.Number(mean.Value) : "-",
                    .. point.StateProbabilities.Values.Select(Phrases.Percent),
                ])]).WithoutEmptyColumns(),
        ]);

    private static string Share(RegimeRow row) => $"{Phrases.Percent(row.LongRunShare.Value)} of its time in {row.State}";
}
