namespace Wearline.Degradation;

/// <summary>How units depart from their fleet's curve, as standard deviations on the scale of wear and of the clock.</summary>
internal sealed record PathScatter
{
    /// <summary>Of a unit's own start.</summary>
    public double Start { get; init; }

    /// <summary>Of its own rate.</summary>
    public double Rate { get; init; }

    /// <summary>The correlation of those two.</summary>
    public double Correlation { get; init; }

    /// <summary>Of its lasting jumps, a Wiener process, over one unit of the clock.</summary>
    public double Volatility { get; init; }

    /// <summary>Of the drift of its rate, over one unit of the clock.</summary>
    public double RateDrift { get; init; }

    /// <summary>Of the log of its pace: how many times faster than the fleet it lives the whole curve.</summary>
    public double Pace { get; init; }

    /// <summary>Some units scatter more than others, which gives Student's tails of these degrees of freedom. Infinite for none.</summary>
    public double Tails { get; init; } = double.PositiveInfinity;

    public static PathScatter Read(SpecReader spec)
    {
        double Sd(string name) => Require.NonNegative(spec.Number(name, 0), name);
        double correlation = spec.Number("correlation", 0);
        double tails = spec.Number("tail_degrees", double.PositiveInfinity);
        return new PathScatter
        {
            Start = Sd("start_sd"),
            Rate = Sd("rate_sd"),
            Correlation = Require.That(Math.Abs(correlation) <= 1, correlation, "correlation", "between -1 and 1"),
            Volatility = Sd("volatility"),
            RateDrift = Sd("rate_drift"),
            Pace = Sd("pace_sd"),
            Tails = Require.That(tails >= 4, tails, "tail_degrees", "4 or more"),
        };
    }

    public ModelSpec Write(ModelSpec spec) => spec
        .WithUnlessZero("start_sd", Start)
        .WithUnlessZero("rate_sd", Rate)
        .WithUnlessZero("correlation", Correlation)
        .WithUnlessZero("volatility", Volatility)
        .WithUnlessZero("rate_drift", RateDrift)
        .WithUnlessZero("pace_sd", Pace)
        .With("tail_degrees", double.IsFinite(Tails) ? Tails : null);

    /// <summary>The same where wear is counted in a unit <paramref name="wear"/> times smaller, and the clock likewise.</summary>
    public PathScatter Scaled(double wear, double clock) => this with
    {
        Start = Start * wear,
        Rate = Rate * wear / clock,
        Volatility = Volatility * wear / Math.Sqrt(clock),
        RateDrift = RateDrift * wear / (clock * Math.Sqrt(clock)),
    };
}

internal static class PathSpecs
{
    public static ModelSpec WithUnlessZero(this ModelSpec spec, string name, double value) => spec.With(name, value == 0 ? null : value);
}
