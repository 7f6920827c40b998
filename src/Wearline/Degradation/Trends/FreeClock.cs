namespace Wearline.Degradation;

/// <summary>How a free-form trend goes on after its last knot.</summary>
public enum Extrapolation
{
    /// <summary>It does not: whatever depends on later ages is outside the data.</summary>
    None,

    /// <summary>Straight on, at its slope over the last quarter of the ages.</summary>
    Recent,

    /// <summary>Straight on, at its mean slope since age 0.</summary>
    Average,
}

/// <summary>Straight lines from the origin through values at given ages, which says nothing later unless it is extrapolated.</summary>
internal sealed class FreeClock : Clock
{
    private readonly double[] ages;
    private readonly double[] values;
    private readonly Extrapolation extrapolation;
    private readonly PiecewiseClock pieces;

    /// <summary>Values that fall are pooled, as in the fit, so that every point near an estimate is a model too.</summary>
    public FreeClock(double[] ages, double[] values, Extrapolation extrapolation)
    {
        Require.AtLeast(ages.Length, 1, "The number of ages of a free trend");
        Array.ForEach(values, value => Require.Finite(value, "Each value of a free trend"));
        double[] rising = [.. Isotonic.Fit(values, Array.ConvertAll(values, _ => 1.0)).Select(value => Math.Max(value, 0))];
        (this.ages, this.values, this.extrapolation) = (ages, rising, extrapolation);
        double[] slopes = [.. ages.Select((age, k) => k == 0 ? rising[0] / age : (rising[k] - rising[k - 1]) / (age - ages[k - 1]))];
        pieces = new PiecewiseClock(ages, [.. slopes, Require.Positive(rising[^1], "The last value of a free trend") / ages[^1]]);
        if (extrapolation == Extrapolation.Recent)
        {
            double recent = pieces.Increment(0.75 * ages[^1], 0.25 * ages[^1]) / (0.25 * ages[^1]);
            pieces = recent > 0
                ? new PiecewiseClock(ages, [.. slopes, recent])
                : throw new InputException(
                    "The trend is flat over its last quarter, so it has no recent slope. Extrapolate by the average.");
        }
    }

    public override IEnumerable<double> Kinks => ages;

    public override bool HasEnd => true;

    private string Reason =>
        $"A free-form trend says nothing beyond its last knot, at age {Words.Number(ages[^1], 10)}, so this is outside the data. "
        + $"To go further, fit it with {OptionId.Extrapolate} recent or average, or fit another {OptionId.Trend}.";

    public static string ValueName(int knot) => $"trend_{knot + 1}";

    public static FreeClock ReadValues(SpecReader spec)
    {
        double[] ages = spec.List<double>("ages");
        return new FreeClock(ages, [.. ages.Select((_, k) => spec.Number(ValueName(k)))], spec.Choice("extrapolate", Extrapolation.None));
    }

    public override double Increment(double age, double span) => pieces.Increment(age, Known(age, span));

    public override double Span(double age, double increment) => Known(age, pieces.Span(age, increment));

    public override double Rate(double age) => pieces.Rate(Known(0, age));

    public override Lifetime Within(double age, Func<Clock, Lifetime> life) =>
        extrapolation == Extrapolation.None ? new BoundedLifetime(life(pieces), ages[^1] - age, Reason) : life(pieces);

    public override ModelSpec Write(ModelSpec spec) => values.Index()
        .Aggregate(spec.WithList("ages", ages), (sofar, value) => sofar.With(ValueName(value.Index), value.Item))
        .With("extrapolate", extrapolation == Extrapolation.None ? null : Words.Of(extrapolation));

    private double Known(double age, double span) =>
        extrapolation != Extrapolation.None || span == 0 || age + span <= ages[^1] * (1 + 1e-12)
        ? span
        : throw new OutsideDataException(Reason);
}
