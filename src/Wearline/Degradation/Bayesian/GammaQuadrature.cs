namespace Wearline.Degradation;

/// <summary>The posterior of a gamma process by nested quadrature: over ln(scale) for each shape rate, then over ln(shape rate).</summary>
internal sealed class GammaQuadrature
{
    private readonly GammaEvidence evidence;
    private readonly GammaPrior prior;

    public GammaQuadrature(GammaEvidence evidence, GammaPrior prior)
    {
        (this.evidence, this.prior) = (evidence, prior);
        double guess = prior.ShapeRate is var (shape, rate) ? shape / rate : 1 / evidence.MeanGap;
        Marginal = new PeakedLaw(LogMarginal, Math.Log(guess));
        Rows = [.. from score in PosteriorMap.Scores
                   let u = Marginal.AtScore(score)
                   select (PosteriorMap.Step * Math.Exp(Gaussian.LogDensity(score)), u, LogScaleGiven(Math.Exp(u)))];
        (LogShapeRate, LogScale) = (Rows[PosteriorMap.Size / 2].LogShapeRate, Rows[PosteriorMap.Size / 2].LogScale.AtScore(0));
        Map = new PosteriorMap(
            [.. Rows.Select(row => row.LogShapeRate - LogShapeRate)],
            [.. Rows.Select(row => PosteriorMap.Scores.Select(score => row.LogScale.AtScore(score) - LogScale).ToArray())]);
    }

    /// <summary>The median of ln(shape rate).</summary>
    public double LogShapeRate { get; }

    /// <summary>The median of ln(scale) at that shape rate.</summary>
    public double LogScale { get; }

    /// <summary>The law of ln(shape rate).</summary>
    public PeakedLaw Marginal { get; }

    /// <summary>The law of ln(scale) at each node of that law.</summary>
    public (double Weight, double LogShapeRate, PeakedLaw LogScale)[] Rows { get; }

    public PosteriorMap Map { get; }

    /// <summary>The posterior mean of a function of ln(shape rate) and ln(scale).</summary>
    public double Mean(Func<double, double, double> quantity) =>
        Map.Nodes().Sum(node => node.Weight * quantity(LogShapeRate + node.Offsets[0], LogScale + node.Offsets[1]));

    private double LogMarginal(double u)
    {
        double shapeRate = Math.Exp(u);
        (double h, double w) = prior.At(shapeRate, evidence.MeanGap);

        // Where every unit was seen, the scale is inverse gamma and integrates in closed form.
        double shape = prior.Slowness.Shape + (shapeRate * evidence.MeasuredTime);
        double overScale = evidence.Unseen.Length == 0
            ? GammaFunctions.LogGamma(shape) - (shape * Math.Log(w + evidence.MeasuredWear))
            : LogScaleGiven(shapeRate).LogMass;
        return u + h + evidence.ScaleFree(shapeRate) + overScale;
    }

    private PeakedLaw LogScaleGiven(double shapeRate)
    {
        (double p, double w) = (prior.Slowness.Shape, prior.At(shapeRate, evidence.MeanGap).W);
        return new PeakedLaw(
            v => evidence.GivenShape(shapeRate, v) - (p * v) - (w == 0 ? 0 : w * Math.Exp(-v)),
            Math.Log((w + evidence.MeasuredWear) / (p + (shapeRate * evidence.MeasuredTime))));
    }
}
