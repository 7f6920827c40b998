using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>The chances that the failing jump ends, and starts, further than some size from the threshold.</summary>
internal sealed record JumpSize(double Size, Estimate OvershootAbove, Estimate UndershootAbove);

/// <summary>How the threshold is first crossed. With a discount rate, each figure is a present value.</summary>
internal sealed class OvershootResult : IResult
{
    private readonly double confidence;

    public OvershootResult(Fit<Passages> passages, double[] sizes, double[]? penalty, double discountRate, Note[] notes)
    {
        Estimate Chance(Func<Passages, double> chance) => passages.Estimate(chance, Domain.Probability);
        (DiscountRate, Notes, confidence) = (discountRate, notes, passages.Confidence);
        Creep = Chance(one => one.Creep(discountRate));
        Jump = Chance(one => one.OvershootAbove(0, discountRate));
        MeanOvershoot = passages.Estimate(one => one.PolynomialPenalty([0, 1], discountRate));
        Penalty = penalty is null ? null : passages.Estimate(one => one.PolynomialPenalty(penalty, discountRate));
        Sizes = [.. sizes.Select(size => new JumpSize(
            size, Chance(one => one.OvershootAbove(size, discountRate)), Chance(one => one.UndershootAbove(size, discountRate))))];
    }

    public double DiscountRate { get; }

    public Estimate Creep { get; }

    public Estimate Jump { get; }

    /// <summary>Over all failures, the gradual ones counting as 0.</summary>
    public Estimate MeanOvershoot { get; }

    public Estimate? Penalty { get; }

    public IReadOnlyList<JumpSize> Sizes { get; }

    public IReadOnlyList<Note> Notes { get; }

    public Document Describe()
    {
        List<(string, Estimate)> rows = [("reached gradually", Creep), ("crossed by a jump", Jump), ("mean overshoot", MeanOvershoot)];
        rows.AddRange(Sizes.Select(one => ($"ends over {Words.Number(one.Size)} past it", one.OvershootAbove)));
        rows.AddRange(Sizes.Select(one => ($"starts over {Words.Number(one.Size)} short of it", one.UndershootAbove)));
        rows.AddRange(Penalty is Estimate cost ? [("mean penalty", cost)] : []);
        return new Document(
            "How the threshold is crossed",
            DiscountRate == 0
                ? $"{Phrases.Percent(Jump)} of failures come by a jump over the threshold; the rest reach it gradually."
                : $"At a discount rate of {Words.Number(DiscountRate)}, 1 paid at a failure by a jump is worth {Words.Number(Jump.Value)} "
                    + "now. Every figure below is discounted likewise.",
            [Phrases.Estimates("threshold", rows, confidence)]);
    }
}
