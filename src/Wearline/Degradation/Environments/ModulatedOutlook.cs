namespace Wearline.Degradation;

/// <summary>The outlook of a unit of a <see cref="ModulatedGammaProcess"/>. It picks the way to the failure law.</summary>
internal sealed class ModulatedOutlook(ModulatedGammaProcess process, Presence presence, Moment now, double wear) : UnitOutlook
{
    public override double Level => process.Levels.LevelAt(wear);

    private RandomEnvironment Environment => process.Environment;

    private Pacing Pacing => process.Pacing;

    private ModulatedChain? Chain => field ??= process.ChainOf(presence, now.Age);

    public override Lifetime TimeToReach(double threshold)
    {
        double distance = Distance(threshold);
        return distance <= 0 ? AlreadyFailed.Instance : Exact(distance) ?? new LifeSimulation(process, presence, now, _ => distance).Run();
    }

    public override Lifetime TimeToReach(Margin margin) => IsExact(new Threshold(null, margin.Law))
        ? ModulatedAverage.Of(Chain!, process.Scale, new DistanceLaw(margin, process.Levels, wear)) ?? base.TimeToReach(margin)
        : new LifeSimulation(process, presence, now, random => Distance(margin.Draw(random))).Run();

    // Under a curved trend an exact law is itself an integral, and one more over a random threshold would take minutes.
    public bool IsExact(Threshold threshold) => threshold.Level is double level
        ? Distance(level) <= 0 || Exact(Distance(level)) is not null
        : Pacing.IsLinear && Exact(process.Scale) is not null;

    public override double Read(double level, Random random) => level;

    public override void SamplePath(ReadOnlySpan<double> spans, Span<double> levels, bool asRead, Random random) =>
        SamplePath(Environment.Spells(presence, now.Age, random), spans, levels, random);

    /// <summary>One path of the level, along a given path of the environment.</summary>
    public void SamplePath(IEnumerable<Spell> spells, ReadOnlySpan<double> spans, Span<double> levels, Random random)
    {
        (double[] shapes, double[] recoveries) = (new double[spans.Length], new double[spans.Length]);
        process.Gains(spells, now, spans, shapes, recoveries);
        double reached = wear;
        for (int i = 0; i < spans.Length; i++)
        {
            reached += ModulatedGammaProcess.Draw(shapes[i], process.Scale, random);
            reached -= ModulatedGammaProcess.Draw(recoveries[i], process.RecoveryScale, random);
            levels[i] = process.Levels.LevelAt(reached);
        }
    }

    private double Distance(double threshold) => process.Levels.WearAt(threshold) - wear;

    private Lifetime? Exact(double distance)
    {
        double x = distance / process.Scale;
        if (process.Recovers || Chain is not ModulatedChain chain)
        {
            return null;
        }

        if (chain.Rewards.Rates.Max() == 0)
        {
            throw new NotEstimableException("From its present state the unit never wears again, so it has no time to failure.");
        }

        if (Pacing.IsLinear)
        {
            return chain.Rewards.Rates.Min() == chain.Rewards.Rates.Max()
                ? new GammaPassage(chain.Rewards.Rates[0], x)
                : new ModulatedPassage(chain, x);
        }

        bool onExposure = Pacing.Kind == RegimeClock.Exposure;
        if (Environment.Phases!.StateOf.Length == 2 && !chain.MayRest && (onExposure || Environment.Markov.Jumps.Length < 2))
        {
            return MixtureLifetime.Of(Environment.Phases.LawOf(presence, now.Age)
                .Select((chance, state) => (chance, (Lifetime)new TwoStatePassage(Pacing, Environment.Markov, state, now, x))));
        }

        return onExposure && new ExposurePassage(chain.Rewards, Pacing, now.Exposure, x) is { IsAffordable: true } life ? life : null;
    }
}
