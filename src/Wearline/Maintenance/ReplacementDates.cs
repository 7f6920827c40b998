namespace Wearline.Maintenance;

/// <summary>The date at which to replace one unit, where the loss lies in missing its time of failure (Paroissin, 2015).</summary>
/// <param name="Quadratic">The date with the least mean squared miss: the mean life, which may be infinite.</param>
/// <param name="Absolute">The date with the least mean miss: the median life.</param>
/// <param name="Asymmetric">The date with the least mean cost of being late or early.</param>
/// <param name="AsymmetricLoss">That mean cost.</param>
public sealed record ReplacementDates(double Quadratic, double Absolute, double Asymmetric, double AsymmetricLoss)
{
    /// <summary>The dates for a life, best a predictive one. Both costs are per unit of time, not per event.</summary>
    public static ReplacementDates Of(Lifetime life, double lateCost, double earlyCost)
    {
        double both = Require.NonNegative(lateCost, "The cost of being late") + Require.NonNegative(earlyCost, "The cost of being early");

        // The thesis prints late/(late + early), which waits the longer the dearer lateness is.
        double date = life.Quantile(earlyCost / Require.Positive(both, "The sum of the costs of being late and early"));
        double loss = lateCost == 0 || earlyCost == 0 ? 0
            : double.IsInfinity(date) ? date
            : (both * life.MeanDowntime(date)) + (earlyCost * (life.Mean - date));
        return new ReplacementDates(life.Mean, life.Quantile(0.5), date, loss);
    }
}
