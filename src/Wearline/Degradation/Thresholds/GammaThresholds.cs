namespace Wearline.Degradation;

/// <summary>The thresholds for which the life of a plain gamma process has a closed form (Paroissin and Salami; Paroissin, 2015).</summary>
internal static class GammaThresholds
{
    /// <summary>Beyond this many uniformized steps in its mean, a phase-type threshold is cheaper by quadrature.</summary>
    private const double MostSteps = 2000;

    /// <summary>The life on the clock of a unit at <paramref name="level"/>; null where there is no closed form.</summary>
    public static Lifetime? Passage(GammaLaw wear, LevelScale levels, double level, Margin margin)
    {
        if (levels.IsTransformed || levels.Direction == Direction.Down || Math.Abs(level - margin.Passed) > 1e-14 * Math.Abs(level))
        {
            return null;
        }

        // A gamma threshold of a known process is the same law as a fixed threshold of a process with a gamma rate.
        Lifetime Gamma(double shape, double scale) => new MixedGammaPassage(wear.ShapeRate, shape, wear.Scale, scale);
        return (margin.Law, level) switch
        {
            (Exponential law, >= 0) => new Exponential(1 / (wear.ShapeRate * Elementary.Log1p(wear.Scale / law.Mean))),
            (GammaLifetime law, 0) => Gamma(law.Shape, law.Scale),
            (ErlangMixture law, 0) => MixtureLifetime.Of(law.Parts.Select(part => (part.Weight, Gamma(part.Order, 1 / law.Rate)))),
            (PhaseType law, >= 0) when law.Pace * Math.Max(law.Mean, wear.Scale) <= MostSteps =>
                new PhaseTypePassage(wear, law, law.PhasesAt(level)),
            _ => null,
        };
    }
}
