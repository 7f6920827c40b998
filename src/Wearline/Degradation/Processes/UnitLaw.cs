namespace Wearline.Degradation;

/// <summary>
/// The law of one unit's further wear, on the clock. Where units differ, a unit's clock and total wear so far are all that
/// its past says about its own rate, so <see cref="After"/> is the whole of the Bayesian update.
/// </summary>
internal abstract class UnitLaw
{
    /// <summary>Whether wear never falls.</summary>
    public virtual bool Rises => true;

    public bool UnitsDiffer => Gain(1) != 0;

    public abstract StepLaw Step(double clock);

    /// <summary>The clock time until wear has grown by a positive <paramref name="distance"/>.</summary>
    public abstract Lifetime Passage(double distance);

    /// <summary>The law for a unit that wore by <paramref name="wear"/>, known to within <paramref name="wearVariance"/>.</summary>
    public abstract UnitLaw After(double clock, double wear, double wearVariance = 0);

    /// <summary>How much the mean of the next step rises for each unit of wear so far; 0 where units do not differ.</summary>
    public abstract double Gain(double clock);

    /// <summary>The law of one unit drawn from those that this law covers.</summary>
    public abstract UnitLaw DrawUnit(Random random);

    /// <summary>The law with its mean rate multiplied.</summary>
    public abstract UnitLaw Faster(double factor);

    /// <summary>The log chance that wear was below <paramref name="limit"/> after one step, given its total after a second.</summary>
    public virtual double LogBridgeBelow(double firstClock, double secondClock, double limit, double total)
    {
        StepLaw first = Step(firstClock);
        double logWhole = Step(firstClock + secondClock).LogDensity(total);
        double Bridge(double y) => Math.Exp(first.LogDensity(y) + After(firstClock, y).Step(secondClock).LogDensity(total - y) - logWhole);
        double middle = total * firstClock / (firstClock + secondClock);
        double spread = Math.Sqrt(first.Variance * secondClock / (firstClock + secondClock));
        return Math.Log(Quadrature.Integrate(Bridge, 0, limit, [middle - (4 * spread), middle, middle + (4 * spread)], 1e-8));
    }
}
