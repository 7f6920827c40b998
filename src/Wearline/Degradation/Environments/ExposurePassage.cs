namespace Wearline.Degradation;

/// <summary>The life under a curved trend on the exposure clock, for any number of states, none of them without wear.</summary>
internal sealed class ExposurePassage : IntegratedLifetime
{
    /// <summary>The most uniformized steps in the longest likely life. The work grows as their square.</summary>
    private const double MostSteps = 400;

    private readonly RewardChain chain;
    private readonly RewardLaw plain;
    private readonly RewardLaw byRate;

    // The life as the reward that it takes, which is the exposure times the reference rate.
    private readonly Lifetime onReward;

    public ExposurePassage(RewardChain chain, Pacing pacing, double exposure, double x)
    {
        this.chain = chain;
        (plain, byRate) = (new RewardLaw(chain, [.. chain.Rates.Select(_ => 1.0)]), new RewardLaw(chain, chain.Rates));
        Lifetime onExposure = ClockedLifetime.Of(new GammaPassage(pacing.Reference, x), pacing.Trend, exposure);
        onReward = ClockedLifetime.Of(onExposure, new PiecewiseClock([], [1 / pacing.Reference]), 0);
    }

    public bool IsAffordable => chain.Generator.Outflow.Max() * onReward.SurvivalQuantile(1e-14) <= MostSteps * chain.Rates.Min();

    protected internal override double TypicalTime => onReward.TypicalTime / chain.Rates.Average();

    protected override double LogTail(double time, bool upper) =>
        plain.LogMean(time, upper ? onReward.LogSurvival : onReward.LogCdf);

    protected override double LogDensityAt(double time) => byRate.LogMean(time, onReward.LogDensity);

    // The two extreme states bracket the answer, which keeps the search from spans that cost too much.
    protected override double QuantileAt(Tails tails)
    {
        double reward = onReward.Quantile(tails);
        return reward is > 0 and < double.PositiveInfinity
            ? Roots.Between(
                time => TailsAt(time).LogOdds - tails.LogOdds, 0.999 * reward / chain.Rates.Max(), 1.001 * reward / chain.Rates.Min())
            : reward;
    }
}
