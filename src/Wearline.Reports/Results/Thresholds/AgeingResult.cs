using Wearline.Degradation;
using Wearline.Numerics;

namespace Wearline.Reports;

/// <summary>The ageing class of a life, and its hazard at some ages.</summary>
internal sealed class AgeingResult(AgeingClass found, Fit<Lifetime> life, IReadOnlyList<LifePoint> at, IReadOnlyList<Note> notes) : IResult
{
    public string Ageing => Degradation.Ageing.Name(found);

    public IReadOnlyList<LifePoint> At => at;

    public IReadOnlyList<Note> Notes => notes;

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
