namespace Wearline.States;

/// <summary>The test that excessive wear does not change the rate at which cracks start: that the coupling is 1.</summary>
/// <param name="Coupling">Without an interval where it is estimated at 0, or has no proper estimate.</param>
/// <param name="WaldPValue">The p-value from the standard error of the log coupling; null without one.</param>
/// <param name="LikelihoodRatio">Twice the gain in log-likelihood from estimating the coupling.</param>
/// <param name="LikelihoodRatioPValue">Its p-value against chi-square with one degree of freedom.</param>
public sealed record IndependenceTest(Estimate Coupling, double? WaldPValue, double LikelihoodRatio, double LikelihoodRatioPValue)
{
    /// <summary>Fits the mechanisms both ways, and compares.</summary>
    /// <exception cref="NotEstimableException">No record has excessive wear, or none has a crack.</exception>
    public static IndependenceTest Of(IEnumerable<DamageRecord> records, double confidence = 0.95)
    {
        DamageRecord[] all = [.. records];
        DamageFitter dependent = DamageFitter.Pair(all, dependent: true);
        double ratio = Math.Max(0, 2 * (dependent.Best.LogLikelihood - DamageFitter.Pair(all, dependent: false).Best.LogLikelihood));
        Estimate coupling = CouplingOf(dependent, Require.Confidence(confidence));
        double? wald = coupling.StandardError is double se ? Significance.TwoSided(Math.Log(coupling.Value) * coupling.Value / se) : null;
        return new IndependenceTest(coupling, wald, ratio, Significance.ChiSquare(ratio, 1));
    }

    private static Estimate CouplingOf(DamageFitter dependent, double confidence)
    {
        try
        {
            return dependent.Fit<CompetingDamage>().WithConfidence(confidence).Parameters.GetValueOrDefault("coupling", new Estimate(0));
        }
        catch (NotEstimableException)
        {
            // The likelihood ratio stands even where a parameter runs away.
            double reached = Math.Exp(dependent.Best.Point[^1]);
            return new Estimate(reached > 1e4 ? double.PositiveInfinity : reached);
        }
    }
}
