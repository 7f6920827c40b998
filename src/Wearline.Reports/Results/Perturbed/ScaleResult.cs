using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>The scale functions of a process at its threshold.</summary>
internal sealed class ScaleResult(Fit<Passages> passages, double discountRate, Note[] notes) : IResult
{
    private readonly Estimate[] all = passages.EstimateAll(
        one =>
        {
            ScaleFunctions scale = one.Scale(discountRate);
            return [scale.Rho, scale.Rho0, scale.WScaled, scale.ZScaled, scale.H, scale.Potential];
        },
        _ => Domain.Positive);

    public double DiscountRate => discountRate;

    public Estimate Rho => all[0];

    public Estimate Rho0 => all[1];

    public Estimate WScaled => all[2];

    public Estimate ZScaled => all[3];

    public Estimate H => all[4];

    public Estimate Potential => all[5];

    public IReadOnlyList<Note> Notes => notes;

    public Document Describe() => new(
        "Scale functions",
        $"Wear that is {Words.Number(Math.Log(100) / Rho0.Value)} past a level has one chance in a hundred of ever returning to it.",
        [
            Phrases.Estimates(
                $"at x = {Words.Number(passages.Model.Distance)}, rate {Words.Number(discountRate)}",
                [
                    ("Lundberg root rho", Rho), ("the root at rate 0", Rho0), ("exp(-rho x) W(x)", WScaled), ("exp(-rho x) Z(x)", ZScaled),
                    ("W'(x) - rho W(x)", H), ("potential density", Potential),
                ],
                passages.Confidence),
        ]);
}
