namespace Wearline.Inference;

/// <summary>The one way from the uncertainty of parameters to that of anything derived from them.</summary>
internal static class DeltaMethod
{
    /// <summary>The default step of the central differences, in standard errors.</summary>
    public const double SmoothStep = 1e-3;

    /// <summary>Directions whose cosine is above this, within 14 degrees, share the ends that were computed for the first.</summary>
    private const double SameDirection = 0.97;

    /// <summary>An end counts once it is this many times as far out as the linear interval; less is ordinary curvature.</summary>
    private const double FarFromLinear = 1.25;

    /// <summary>An end whose logarithm is this far from the value's, a factor of a billion, stands for no end at all.</summary>
    private const double Endless = 20.7;

    /// <summary>
    /// Estimates of several quantities that are computed together. NaN at a nearby point leaves a quantity without an interval.
    /// </summary>
    /// <param name="law">The law of the parameters.</param>
    /// <param name="quantities">The quantities at a point of the coordinates.</param>
    /// <param name="values">The same at the center.</param>
    /// <param name="domain">The domain of each quantity, by index.</param>
    /// <param name="confidence">The level of the intervals.</param>
    /// <param name="step">Larger for quantities that carry simulation or search noise; a posterior is then linearised too.</param>
    public static Estimate[] Propagate(
        ParameterLaw law, Func<double[], double[]> quantities, double[] values, Func<int, Domain> domain, double confidence, double step)
    {
        if (law.Dimension == 0)
        {
            return [.. values.Select(value => new Estimate(value))];
        }

        // A noisy quantity needs a long step, and its values at single points prove nothing.
        bool isSmooth = step == SmoothStep;
        if (law.Region is { } region && isSmooth)
        {
            Estimate[] linear = Propagate(law with { Region = null }, quantities, values, domain, confidence, step);
            return Bounded(linear, region, point => Guarded(quantities, point, values.Length), domain, confidence);
        }

        double[] At(IEnumerable<double> scores) => Guarded(quantities, law.At([.. scores]), values.Length);
        if (law.Posterior is not null && isSmooth)
        {
            return PosteriorMap.Summarise(At, values, domain, confidence);
        }

        double[] Along(int axis, double distance) => At(Enumerable.Range(0, law.Dimension).Select(i => i == axis ? distance : 0));
        (double[] Up, double[] Down)[] sides = Chunks.Map(law.Dimension, axis => (Along(axis, step), Along(axis, -step)));
        double critical = Significance.CriticalValue(confidence, law.DegreesOfFreedom);

        // The quantities at the two edges of the confidence region in a direction. Those of a curve share nearly one direction.
        List<(double[] Direction, double[][] Ends)> edges = [];
        double[][] Ends(double[] direction)
        {
            if (edges.Find(edge => Math.Abs(edge.Direction.Zip(direction, (a, b) => a * b).Sum()) > SameDirection).Ends is { } known)
            {
                return known;
            }

            edges.Add((direction, Chunks.Map(2, side => At(direction.Select(part => (side == 0 ? -critical : critical) * part)))));
            return edges[^1].Ends;
        }

        Estimate One(double value, int k)
        {
            Domain scale = domain(k) == Domain.Positive && value <= 0 ? Domain.Real : domain(k);
            double[] slope = [.. sides.Select(side => Slope(scale, side.Down[k], value, side.Up[k], step))];
            double spread = Math.Sqrt(slope.Sum(part => part * part));
            if (!double.IsFinite(value) || !double.IsFinite(spread))
            {
                return new Estimate(value);
            }

            Estimate estimate = Interval(value, spread, critical, scale);
            bool linear = spread == 0 || !isSmooth || scale is Domain.Magnitude;
            return linear ? estimate : Widened(estimate, scale, Ends([.. slope.Select(part => part / spread)]).Select(end => end[k]));
        }

        // A probability that has rounded to 0 or 1 has no slope, and yet may be far from that at an edge of the region.
        Estimate Unsaturated(Estimate estimate, int k)
        {
            if (!isSmooth || domain(k) != Domain.Probability || estimate is not { StandardError: 0, Value: 0 or 1 })
            {
                return estimate;
            }

            IEnumerable<double[]> ends = edges.Count > 0
                ? edges.SelectMany(edge => edge.Ends)
                : Enumerable.Range(0, law.Dimension).SelectMany(axis => Ends([.. law.Center.Select((_, i) => i == axis ? 1.0 : 0)]));
            double[] reached = [estimate.Value, .. ends.Select(end => end[k]).Where(double.IsFinite)];
            return estimate with { Lower = reached.Min(), Upper = reached.Max() };
        }

        return [.. values.Select(One).ToArray().Select(Unsaturated)];
    }

    /// <summary>The interval of a value whose standard error is <paramref name="spread"/> on the scale of its domain.</summary>
    public static Estimate Interval(double value, double spread, double critical, Domain domain)
    {
        double reach = critical * spread;
        if (spread == 0)
        {
            return new Estimate(value, 0, value, value);
        }

        double z = domain == Domain.Probability ? Straighten(domain, value) : 0;
        return domain switch
        {
            Domain.Positive => new Estimate(value, value * spread, value * Math.Exp(-reach), value * Math.Exp(reach)),
            Domain.Probability => new Estimate(
                value, spread * Math.Exp(Gaussian.LogDensity(z)), Math.Min(value, Gaussian.Cdf(z - reach)),
                Math.Max(value, Gaussian.Cdf(z + reach))),
            Domain.Magnitude => new Estimate(value, spread, Math.Max(0, value - reach), value + reach),
            _ => new Estimate(value, spread, value - reach, value + reach),
        };
    }

    private static Estimate[] Bounded(
        Estimate[] linear, IConfidenceRegion region, Func<double[], double[]> quantities, Func<int, Domain> domain, double confidence)
    {
        Domain Scale(int k) => domain(k) == Domain.Positive && linear[k].Value <= 0 ? Domain.Real : domain(k);
        (double Least, double Most)[] ranges =
            region.Ranges(point => [.. quantities(point).Select((value, k) => Straighten(Scale(k), value))], confidence);
        double End(int k, double straight) => Scale(k) switch
        {
            Domain.Positive when straight - Math.Log(linear[k].Value) > Endless => double.PositiveInfinity,
            Domain.Positive => Math.Exp(straight),
            Domain.Probability => Gaussian.Cdf(straight),
            _ => straight,
        };
        Estimate One(Estimate estimate, int k) => estimate.Lower is null || !(ranges[k].Least < ranges[k].Most) ? estimate : estimate with
        {
            Lower = Math.Min(estimate.Value, End(k, ranges[k].Least)),
            Upper = Math.Max(estimate.Value, End(k, ranges[k].Most)),
        };
        return [.. linear.Select(One)];
    }

    // A figure such as a floor plus a small risk, or a life that can become infinite, is far from linear in the parameters. Where it goes
    // well past the linear interval at an edge of the confidence region, the interval is taken out to there.
    private static Estimate Widened(Estimate estimate, Domain domain, IEnumerable<double> ends)
    {
        double centre = Straighten(domain, estimate.Value);
        foreach (double end in ends)
        {
            double linear = (end > estimate.Value ? estimate.Upper : estimate.Lower) ?? end;
            if (Math.Abs(Straighten(domain, end) - centre) > FarFromLinear * Math.Abs(Straighten(domain, linear) - centre))
            {
                estimate = end > estimate.Value ? estimate with { Upper = end } : estimate with { Lower = end };
            }
        }

        return estimate;
    }

    private static double Slope(Domain domain, double down, double value, double up, double step)
    {
        // A magnitude at 0 rises on both sides.
        if (domain == Domain.Magnitude && up > value && down > value)
        {
            return (Math.Max(up, down) - value) / step;
        }

        return up == down ? 0 : (Straighten(domain, up) - Straighten(domain, down)) / (2 * step);
    }

    public static double Straighten(Domain domain, double value) => domain switch
    {
        Domain.Positive => Math.Log(value),
        Domain.Probability => Gaussian.Quantile(Math.Clamp(value, 1e-307, 1 - Elementary.Epsilon)),
        _ => value,
    };

    public static double[] Guarded<T>(Func<T, double[]> quantities, T point, int count)
    {
        try
        {
            return quantities(point);
        }
        catch (Exception error) when (error is InputException or NotEstimableException or ConvergenceException)
        {
            return [.. Enumerable.Repeat(double.NaN, count)];
        }
    }
}
