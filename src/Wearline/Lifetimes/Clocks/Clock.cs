namespace Wearline.Degradation;

/// <summary>A rising function of age, 0 at age 0, on which a wear process is stationary.</summary>
internal abstract class Clock
{
    public static Clock Linear { get; } = new PowerClock(1);

    /// <summary>The constant rate of a clock that has one.</summary>
    public virtual double? SteadyRate => null;

    public virtual IEnumerable<double> Kinks => [];

    /// <summary>Whether its rate is constant from one kink to the next.</summary>
    public virtual bool IsStraightBetweenKinks => SteadyRate is not null;

    /// <summary>Whether it is known to be convex throughout, or concave throughout.</summary>
    public virtual bool BendsOneWay => false;

    /// <summary>Whether it says nothing beyond some age, so that a life on it must be built by <see cref="Within"/>.</summary>
    public virtual bool HasEnd => false;

    /// <summary>How far it will ever advance from an age. That is finite where wear levels off, and some units then never fail.</summary>
    public virtual double Remaining(double age) => double.PositiveInfinity;

    public double At(double age) => Increment(0, age);

    /// <summary>The advance from <paramref name="age"/> over <paramref name="span"/>, formed without subtracting.</summary>
    public abstract double Increment(double age, double span);

    /// <summary>
    /// The shortest span from <paramref name="age"/> over which the clock advances by <paramref name="increment"/>; infinite if it
    /// never does.
    /// </summary>
    public abstract double Span(double age, double increment);

    /// <summary>The derivative, from the right.</summary>
    public abstract double Rate(double age);

    /// <summary>A life from an age, built on a clock that has no end, and cut off where this one ends.</summary>
    public virtual Lifetime Within(double age, Func<Clock, Lifetime> life) => life(this);

    /// <summary>Adds this clock's arguments to a model's spec.</summary>
    public virtual ModelSpec Write(ModelSpec spec) => spec;
}
