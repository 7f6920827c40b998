namespace Wearline.Degradation;

/// <summary>What is believed of a gamma process with a linear trend before the readings are seen.</summary>
public sealed class GammaPrior
{
    private GammaPrior()
    {
    }

    /// <summary>The time step for which a Jeffreys prior is stated; null for the mean gap between inspections.</summary>
    internal double? Step { get; private init; }

    /// <summary>The shape rate is gamma of this shape and rate. Null under the Jeffreys prior.</summary>
    internal (double Shape, double Rate)? ShapeRate { get; private init; }

    /// <summary>The reciprocal of the mean wear rate is gamma of this shape and rate; both are 0 under the Jeffreys prior.</summary>
    internal (double Shape, double Rate) Slowness { get; private init; }

    internal bool IsProper => ShapeRate is not null;

    /// <summary>The Jeffreys prior of one step of wear, which states no opinion.</summary>
    /// <param name="step">The length of that step; by default the mean gap between inspections, so that no unit of time matters.</param>
    public static GammaPrior Jeffreys(double? step = null) =>
        new() { Step = step is double given ? Require.Positive(given, "The prior's step") : null };

    /// <summary>A prior from two ranges that an engineer can state.</summary>
    /// <param name="wearRate">The range of the fleet's mean wear per unit of time.</param>
    /// <param name="scatter">The range of the standard deviation of wear between units, over its mean, at the reference age.</param>
    /// <param name="referenceAge">The age at which the scatter is stated.</param>
    /// <param name="probability">How sure each range is.</param>
    public static GammaPrior FromRanges(
        (double Low, double High) wearRate, (double Low, double High) scatter, double referenceAge, double probability = 0.9)
    {
        foreach (((double low, double high), string name) in new[] { (wearRate, "wear rate"), (scatter, "scatter") })
        {
            Require.That(
                high > Require.Positive(low, $"The low end of the prior {name}"),
                high,
                $"The high end of the prior {name}",
                $"above {low}");
        }

        double tail = (1 - Require.OpenProbability(probability, "The probability of the prior's ranges")) / 2;
        double ShapeRateAt(double cv) => 1 / (cv * cv * Require.Positive(referenceAge, "The age of the prior scatter"));
        return Of(Spanning(ShapeRateAt(scatter.High), ShapeRateAt(scatter.Low), tail), Spanning(1 / wearRate.High, 1 / wearRate.Low, tail));
    }

    internal static GammaPrior Of((double Shape, double Rate) shapeRate, (double Shape, double Rate) slowness) =>
        new() { ShapeRate = shapeRate, Slowness = slowness };

    /// <summary>sqrt(s trigamma(s) - 1), in forms that neither overflow for a small shape s nor cancel for a large one.</summary>
    internal static double JeffreysFactor(double s) => Math.Sqrt(s <= 50
        ? (1 / s) + (s * GammaFunctions.Trigamma(s + 1)) - 1
        : (1 / (2 * s)) + (1 / (6 * s * s)) - (1 / (30 * Math.Pow(s, 4))) + (1 / (42 * Math.Pow(s, 6))));

    /// <summary>Both priors have the density exp(h) scale^(-p-1) exp(-w/scale), where p is the shape of <see cref="Slowness"/>.</summary>
    internal (double H, double W) At(double shapeRate, double meanGap) => ShapeRate is var (shape, rate)
        ? (((shape - 1 - Slowness.Shape) * Math.Log(shapeRate)) - (rate * shapeRate), Slowness.Rate / shapeRate)
        : (Math.Log(JeffreysFactor(shapeRate * (Step ?? meanGap))), 0);

    // The gamma law that leaves the given tail on each side of a range.
    private static (double Shape, double Rate) Spanning(double low, double high, double tail)
    {
        Tails below = Tails.FromLower(tail);
        double Ratio(double shape) => IncompleteGamma.InverseInX(shape, below.Swapped) / IncompleteGamma.InverseInX(shape, below);
        double found =
            Roots.OfIncreasing(shape => Math.Log(high / low) - Math.Log(Ratio(shape)), 1 / Math.Pow(Math.Log(high / low) / 3, 2));
        return (found, IncompleteGamma.InverseInX(found, below) / low);
    }
}
