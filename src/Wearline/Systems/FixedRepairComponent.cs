namespace Wearline.Systems;

/// <summary>
/// A part that fails at rate λ, and whose repair takes exactly d (Paroissin, 2015, example 2.1.2, with its sum corrected).
/// </summary>
internal sealed class FixedRepairComponent(double rate, double repairTime)
    : Component(new ModelSpec("component").With("failure_rate", rate).With("repair_time", repairTime))
{
    public override Lifetime TimeToFailure => new Exponential(1 / rate);

    internal override bool IsRepaired => true;

    internal override ScoreMoments ScoreAt(double time)
    {
        double down = DownAt(time);
        double slope = !double.IsFinite(time) ? 0 : rate * (time <= repairTime ? Math.Exp(-rate * time) : DownAt(time - repairTime) - down);
        return new ScoreMoments(down, slope, down * (1 - down));
    }

    // The chance of being down is highest at the end of the first possible repair.
    internal override double FirstReaching(double level) =>
        -Elementary.Log1p(-Math.Min(level, 1)) / rate is var time && time <= repairTime ? Math.Max(time, 0) : double.PositiveInfinity;

    // A part that is up is as good as new.
    private protected override double Covariance(double earlier, double later) =>
        (1 - DownAt(earlier)) * (DownAt(later) - DownAt(later - earlier));

    // A part is up at t after j repairs if it has had j failures in an uptime of t - jd.
    private double DownAt(double time)
    {
        double load = rate * repairTime;
        if (time / repairTime > 60 * Math.Max(1, load * load))
        {
            return load / (1 + load);
        }

        double likeliest = rate * time / (1 + load);
        double spread = (14 * Math.Sqrt(likeliest) / (1 + load)) + 60;
        double down = -Elementary.Expm1(-rate * time);
        for (double j = Math.Max(1, Math.Floor(likeliest - spread)); j * repairTime < time && j < likeliest + spread; j++)
        {
            down -= Math.Exp(GammaFunctions.LogPoissonTerm(j, rate * (time - (j * repairTime))));
        }

        return down;
    }
}
