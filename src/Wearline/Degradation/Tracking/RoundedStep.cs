namespace Wearline.Degradation;

/// <summary>The chance of a difference between two rounded readings, when the true level is anywhere within a step of the gauge.</summary>
internal static class RoundedStep
{
    /// <summary>ln E max(0, 1 - |Y - seen| / width).</summary>
    public static double LogChance(StepLaw step, double seen, double width)
    {
        // A second difference cancels where the gauge is fine. There the density is smooth across it, and quicker too.
        bool smooth = (!step.Rises || seen > 1.5 * width) && width * width < 4 * step.Variance;
        if (!smooth)
        {
            bool above = seen > step.Mean;
            double chance = (step.Gap(seen + width, above) - (2 * step.Gap(seen, above)) + step.Gap(seen - width, above)) / width
                ?? ByDensity(step, seen, width);
            if (chance > 1e-280)
            {
                return Math.Log(Math.Min(chance, 1));
            }
        }

        GaussRule rule = GaussRule.Legendre(width * width < 1e-4 * step.Variance && seen > 50 * width ? 3 : 10);
        double peak = step.LogDensity(Math.Clamp(step.Mean, seen - width, seen + width));
        double Height(double wear) => Math.Exp(step.LogDensity(wear) - peak);
        double Pair(double offset) => (width - offset) / width * (Height(seen - offset) + Height(seen + offset));
        return double.IsFinite(peak) ? peak + Math.Log(rule.Integrate(Pair, 0, width)) : double.NegativeInfinity;
    }

    /// <summary>The same for the first reading after a start that is known exactly.</summary>
    public static double LogChanceFromOrigin(StepLaw step, double seen, double width)
    {
        if (width * width < 1e-10 * step.Variance && Math.Abs(seen) > 1e4 * width)
        {
            return step.LogDensity(seen) + Math.Log(width);
        }

        (Tails low, Tails high) = (step.TailsAt(seen - (width / 2)), step.TailsAt(seen + (width / 2)));
        return low.LogOdds > 0 ? Elementary.LogSubtract(low.LogUpper, high.LogUpper) : Elementary.LogSubtract(high.LogLower, low.LogLower);
    }

    // For a step that only rises. At a difference of 0 the triangle is a ramp, whose complement has no pole at 0 to integrate.
    private static double ByDensity(StepLaw step, double seen, double width)
    {
        double sd = Math.Sqrt(step.Variance);
        double[] cuts = [seen, step.Mean - (3 * sd), step.Mean, step.Mean + (4 * sd)];
        double Integral(Func<double, double> weight) =>
            Quadrature.Integrate(
                wear => weight(wear) * Math.Exp(step.LogDensity(wear)), Math.Max(seen - width, 0), seen + width, cuts, 1e-6);
        return seen == 0
            ? step.TailsAt(width).Lower - Integral(wear => wear / width)
            : Integral(wear => 1 - (Math.Abs(wear - seen) / width));
    }
}
