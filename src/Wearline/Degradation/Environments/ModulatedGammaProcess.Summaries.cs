namespace Wearline.Degradation;

// What can be said of the process without its failure law.
public sealed partial class ModulatedGammaProcess
{
    /// <summary>The chance that a new unit is in each state at an age.</summary>
    public IReadOnlyList<double> StateProbabilities(double age)
    {
        PhaseChain phases = RequirePhases("The chance of a state");
        double[] law = RandomEnvironment.Mix(phases.LawOf(Presence, 0), phases.Generator.Transition(Require.NonNegative(age, "The age")));
        return [.. Environment.Regimes.Select((_, state) => law.Where((_, phase) => phases.StateOf[phase] == state).Sum())];
    }

    /// <summary>The mean and variance of a new unit's wear, less its recovery, at an age.</summary>
    public (double Mean, double Variance) WearMoments(double age)
    {
        // A reward cannot be negative, so the net rates are raised by their least.
        double least = NetRates.Min();
        (double mean, double spread) = Rewarded(NetRates.Select(rate => rate - least)).Moments(Require.NonNegative(age, "The age"));
        IEnumerable<double> scatter =
            Environment.Regimes.Select(one => (one.ShapeRate * Scale * Scale) + (one.RecoveryRate * RecoveryScale * RecoveryScale));
        return (mean + (least * age), spread + Rewarded(scatter).Moments(age).Mean);
    }

    /// <summary>
    /// E exp(<paramref name="theta"/> wear) at an age; infinite where that mean is. At -z it is the Laplace transform and, without
    /// recovery, the survival under an exponential threshold of mean 1/z.
    /// </summary>
    public double MomentGenerating(double theta, double age)
    {
        RewardChain chain = Rewarded(Environment.ShapeRates);
        if (Require.Finite(theta, "theta") * Scale >= 1 || theta * RecoveryScale <= -1)
        {
            return age == 0 ? 1 : double.PositiveInfinity;
        }

        double[] growth = [.. Environment.Regimes.Select(one =>
            -(one.ShapeRate * Elementary.Log1p(-theta * Scale)) - (one.RecoveryRate * Elementary.Log1p(theta * RecoveryScale)))];
        return Math.Exp(chain.LogMeanGrowth(Environment.Phases!.Spread(growth), Require.NonNegative(age, "The age")));
    }

    /// <summary>
    /// The lives of units that stay in the harshest and in the mildest state. The true cdf lies between theirs at every age, whatever the
    /// law of the switches (Paroissin, 2015, theorem 3.4.1). The second is null if the mildest state has no wear.
    /// </summary>
    public (Lifetime Shortest, Lifetime? Longest) LifeBounds(double threshold)
    {
        if (Recovers || (Pacing.Kind == RegimeClock.Calendar && Pacing.Trend is not PowerClock))
        {
            throw new InputException($"The bounds do not hold {(Recovers ? "with recovery" : "for this trend on the calendar clock")}.");
        }

        double x = Require.Positive(Levels.WearAt(threshold), "The distance to the threshold") / Scale;
        Lifetime LifeIn(int state) =>
            ClockedLifetime.Of(new GammaPassage(Pacing.Reference, x), Pacing.ClockIn(state), (Presence.Exposure ?? 0) / Pacing.Pace(state));
        int mildest = Array.IndexOf(Environment.ShapeRates, Environment.ShapeRates.Min());
        int harshest = Array.IndexOf(Environment.ShapeRates, Environment.ShapeRates.Max());
        return (LifeIn(harshest), Pacing.Pace(mildest) > 0 ? LifeIn(mildest) : null);
    }

    /// <summary>The state in which a unit starts, and the law of the time that it spends there over a span.</summary>
    internal (string State, OccupationTime Law) Occupation(double span)
    {
        int state = Array.IndexOf(Presence.Chances ?? Environment.Initial, 1);
        if (Environment.Names.Count != 2 || !Environment.IsMarkov || state < 0)
        {
            throw new InputException(state < 0
                ? $"The starting state is random. Choose one, as with {OptionId.Use} state={Environment.Names[0]}."
                : "The occupation time is given for two states with exponential sojourns only.");
        }

        return (Environment.Names[state], new OccupationTime(
            Environment.Markov.Outflow[state], Environment.Markov.Outflow[1 - state], span));
    }

    private PhaseChain RequirePhases(string what) => Environment.Phases ?? throw new InputException(
        $"{what} has an exact form only for phase-type sojourns. Write each other one as phase-type(law=...), which keeps two moments.");

    private RewardChain Rewarded(IEnumerable<double> rates)
    {
        PhaseChain phases = RequirePhases("A moment of the wear");
        return Pacing.IsLinear
            ? new RewardChain(phases.Generator, phases.LawOf(Presence, 0), phases.Spread([.. rates]))
            : throw new InputException("The moments of the wear have an exact form only for a linear trend. Use 'simulate' instead.");
    }
}
