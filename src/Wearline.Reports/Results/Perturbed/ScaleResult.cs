namespace Wearline.Reports;

/// <summary>The scale functions of a process at its threshold.</summary>
internal sealed class ScaleResult(double distance, double confidence) : IResult
{
    public required double DiscountRate { get; init; }

    public required Estimate Rho { get; init; }

    public required Estimate Rho0 { get; init; }

    public required Estimate WScaled { get; init; }

    public required Estimate ZScaled { get; init; }

    public required Estimate H { get; init; }

    public required Estimate Potential { get; init; }

    public required IReadOnlyList<Note> Notes { get; init; }

    public Document Describe() => new(
        "Scale functions",
        $"Wear that is {Words.Number(Math.Log(100) / Rho0.Value)} past a level has one chance in a hundred of ever returning to it.",
        [
            Phrases.Estimates(
                $"at x = {Words.Number(distance)}, rate {Words.Number(DiscountRate)}",
                [
                    ("Lundberg root rho", Rho), ("the root at rate 0", Rho0), ("exp(-rho x) W(x)", WScaled), ("exp(-rho x) Z(x)", ZScaled),
                    ("W'(x) - rho W(x)", H), ("potential density", Potential),
                ],
                confidence),
        ]);
}
