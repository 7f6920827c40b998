namespace Wearline.Reports;

/// <summary>The chances that the failing jump ends, and starts, further than some size from the threshold.</summary>
internal sealed record JumpSize(double Size, Estimate OvershootAbove, Estimate UndershootAbove);

/// <summary>How the threshold is first crossed. With a discount rate, each figure is a present value.</summary>
internal sealed class OvershootResult(double confidence) : IResult
{
    public required double DiscountRate { get; init; }

    public required Estimate Creep { get; init; }

    public required Estimate Jump { get; init; }

    /// <summary>Over all failures, the gradual ones counting as 0.</summary>
    public required Estimate MeanOvershoot { get; init; }

    public required Estimate? Penalty { get; init; }

    public required IReadOnlyList<JumpSize> Sizes { get; init; }

    public required IReadOnlyList<Note> Notes { get; init; }

    public Document Describe()
    {
        List<(string, Estimate)> rows = [("reached gradually", Creep), ("crossed by a jump", Jump), ("mean overshoot", MeanOvershoot)];
        rows.AddRange(Sizes.Select(one => ($"ends over {Words.Number(one.Size)} past it", one.OvershootAbove)));
        rows.AddRange(Sizes.Select(one => ($"starts over {Words.Number(one.Size)} short of it", one.UndershootAbove)));
        if (Penalty is Estimate cost)
        {
            rows.Add(("mean penalty", cost));
        }

        return new Document(
            "How the threshold is crossed",
            DiscountRate == 0
                ? $"{Phrases.Percent(Jump)} of failures come by a jump over the threshold; the rest reach it gradually."
                : $"At a discount rate of {Words.Number(DiscountRate)}, 1 paid at a failure by a jump is worth {Words.Number(Jump.Value)} "
                    + "now. Every figure below is discounted likewise.",
            [Phrases.Estimates("threshold", rows, confidence)]);
    }
}
