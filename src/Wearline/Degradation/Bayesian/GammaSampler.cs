namespace Wearline.Degradation;

/// <summary>
/// Metropolis within Gibbs for a gamma process, with the last level of each never-detected unit as a latent value. The shape rate
/// moves with the scale integrated out: given the scale it could hardly move at all.
/// </summary>
internal sealed class GammaSampler(GammaEvidence evidence, GammaPrior prior)
{
    private const int Chains = 4;
    private const int BurnIn = 1000;
    private const double BestAcceptance = 0.44;

    /// <summary>The chains of the shape rate and of ln(scale), each begun at a random point around the one given.</summary>
    public (ChainSummary ShapeRate, ChainSummary LogScale) Run(double logShapeRate, double logScale, int draws, long seed)
    {
        (double[] ShapeRates, double[] LogScales)[] chains = Chunks.Map(Chains, chain =>
        {
            var random = new RandomStream(seed, chain);
            double offset = random.NextNormal();
            return Chain(logShapeRate + offset, logScale - offset, draws / Chains, random);
        });
        return (ChainSummary.Of(chains.Select(chain => chain.ShapeRates)), ChainSummary.Of(chains.Select(chain => chain.LogScales)));
    }

    // The log of a gamma variable of scale 1 that is known to be below exp(logLimit).
    private static double LogBelow(double shape, double logLimit, Random random)
    {
        const int Attempts = 8;
        double limit = Math.Exp(logLimit);
        for (int attempt = 0; attempt < Attempts || limit < 1; attempt++)
        {
            double log = limit > Math.Max(shape, 1) ? random.NextLogGamma(shape) : logLimit - (random.NextExponential() / shape);
            if (limit > Math.Max(shape, 1) ? log < logLimit : random.NextExponential() > Math.Exp(log))
            {
                return log;
            }
        }

        double target = IncompleteGamma.Logs(shape, limit).LogLower - random.NextExponential();
        return Math.Log(Math.Clamp(IncompleteGamma.InverseInX(shape, Tails.FromLogLower(target)), 1e-300, limit));
    }

    private (double[] ShapeRates, double[] LogScales) Chain(double u, double logScale, int length, Random random)
    {
        (double[] shapeRates, double[] logScales) = (new double[length], new double[length]);
        (double step, double own) = (0.5, FreeOfLatents(u));
        for (int sweep = -BurnIn; sweep < length; sweep++)
        {
            Work.StopIfCancelled();
            (double wear, double spansTimesLogs) = DrawUnseen(Math.Exp(u), logScale, random);
            double Shape(double at) => prior.Slowness.Shape + (Math.Exp(at) * evidence.TotalTime);
            double LogTotal(double at) => Math.Log(prior.At(Math.Exp(at), evidence.MeanGap).W + evidence.MeasuredWear + wear);
            double Rest(double at) => (Math.Exp(at) * spansTimesLogs) + GammaFunctions.LogGamma(Shape(at)) - (Shape(at) * LogTotal(at));

            double proposal = u + (step * random.NextNormal());
            double proposed = FreeOfLatents(proposal);
            bool accepted = proposed + Rest(proposal) - own - Rest(u) > -random.NextExponential();
            (u, own) = accepted ? (proposal, proposed) : (u, own);
            logScale = LogTotal(u) - random.NextLogGamma(Shape(u));
            if (sweep < 0)
            {
                step *= Math.Exp(((accepted ? 1 : 0) - BestAcceptance) / Math.Sqrt(sweep + BurnIn + 1));
            }
            else
            {
                (shapeRates[sweep], logScales[sweep]) = (Math.Exp(u), logScale);
            }
        }

        return (shapeRates, logScales);
    }

    private double FreeOfLatents(double u)
    {
        double shapeRate = Math.Exp(u);
        return u + prior.At(shapeRate, evidence.MeanGap).H + evidence.ScaleFree(shapeRate)
            - evidence.Unseen.Sum(group => group.Count * GammaFunctions.LogGamma(shapeRate * group.Span));
    }

    private (double Wear, double SpansTimesLogs) DrawUnseen(double shapeRate, double logScale, Random random)
    {
        (double wear, double spansTimesLogs) = (0, 0);
        foreach ((double span, double room, int count) in evidence.Unseen)
        {
            for (int unit = 0; unit < count; unit++)
            {
                double log = logScale + LogBelow(shapeRate * span, Math.Log(room) - logScale, random);
                (wear, spansTimesLogs) = (wear + Math.Exp(log), spansTimesLogs + (span * log));
            }
        }

        return (wear, spansTimesLogs);
    }
}
