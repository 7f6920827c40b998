using Wearline.Models;
using Wearline.States;

namespace Wearline.Reports;

/// <summary>The mean life under a period, and its least and greatest values among fits that are about as good.</summary>
internal sealed record PeriodOutlook(double Period, double MeanLife, double Lowest, double Highest, double B10);

/// <summary>The wear that maintenance hides, and what it implies for other periods of inspection.</summary>
internal sealed class IntrinsicWearResult(IntrinsicWear fit, StagedDamage observed, string? label) : IResult
{
    public string Expression => ((IDescribed)fit.Model).Spec.ToString();

    public double Period => fit.Model.Period;

    public IReadOnlyList<double> FieldRates => observed.Rates;

    public IReadOnlyList<double> Rates => fit.Model.Rates;

    public double Distance => fit.Distance;

    public bool OnBound => fit.IsOnBound;

    public IReadOnlyList<IReadOnlyList<double>> AlternativeRates => [.. fit.Alternatives.Select(model => model.Rates)];

    public required double FieldMeanLife { get; init; }

    /// <summary>The present period first, and no inspection last.</summary>
    public required IReadOnlyList<PeriodOutlook> Periods { get; init; }

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public Document Describe() => new(
        "Intrinsic wear",
        $"The best match to the field has a mean life of {Phrases.Time(Periods[0].MeanLife, label)} with an inspection every "
        + $"{Phrases.Time(Period, label)}, where the field has {Words.Number(FieldMeanLife)}. Without inspections it would be "
        + $"{Words.Number(Periods[^1].MeanLife)}.",
        [
            new Caution("This problem is ill-conditioned. The spans below come from other rates that match nearly as well; they are not "
                + "intervals."),
            new TextTable(
                ["stage", "field rate", "intrinsic rate", "span"],
                [.. Rates.Select((rate, i) => new[]
                {
                    StagedDamage.RateName(i), Phrases.Number(FieldRates[i]), Phrases.Number(rate),
                    Span([rate, .. AlternativeRates.Select(other => other[i])]),
                })]),
            new TextTable(
                ["period", "mean life", "span", "10 % failed"],
                [.. Periods.Select(row => new[]
                {
                    ReliabilityTables.PeriodName(row.Period), Phrases.Number(row.MeanLife),
                    Span([row.Lowest, row.Highest]), Phrases.Number(row.B10),
                })]),
            new Figure(Draw),
        ]);

    private static string Span(double[] values) => $"{Words.Number(values.Min(), 3)} to {Words.Number(values.Max(), 3)}";

    private Chart Draw()
    {
        Chart chart =
            ReliabilityTables.ByPeriod(label, [.. Periods.Select(row => (row.Period, fit.Model.InspectedEvery(row.Period).TimeToFailure))]);
        IReadOnlyList<double> times = chart.Series[0].X;
        var field = new Series("field", Mark.Dashed, Tone.Black, times, [.. times.Select(observed.TimeToFailure.Survival)]);
        return chart with { Series = [.. chart.Series, field] };
    }
}
