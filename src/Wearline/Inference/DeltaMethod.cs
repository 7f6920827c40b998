namespace Wearline.Inference;

/// <summary>The one way from the uncertainty of parameters to that of anything derived from them.</summary>
internal static class DeltaMethod
{
    /// <summary>The default step of the central differences, in standard errors.</summary>
    public const double SmoothStep = 1e-3;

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

        double[] At(IEnumerable<double> scores) => Guarded(quantities, law.At([.. scores]), values.Length);
        if (law.Posterior is not null && step == SmoothStep)
        {
            return PosteriorMap.Summarise(At, values, domain, confidence);
        }

        double[] Along(int axis, double distance) => At(Enumerable.Range(0, law.Dimension).Select(i => i == axis ? distance : 0));
        (double[] Up, double[] Down)[] sides = Chunks.Map(law.Dimension, axis => (Along(axis, step), Along(axis, -step)));
        double critical = Significance.CriticalValue(confidence, law.DegreesOfFreedom);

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

            // A life that is infinite for parameters inside the confidence region has no finite upper limit.
            bool unbounded = scale == Domain.Positive && spread > 0.2
                && double.IsPositiveInfinity(At(slope.Select(part => critical * part / spread))[k]);
            return unbounded ? estimate with { Upper = double.PositiveInfinity } : estimate;
        }

        return [.. values.Select(One)];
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
