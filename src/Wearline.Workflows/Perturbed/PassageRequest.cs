using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Workflows;

/// <summary>The distribution of the first or last passage of a threshold, plain or reflected.</summary>
internal sealed record PassageRequest : IntervalRequest
{
    public required PassagesInput Process { get; init; }

    public PassageKind? Kind { get; init; }

    public double[]? At { get; init; }

    public double[]? Quantiles { get; init; }

    public double? DiscountRate { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        double[] times = Checked.Times(At) ?? [];
        IReadOnlyList<double> shares = Checked.Shares(Quantiles);
        (Fit<Passages> passages, Note[] notes) = Process.Read(files, Confidence);
        PassageKind kind = Kind ?? PassageKind.Last;
        Fit<Lifetime> time = passages.Select(one => one.Time(kind));
        return new PassageResult(kind, time, new LifeResult(time, LifeSummary.Of(time, times, shares), null, notes))
        {
            DiscountRate = DiscountRate,
            PresentValue = DiscountRate is double rate ? passages.Estimate(one => one.PresentValue(kind, rate), Domain.Probability) : null,
        };
    }
}
