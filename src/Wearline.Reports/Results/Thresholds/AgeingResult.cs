using Wearline.Degradation;
using Wearline.Numerics;

namespace Wearline.Reports;

/// <summary>The ageing class of a life, and its hazard at some ages.</summary>
internal sealed class AgeingResult : IResult
{
    private static readonly double[] Shares = [0.01, 0.1, 0.5, 0.9, 0.99];

    private readonly Fit<Lifetime> life;
    private readonly AgeingClass found;

    public AgeingResult(Fit<GammaProcess> fit, Threshold threshold, Fit<Lifetime> life, double[]? ages, IEnumerable<Note> notes)
    {
        AgeingClass ClassOf(GammaProcess process) =>
            threshold.Law is Lifetime law ? Degradation.Ageing.Of(process, law) : Degradation.Ageing.Of(process);
        (this.life, found) = (life, ClassOf(fit.Model));
        At = LifeSummary.Of(life, ages ?? [.. Shares.Select(life.Model.Quantile)], []).At;
        Notes = fit.Plausible.Count(process => ClassOf(process) != found) > 0.025 * fit.Plausible.Count
            ? [.. notes, new Note(
                "ageing-uncertain", "The class holds at the estimated trend, but not at every trend that the data allow.")]
            : [.. notes];
    }

    public string Ageing => Degradation.Ageing.Name(found);

    public IReadOnlyList<LifePoint> At { get; }

    public IReadOnlyList<Note> Notes { get; }

    private string Label => life.Evidence.TimeLabel ?? "time";

    public Document Describe() => new(
        "Ageing of the life",
        found switch
        {
            AgeingClass.Constant => "The hazard is constant, so replacing by age alone cannot pay.",
            AgeingClass.Ifr => "The hazard rises with age (IFR).",
            AgeingClass.Ifra => "The hazard's average from age 0 rises (IFRA), though the hazard itself may dip.",
            AgeingClass.Nbu => "A new unit is better than a used one (NBU), though the hazard may dip.",
            AgeingClass.Dfr => "The hazard falls with age (DFR), so replacing by age alone cannot pay.",
            AgeingClass.Dfra => "The hazard's average from age 0 falls (DFRA), so replacing by age alone cannot pay.",
            AgeingClass.Nwu => "A new unit is worse than a used one (NWU), so replacing by age alone cannot pay.",
            _ => "No theorem settles how this life ages: its hazard may rise, fall or do both.",
        },
        [
            new TextTable(
                [Label, "failed", "hazard"],
                [.. At.Select(point => new[] { point.Time, point.Cdf.Value, point.Hazard.Value }.Select(Phrases.Number).ToArray())]),
            new Figure(Draw),
        ]);

    private Chart Draw()
    {
        double[] ages = Grid.Linear(0, life.Model.Quantile(0.995), 101)[1..];
        Estimate[] hazards = life.EstimateAll(law => Array.ConvertAll(ages, law.Hazard), _ => Domain.Positive);
        return new Chart(
            "Hazard against age", new ChartAxis(Label, 0, ages[^1]), new ChartAxis("hazard", 0),
            [.. Series.Curve("hazard", ages, hazards, life.Confidence)]);
    }
}
