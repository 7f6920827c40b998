using Wearline.Maintenance;

namespace Wearline.Reports;

/// <summary>The dates at which to replace one unit, under three losses. They count from <paramref name="age"/>, if there is one.</summary>
internal sealed class DatesResult(ReplacementDates dates, double? age, bool hasCosts, string? label, IReadOnlyList<Note> notes) : IResult
{
    public double? Age => age;

    public double DateQuadratic => dates.Quadratic;

    public double DateAbsolute => dates.Absolute;

    public double? DateAsymmetric => hasCosts ? dates.Asymmetric : null;

    public double? LossAsymmetric => hasCosts ? dates.AsymmetricLoss : null;

    public IReadOnlyList<Note> Notes => notes;

    public Document Describe()
    {
        double date = DateAsymmetric ?? DateAbsolute;
        string when = double.IsInfinity(date)
            ? "Do not replace it"
            : $"Replace {(age is null ? "at an age of" : "after a further")} {Phrases.Time(date, label)}";
        string[][] rows =
        [
            ["squared miss (the mean life)", Phrases.Time(DateQuadratic, null)],
            ["size of the miss (the median life)", Phrases.Time(DateAbsolute, null)],
            ["cost of being late or early", Phrases.Time(dates.Asymmetric, null)],
        ];
        return new Document(
            "Replacement date",
            LossAsymmetric is double loss
                ? $"{when}, at an expected loss of {Words.Number(loss)}."
                : $"{when}, if being late and being early cost the same. {OptionId.LateCost} and {OptionId.EarlyCost} weigh them.",
            [new TextTable(["loss", "best date"], hasCosts ? rows : rows[..2])]);
    }
}
