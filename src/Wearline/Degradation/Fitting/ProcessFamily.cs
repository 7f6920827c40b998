namespace Wearline.Degradation;

/// <summary>What <see cref="ProcessFitter"/> needs to know about one kind of <see cref="ClockProcess"/>.</summary>
internal abstract class ProcessFamily(string name, string title)
{
    public static IReadOnlyList<ProcessFamily> All => [GammaFamily.Instance, InverseGaussianFamily.Instance, WienerFamily.Instance];

    /// <summary>Its name in the catalogue.</summary>
    public string Name => name;

    /// <summary>Its name in a sentence.</summary>
    public string Title => title;

    /// <summary>Whether its wear never falls.</summary>
    public virtual bool Rises => true;

    /// <summary>Whether a step far smaller than the others is merely rare. If not, one such step would dictate the whole fit.</summary>
    public virtual bool AllowsTinySteps => true;

    /// <summary>Its own parameters, given a typical amount of wear and whether gauge error is fitted beside them.</summary>
    public abstract Parameter[] Parameters(double wear, bool noisy);

    /// <summary>The parameter by which units differ.</summary>
    public virtual Parameter Variation(double wear) => new("rate_cv", Domain.Magnitude);

    /// <summary>That parameter's value, for a given spread of the units' mean rates.</summary>
    public virtual double VariationOf(double meanRate, double rateSd) => Math.Min(rateSd / meanRate, 0.6);

    /// <summary>Sets its parameters so that the wear in one unit of the clock has this mean and variance.</summary>
    public abstract ModelSpec FromMoments(ModelSpec spec, double mean, double variance);

    /// <summary>Sets its parameters to their maximum likelihood values for independent steps.</summary>
    public abstract (ModelSpec Spec, double LogLikelihood) Profile(ModelSpec spec, Steps steps);
}
