using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>Whether failure comes gradually or by a jump, how far it overshoots, and what that costs.</summary>
internal sealed record OvershootRequest : IntervalRequest
{
    public required PassagesInput Process { get; init; }

    public double[] Sizes { get; init; } = [];

    public double[]? Penalty { get; init; }

    public double DiscountRate { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        (Fit<Passages> passages, Note[] notes) = Process.Read(files, Confidence);
        Estimate Chance(Func<Passages, double> chance) => passages.Estimate(chance, Domain.Probability);
        JumpSize Jump(double size) =>
            new(size, Chance(one => one.OvershootAbove(size, DiscountRate)), Chance(one => one.UndershootAbove(size, DiscountRate)));
        return new OvershootResult(Confidence)
        {
            DiscountRate = DiscountRate,
            Creep = Chance(one => one.Creep(DiscountRate)),
            Jump = Chance(one => one.OvershootAbove(0, DiscountRate)),
            MeanOvershoot = passages.Estimate(one => one.PolynomialPenalty([0, 1], DiscountRate)),
            Penalty = Penalty is null ? null : passages.Estimate(one => one.PolynomialPenalty(Penalty, DiscountRate)),
            Sizes = [.. Sizes.Select(Jump)],
            Notes = notes,
        };
    }
}
