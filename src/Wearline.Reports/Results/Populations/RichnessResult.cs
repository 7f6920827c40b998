using Wearline.Numerics;
using Wearline.Populations;

namespace Wearline.Reports;

internal sealed record NewSpecies(int Further, double Expected);

/// <summary>The species that a sample has not shown, and how long to go on.</summary>
internal sealed class RichnessResult(
    Spectrum sample, RichnessMethod method, RichnessEstimate estimate, double novelty, Estimate? fitPValue,
    double confidence, Note[] read) : IResult
{
    public RichnessMethod Method => method;

    public RichnessStatus Status => estimate.Status;

    public int Individuals => sample.Individuals;

    public int Seen => sample.Species;

    public Estimate Species => estimate.Species;

    public Estimate Unseen => new(Species.Value - Seen, null, Species.Lower - Seen, Species.Upper - Seen);

    public double Theta => Model.Theta;

    public double Lambda => Model.Lambda;

    public double Loglik => estimate.LogLikelihood;

    public required double NoveltyProbability { get; init; }

    public required Estimate GoodTuring { get; init; }

    public required IReadOnlyList<NewSpecies> Forecasts { get; init; }

    public double Novelty => novelty;

    public required double FurtherUntilNoveltyIsRare { get; init; }

    /// <summary>From the start of sampling, at the level of the intervals; null where it is out of reach.</summary>
    public required int? DrawsToSeeAll { get; init; }

    public required double? MeanDrawsToSeeAll { get; init; }

    public required double? MeanDrawsToSeeRarest { get; init; }

    public Estimate? FitPValue => fitPValue;

    public IReadOnlyList<Note> Notes => [.. read, .. Misfit is null ? (Note[])[] : [new("poor-fit", Misfit)]];

    private SpeciesModel Model => estimate.Model;

    private string? Misfit => fitPValue?.Value < 0.05
        ? $"The model does not fit these counts (p = {Words.Number(fitPValue.Value.Value, 2)}), so the total and its interval may "
            + "be far out. Good and Turing's chance of a new one does not rest on it."
        : null;

    public Document Describe() => new(
        "Unseen species or failure modes",
        $"{Individuals} individuals showed {Seen} kinds. {Verdict()} The next one is new with a chance of {Phrases.Percent(GoodTuring)}.",
        [
            Misfit is null ? null : new Caution(Misfit),
            new TextTable(
                ["figure", "value"],
                [
                    ["kinds in all", Phrases.Number(Species.Value)],
                    ["evenness, theta", Phrases.Number(Theta)],
                    ["chance that the next is new, by the model", Phrases.Percent(NoveltyProbability)],
                    .. Forecasts.Select(one => (string[])[$"new kinds in {one.Further} more", Phrases.Number(one.Expected)]),
                    [$"more until a new one is as rare as {Phrases.Percent(novelty)}", Phrases.Number(FurtherUntilNoveltyIsRare)],
                    [$"sample that shows all, {Phrases.Percent(confidence)} sure", DrawsToSeeAll is int all ? $"{all}" : "-"],
                    ["goodness of fit, p-value", Phrases.OrDash(fitPValue?.Value, 2)],
                ]),
            new Paragraph("The table takes the fitted model as exact; the wider the interval above, the less its far forecasts are worth."),
            new Figure(Accumulation),
        ]);

    private string Verdict() => (Status, Unseen.Upper) switch
    {
        (RichnessStatus.NoRepeats, _) => "None came twice, so the sample cannot tell how many are unseen.",
        (RichnessStatus.Unbounded, _) => $"The sample sets no upper limit on those unseen; there are at least {Unseen.Lower}.",
        (_, double.PositiveInfinity) => $"About {Math.Round(Unseen.Value)} are unseen: at least {Unseen.Lower}, with no upper limit.",
        _ => $"About {Math.Round(Unseen.Value)} are unseen ({Phrases.IntervalHeader(confidence)} {Phrases.Range(Unseen)}).",
    };

    private Chart Accumulation()
    {
        double[] past = [.. Grid.Linear(0, 1, 41).Select(u => Math.Round(Individuals * u * u))];
        double[] ahead = [.. Grid.Linear(0, Forecasts.Max(one => one.Further), 13).Select(draws => Math.Round(draws))];
        return new Chart(
            "Kinds seen as the sample grows",
            new ChartAxis("individuals", 0),
            new ChartAxis("kinds", 0),
            [
                new("parts of this sample", Mark.Points, Tone.Black, past, [.. past.Select(draws => sample.Rarefied((int)draws))]),
                new("model", Mark.Line, Tone.Blue, past, [.. past.Select(draws => Model.ExpectedNew((int)draws))]),
                new("forecast", Mark.Dashed, Tone.Blue, [.. ahead.Select(draws => Individuals + draws)],
                    [.. ahead.Select(draws => Seen + Model.ExpectedNew((int)draws, Individuals, Seen))]),
            ]);
    }
}
