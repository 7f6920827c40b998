namespace Wearline.Degradation;

/// <summary>
/// The time for gamma wear to reach x scales when a Markov chain sets its shape rate. It is exact for any number of states, and its
/// cost grows only with the logarithm of the number of switches.
/// </summary>
internal sealed class ModulatedPassage : IntegratedLifetime
{
    private const int MaxDoublings = 200;

    private readonly ModulatedChain chain;
    private readonly double x;
    private readonly Lazy<double> settled;

    public ModulatedPassage(ModulatedChain chain, double x)
    {
        (this.chain, this.x) = (chain, Math.Max(x, 1e-200));
        settled = new(FindSettled);
    }

    public override double FailureProbability =>
        chain.MayRest ? Math.Min(Cdf(settled.Value), 1 - Elementary.Epsilon) : 1;

    protected internal override double TypicalTime => (x + (1.0 / 3)) / chain.UsualRate;

    // The path for the cdf must pass between the origin and the pole, where a small x leaves it no room.
    private bool IsCramped => x < 2 * SaddleContour.LeastReach;

    // With an idle state the typical time is a poor guide, and the survival is much the cheaper to try.
    protected override bool IsLate(double time) =>
        time > (IsCramped ? 0.6 : 1) * (chain.MayIdle ? x / chain.Rewards.Rates.Max() : TypicalTime);

    protected override double LogTail(double time, bool upper)
    {
        time = chain.MayRest ? Math.Min(time, settled.Value) : time;
        return upper ? LogIntegral(time, Weighting.None, 1) : LogCdfAt(time);
    }

    protected override double LogDensityAt(double time) =>
        chain.MayRest && time > settled.Value ? double.NegativeInfinity : LogIntegral(time, Weighting.Rate, 0);

    private double LogCdfAt(double time) => IsCramped || chain.MayIdle || time * chain.UsualRate < 1
        ? LogIntegral(time, Weighting.IntegratedRate, 0)
        : LogIntegral(time, Weighting.None, -1);

    private double LogIntegral(double time, Weighting weighting, int side) =>
        new SaddleContour(chain.Rewards, time, x, weighting, side)
            .LogIntegral(time * chain.UsualRate, isMixed: time > chain.MixingTime && weighting != Weighting.IntegratedRate);

    /// <summary>A time by which every unit that will ever fail has done so, to the precision of doubles.</summary>
    private double FindSettled()
    {
        // By then the chain is in one of its closed classes, and those that wear have had time to fail.
        double time = Math.Max(chain.TimeToClose(), TypicalTime);
        double before = LogIntegral(time, Weighting.None, 1);
        for (int doubling = 0; doubling < MaxDoublings; doubling++)
        {
            double after = LogIntegral(time *= 2, Weighting.None, 1);
            if (before - after < 1e-9 && time * chain.LeastLastingRate > 4 * (x + 10))
            {
                return time;
            }

            before = after;
        }

        throw new ConvergenceException("The chance of ever failing under this environment", MaxDoublings);
    }
}

/// <summary>The facts about a chain of shape rates that its lives at all thresholds share.</summary>
internal sealed class ModulatedChain
{
    private const double MixingJumps = 40;

    private readonly bool[] isTransient;

    public ModulatedChain(RewardChain rewards)
    {
        Rewards = rewards;
        Generator generator = rewards.Generator;
        double slowest = generator.Jumps.Select(jump => jump.Rate).DefaultIfEmpty(1).Min();
        double[][] limits = generator.Transition(Math.Min(1e30 / slowest, 1e300));
        double[] lasting = Array.ConvertAll(limits, row => Spans.Dot(row, rewards.Rates));
        isTransient = [.. limits.Select((row, state) => row[state] == 0)];
        MayRest = lasting.Contains(0);
        MayIdle = rewards.Rates.Contains(0);
        LeastLastingRate = lasting.Where((rate, state) => rate > 0 && !isTransient[state]).DefaultIfEmpty(double.PositiveInfinity).Min();
        MixingTime = limits[0].Contains(0) ? double.PositiveInfinity : MixingJumps / slowest;
        UsualRate = Spans.Dot(rewards.Start, lasting) is var rate and > 0 ? rate : rewards.Rates.Max();
    }

    public RewardChain Rewards { get; }

    /// <summary>A shape rate of the size that a life sees.</summary>
    public double UsualRate { get; }

    /// <summary>Whether some state has no wear.</summary>
    public bool MayIdle { get; }

    /// <summary>Whether wear can stop for good.</summary>
    public bool MayRest { get; }

    /// <summary>The lowest long-run shape rate, where wear does not stop.</summary>
    public double LeastLastingRate { get; }

    /// <summary>After this, every switch has had many chances; infinite unless each state leads to every other.</summary>
    public double MixingTime { get; }

    /// <summary>A time by which the chain has left every state that it will not return to.</summary>
    public double TimeToClose()
    {
        bool IsOpen(double time) =>
            RandomEnvironment.Mix(Rewards.Start, Rewards.Generator.Transition(time)).Where((_, state) => isTransient[state]).Sum() > 1e-16;
        double time = isTransient.Contains(true) ? 1 / Rewards.Generator.Outflow.Max() : 0;
        while (time is > 0 and < 1e300 && IsOpen(time))
        {
            time *= 2;
        }

        return time;
    }
}
