namespace Wearline.Degradation;

/// <summary>The chance of a difference between two rounded readings, when the true level is anywhere within a step of the gauge.</summary>
internal static class RoundedStep
{
    /// <summary>ln E max(0, 1 - |Y - seen| / width).</summary>
    public static double LogChance(StepLaw step, double seen, double width)
    {
        // A second difference cancels where the gauge is fine, and there the density is smooth across it.
        bool smooth = (!step.Rises || seen > 2.5 * width) && width * width < step.Variance / 4;
        if (!smooth)
        {
            bool above = seen > step.Mean;
            double chance = (step.Gap(seen + width, above) - (2 * step.Gap(seen, above)) + step.Gap(seen - width, above)) / width
                ?? ByTails(step, seen, width, above);
            if (chance > 1e-280)
            {
                return Math.Log(Math.Min(chance, 1));
            }
        }

        GaussRule rule = GaussRule.Legendre(width * width < 1e-4 * step.Variance && seen > 50 * width ? 2 : 8);
        double sum = double.NegativeInfinity;
        for (int i = 0; i < rule.Nodes.Length; i++)
        {
            double offset = rule.Nodes[i] * width;
            double pair = Elementary.LogAdd(step.LogDensity(seen - offset), step.LogDensity(seen + offset));
            sum = Elementary.LogAdd(sum, pair + Math.Log(rule.Weights[i] * (width - offset)));
        }

        return sum;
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

    private static double ByTails(StepLaw step, double seen, double width, bool above)
    {
        double Within(double offset)
        {
            (Tails low, Tails high) = (step.TailsAt(seen - width + offset), step.TailsAt(seen + offset));
            return above ? low.Upper - high.Upper : high.Lower - low.Lower;
        }

        return Quadrature.Integrate(Within, 0, width, [step.Mean - seen, step.Mean - seen + width], 1e-8) / width;
    }
}
