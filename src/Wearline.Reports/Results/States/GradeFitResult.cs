using System.Text.Json.Serialization;
using Wearline.States;

namespace Wearline.Reports;

/// <summary>A fitted grade chain, how well it fits, and what it expects of the units in the file.</summary>
internal sealed record GradeFitResult : FitResult
{
    private readonly GradeSummary summary;
    private readonly GradeForecastResult forecast;
    private readonly Fit<Lifetime>? life;
    private readonly GradeShare? misfit;

    public GradeFitResult(Fit<GradeChain> fit, GradeSummary summary, GradeShares shares, GradeForecastResult forecast)
        : base(fit.Described())
    {
        (this.summary, this.forecast, misfit, Shares) = (summary, forecast, shares.Misfit, shares.Rows);
        life = fit.Model.Form.IsOnCalendar ? null : fit.Select(model => model.TimeToFailure);
        (States, SharesPredictedFrom) = (fit.Model.States, shares.PredictedFrom);
    }

    public double? MinusTwoLoglik => -2 * Loglik;

    public IReadOnlyList<string> States { get; }

    public IReadOnlyList<string> FailedStates => forecast.FailedStates;

    /// <summary>At the mean covariates, like the sojourns and the transition probabilities.</summary>
    public IReadOnlyList<TransitionRate> Rates => summary.Rates;

    public IReadOnlyList<HazardRatio> HazardRatios => summary.HazardRatios;

    public IReadOnlyList<Sojourn> Sojourns => summary.Sojourns;

    public double Horizon => forecast.Horizon;

    public double? AsOf => forecast.AsOf;

    public IReadOnlyList<TransitionChance> TransitionProbabilities => summary.Chances;

    public IReadOnlyList<GradeShare> Shares { get; }

    /// <summary>Which grade of a history the expected shares start from: the "first" or the "previous".</summary>
    public string SharesPredictedFrom { get; }

    public Estimate ExpectedFailures => forecast.ExpectedFailures;

    public IReadOnlyList<GradeCensus> Forecast => forecast.Forecast;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<GradeRisk>? Units => forecast.Units;

    private string? Label => Fit.Evidence.TimeLabel;

    public override Document Describe() => new(
        "Condition grades",
        $"Fitted {Words.Count(Rates.Count, "transition")} between {States.Count} grades to {Words.Count(ReadingCount, "record")} of "
        + $"{Words.Count(UnitCount, "unit")}. {forecast.Sentence()}",
        [
            .. Caution.Among(Notes.Where(note => note.Is(NoteKind.RatesRise, NoteKind.RatesGrow))),
            misfit is null ? null : new Caution("The model does not match the observed grade shares; see the notes."),
            new Heading(HazardRatios.Count > 0 ? "Rates and stays, at the mean covariates" : "Rates and stays"),
            Phrases.Estimates(
                $"rate {Phrases.PerTime(Label)}", Rates.Select(rate => ($"{rate.From} to {rate.To}", rate.Rate)), Fit.Confidence),
            Phrases.Estimates("mean stay in", Sojourns.Select(stay => (stay.State, stay.Mean)), Fit.Confidence),
            HazardRatios.Count == 0 ? null : Phrases.Estimates(
                "hazard ratio", HazardRatios.Select(ratio => ($"{ratio.Covariate} on {ratio.From} to {ratio.To}", ratio.Ratio)),
                Fit.Confidence),
            new Paragraph($"Log-likelihood {Loglik:F3} (-2 log L = {MinusTwoLoglik:F5}), AIC {Aic:F2}."),
            new Heading($"Chance of each grade after {Phrases.Time(Horizon, Label)}"),
            ChanceTable(),
            life is null ? null : new Figure(
                () => LifeResult.CdfChart(life, $"Chance that a new unit has reached state {Words.List(FailedStates, last: "or")}", [])),
            .. ShareBlocks(),
            .. forecast.Blocks(),
        ]);

    private Block[] ShareBlocks() => Shares.Count == 0
        ? []
        : [new Heading($"Shares in %: observed / expected from the {SharesPredictedFrom} grade"), ShareTable(), new Figure(ShareChart)];

    private TextTable ChanceTable() => new(
        ["from", .. States.Select(state => $"to {state}")],
        [.. TransitionProbabilities.Chunk(States.Count).Where(row => Sojourns.Any(stay => stay.State == row[0].From))
            .Select(row => (string[])[row[0].From, .. row.Select(cell => Cell(cell.Probability))])]);

    private static string Cell(Estimate chance) => chance.Value == 0
        ? "0"
        : $"{Words.Number(chance.Value, 3)} ({Words.Number(chance.Lower ?? 0, 2)}-{Words.Number(chance.Upper ?? 1, 2)})";

    private TextTable ShareTable() => new(
        [$"{Label} since first grade", "inspections", .. Shares.Select(share => share.State).Distinct()],
        [.. Shares.GroupBy(share => share.To).Select(span => (string[])
        [
            $"{Words.Number(span.First().From, 3)} to {Words.Number(span.Key, 3)}",
            $"{span.First().Inspections}",
            .. span.Select(share => $"{100 * share.Observed:F1} / {100 * share.Expected.Value:F1}"),
        ])]);

    private Chart ShareChart()
    {
        IEnumerable<Series> Draw(IGrouping<string, GradeShare> state, int index)
        {
            double[] x = [.. state.Select(share => (share.From + share.To) / 2)];
            Tone tone = Series.ToneOf(index);
            yield return new(
                "", Mark.Band, tone, x, [.. state.Select(s => s.Expected.Lower ?? 0)], [.. state.Select(s => s.Expected.Upper ?? 1)]);
            yield return new($"state {state.Key}", Mark.Line, tone, x, [.. state.Select(share => share.Expected.Value)]);
            yield return new("", Mark.Points, tone, x, [.. state.Select(share => share.Observed)]);
        }

        return new Chart(
            "Grade shares: observed (points) and expected (lines)",
            new ChartAxis($"{Label} since first grade", 0, Shares[^1].To),
            ChartAxis.Share("share of inspections"),
            [.. Shares.GroupBy(share => share.State).SelectMany(Draw)]);
    }
}
