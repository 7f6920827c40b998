namespace Wearline.Systems;

/// <summary>A part with any law of life, which stays down once it has failed.</summary>
internal sealed class UnrepairedComponent(Lifetime life, ModelSpec spec) : Component(spec)
{
    public override Lifetime TimeToFailure => life;

    internal override bool IsRepaired => false;

    internal override ScoreMoments ScoreAt(double time) => new(life.Cdf(time), life.Density(time), life.Cdf(time) * life.Survival(time));

    internal override Tails Down(double time) => life.Tails(time);

    internal override double FirstReaching(double level) => level >= 1 ? double.PositiveInfinity : life.Quantile(Math.Max(level, 0));

    private protected override double Covariance(double earlier, double later) => life.Cdf(earlier) * life.Survival(later);
}
