using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>The Lundberg root, and the scale functions at the threshold.</summary>
internal sealed record ScaleRequest : IntervalRequest
{
    public required PassagesInput Process { get; init; }

    public double DiscountRate { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        (Fit<Passages> passages, Note[] notes) = Process.Read(files, Confidence);
        Estimate[] all = passages.EstimateAll(Figures, _ => Domain.Positive);
        return new ScaleResult(passages.Model.Distance, Confidence)
        {
            DiscountRate = DiscountRate,
            Rho = all[0],
            Rho0 = all[1],
            WScaled = all[2],
            ZScaled = all[3],
            H = all[4],
            Potential = all[5],
            Notes = notes,
        };
    }

    private double[] Figures(Passages passages)
    {
        ScaleFunctions scale = passages.Scale(DiscountRate);
        return [scale.Rho, scale.Rho0, scale.WScaled, scale.ZScaled, scale.H, scale.Potential];
    }
}
