namespace Wearline.Degradation;

/// <summary>How mean wear grows with age t.</summary>
public enum Trend
{
    /// <summary>In proportion to t.</summary>
    Linear,

    /// <summary>As t^exponent.</summary>
    Power,

    /// <summary>As exp(growth_rate t) - 1.</summary>
    Exponential,

    /// <summary>As the Paris-Erdogan crack law, (1 - m growth_rate t)^(-1/m) - 1, where m is paris_exponent.</summary>
    Paris,

    /// <summary>Along straight pieces that meet at knots.</summary>
    Piecewise,

    /// <summary>In whatever rising way the readings show, with a knot at each age read. It says nothing of later ages.</summary>
    Free,
}

/// <summary>A rising function of age, 0 at age 0, on which a wear process is stationary.</summary>
internal abstract class Clock
{
    public static Clock Linear { get; } = new PowerClock(1);

    /// <summary>The constant rate of a clock that has one.</summary>
    public virtual double? SteadyRate => null;

    public virtual IEnumerable<double> Kinks => [];

    /// <summary>Reads trend=, exponent=, growth_rate=, paris_exponent=, knots= with slope_1=, ..., and ages= with trend_1=, ...</summary>
    public static Clock Read(SpecReader spec)
    {
        Trend implied = spec.Has("ages") ? Trend.Free
            : spec.Has("knots") ? Trend.Piecewise
            : spec.Has("paris_exponent") ? Trend.Paris
            : spec.Has("growth_rate") ? Trend.Exponential
            : Trend.Power;
        return spec.Choice("trend", implied) switch
        {
            Trend.Linear => Linear,
            Trend.Power => new PowerClock(spec.Number("exponent", 1)),
            Trend.Exponential => new ParisClock(spec.Number("growth_rate"), 0),
            Trend.Paris => new ParisClock(spec.Number("growth_rate"), spec.Number("paris_exponent")),
            Trend.Free => FreeClock.ReadValues(spec),
            _ => PiecewiseClock.ReadPieces(spec),
        };
    }

    public double At(double age) => Increment(0, age);

    /// <summary>The advance from <paramref name="age"/> over <paramref name="span"/>, formed without subtracting.</summary>
    public abstract double Increment(double age, double span);

    /// <summary>The shortest span from <paramref name="age"/> over which the clock advances by <paramref name="increment"/>.</summary>
    public abstract double Span(double age, double increment);

    /// <summary>The derivative, from the right.</summary>
    public abstract double Rate(double age);

    /// <summary>A life from an age, built on a clock that has no end, and cut off where this one ends.</summary>
    public virtual Lifetime Within(double age, Func<Clock, Lifetime> life) => life(this);

    /// <summary>Adds this clock's arguments to a model's spec.</summary>
    public virtual ModelSpec Write(ModelSpec spec) => spec;
}
