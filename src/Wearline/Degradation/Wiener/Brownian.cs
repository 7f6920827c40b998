namespace Wearline.Degradation;

/// <summary>
/// Brownian motion whose drift is normal (or known, at variance 0), and the time at which it first climbs a distance.
/// The textbook cdf, Phi(a) + exp(2 mu c / sigma^2) Phi(-b), overflows; it is formed here from Mills ratios instead.
/// </summary>
/// <param name="Drift">The mean drift.</param>
/// <param name="DriftVariance">Its variance.</param>
/// <param name="Diffusion">The variance of the motion in one unit of time.</param>
internal readonly record struct Brownian(double Drift, double DriftVariance, double Diffusion)
{
    /// <summary>
    /// The law of the drift once the motion is known to have moved by <paramref name="distance"/> in <paramref name="time"/>.
    /// </summary>
    public Brownian After(double time, double distance)
    {
        double weight = DriftVariance / (Diffusion + (DriftVariance * time));
        return new Brownian(Drift + (weight * (distance - (Drift * time))), weight * Diffusion, Diffusion);
    }

    /// <summary>The chances of having passed, and not having passed, by a time that may be infinite.</summary>
    public Tails Passage(double distance, double time)
    {
        if (distance == 0 || double.IsInfinity((distance + Diffusion) / time))
        {
            return distance == 0 ? Tails.AllBelow : Tails.AllAbove;
        }

        (double a, double half, _) = Scores(distance, time);
        double b = a + (2 * half);
        if (!(b >= -30) || double.IsInfinity(a))
        {
            double logReflection = 2 * distance * ((DriftVariance * distance / Diffusion) + Drift) / Diffusion;
            return a == double.PositiveInfinity || (double.IsInfinity(time) && Drift == 0) ? Tails.AllBelow
                : double.IsInfinity(half) ? Tails.AllAbove
                : Tails.FromLogLower(Elementary.LogAdd(Gaussian.Tails(a).LogLower, logReflection));
        }

        return a >= 0 || IsNarrow(a, half)
            ? Tails.FromLogUpper(Gaussian.LogDensity(a) + Math.Log(ScaledSurvival(a, half)))
            : Tails.FromLogLower(Gaussian.LogDensity(a) + Math.Log(Gaussian.MillsRatio(-a) + Gaussian.MillsRatio(b)));
    }

    /// <summary>The log density of the passage time.</summary>
    public double LogDensity(double distance, double time)
    {
        (double a, _, double spread) = Scores(distance, time);
        return time > 0 && double.IsFinite(a)
            ? Gaussian.LogDensity(a) + Math.Log(distance / time / spread) - Math.Log(time)
            : double.NegativeInfinity;
    }

    /// <summary>The hazard of the passage time where the density's exponential cancels out of it; else null.</summary>
    public double? LateHazard(double distance, double time)
    {
        (double a, double half, double spread) = Scores(distance, time);
        return a > 1e7 ? Drift * Drift / (2 * Diffusion) : a > 0 ? distance / time / spread / time / ScaledSurvival(a, half) : null;
    }

    /// <summary>The log of the derivative, in the distance, of the chance of not having passed.</summary>
    public double LogSlopeInDistance(double distance, double time)
    {
        (double a, double half, double spread) = Scores(distance, time);
        double b = a + (2 * half);
        double sd = spread * time;
        double logFactor = Math.Log(2 * (1 + (DriftVariance * time / Diffusion)) / sd);
        return b < -30
            ? logFactor + (2 * half * (a + half)) + Math.Log((distance / sd) - b)
            : logFactor + Gaussian.LogDensity(a) + Math.Log(Gaussian.MillsDecline(b) + (distance / sd * Gaussian.MillsRatio(b)));
    }

    /// <summary>E[T; T at most time], or with <paramref name="above"/> the rest of the mean, for a known positive drift.</summary>
    public double PartialMean(double distance, double time, bool above)
    {
        (double a, double half, _) = Scores(distance, time);
        double reflected = time > 0 ? Math.Exp(Gaussian.LogDensity(a)) * Gaussian.MillsRatio(a + (2 * half)) : 0;
        double share = time > 0 ? Gaussian.Cdf(above ? -a : a) : above ? 1 : 0;
        return distance / Drift * (above ? share + reflected : share - reflected);
    }

    private static bool IsNarrow(double a, double half) => a + half >= 0 ? half < 0.1 * Math.Max(1, a + half) : half * (5 - a) < 0.5;

    // The survival over phi(a): a difference of two Mills ratios, or the integral of their slope where they are close.
    private static double ScaledSurvival(double a, double half) => IsNarrow(a, half)
        ? 2 * half * GaussRule.Legendre(NodesFor(2 * half * (2 + Math.Abs(a))))
            .Integrate(u => Gaussian.MillsDecline(a + (2 * half * u)), 0, 1)
        : Gaussian.MillsRatio(a) - Gaussian.MillsRatio(a + (2 * half));

    // The fewest Gauss nodes that are exact to rounding for an integrand that changes by this share.
    private static int NodesFor(double change) => Math.Abs(change) switch { < 1e-3 => 2, < 0.1 => 4, _ => 8 };

    // a and (b - a)/2, and the standard deviation of the mean speed. Dividing by the time first keeps huge times finite.
    private (double A, double Half, double Spread) Scores(double distance, double time)
    {
        double spread = Math.Sqrt((Diffusion / time) + DriftVariance);
        double speed = distance / time;
        return ((Drift - speed) / spread, (speed + (distance * DriftVariance / Diffusion)) / spread, spread);
    }
}
