namespace Wearline.Degradation;

/// <summary>The law of the wear over one step of the clock.</summary>
internal abstract class StepLaw
{
    /// <summary>The mean or, where that is infinite, a stand-in of the right size.</summary>
    public abstract double Mean { get; }

    /// <summary>The variance, likewise.</summary>
    public abstract double Variance { get; }

    /// <summary>Whether wear is never negative.</summary>
    public virtual bool Rises => true;

    public abstract double LogDensity(double wear);

    /// <summary>The log density of ln(wear), which stays finite where a tiny wear underflows.</summary>
    public virtual double LogDensityOfLog(double logWear, double wear) => LogDensity(wear) + logWear;

    public abstract Tails TailsAt(double wear);

    public abstract double Sample(Random random);

    /// <summary>E max(z - Y, 0), or with <paramref name="above"/> E max(Y - z, 0); null where there is no closed form.</summary>
    public virtual double? Gap(double z, bool above) => null;

    /// <summary>What a look at this step through normal noise of the given variance says about it.</summary>
    public virtual Blurred Through(double seen, double noiseVariance) => NoisyStep.Integrate(this, seen, noiseVariance);
}

/// <summary>The log density of a noisy look at a step, and the step's mean and variance given that look.</summary>
internal readonly record struct Blurred(double LogDensity, double Mean, double Variance);
