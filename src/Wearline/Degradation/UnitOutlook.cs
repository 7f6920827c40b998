namespace Wearline.Degradation;

/// <summary>What lies ahead of one unit, given all that is known of it. Levels are in the file's own values.</summary>
internal abstract class UnitOutlook
{
    /// <summary>The best estimate of its true level now.</summary>
    public abstract double Level { get; }

    /// <summary>
    /// The law of the wear from a time ahead over a span, where wear only grows, by independent steps, and is read exactly; else null.
    /// </summary>
    public virtual Func<double, double, StepLaw>? IndependentSteps => null;

    /// <summary>What a gauge shows at a true level. By default its error is drawn as that of a reading taken now.</summary>
    public virtual double Read(double level, Random random)
    {
        Span<double> now = stackalloc double[1];
        SamplePath([0], now, asRead: true, random);
        return level + (now[0] - Level);
    }

    /// <summary>The time from now until its true level first reaches the threshold.</summary>
    public abstract Lifetime TimeToReach(double threshold);

    /// <summary>The same for a random threshold that it has not reached yet.</summary>
    public virtual Lifetime TimeToReach(Margin margin) => new ThresholdAverage(this, margin);

    /// <summary>
    /// One random path, at ascending times from now: the true levels, or with <paramref name="asRead"/> what a gauge shows.
    /// </summary>
    public abstract void SamplePath(ReadOnlySpan<double> spans, Span<double> levels, bool asRead, Random random);
}
