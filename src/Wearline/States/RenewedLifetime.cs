namespace Wearline.States;

/// <summary>An inspection every period, which makes a unit as good as new if it finds it in certain states.</summary>
internal sealed record PeriodicRenewal(double Period, Func<int, bool> Renews)
{
    public static double CheckPeriod(double period) => Require.That(period > 0, period, "The period", "above 0");
}

/// <summary>
/// The time to the first failure under periodic inspection (Paroissin, 2015, section 2.3.4, with its recursion corrected).
/// </summary>
internal sealed class RenewedLifetime : Lifetime
{
    private const int MostKinks = 300;

    private readonly AbsorbingChain chain;
    private readonly Passage cycle;

    /// <summary>The chain seen just after each inspection, with chances in place of rates.</summary>
    private readonly AbsorbingChain inspected;

    public RenewedLifetime(AbsorbingChain chain, PeriodicRenewal renewal)
    {
        this.chain = chain;
        cycle = chain.Over(renewal.Period).Redirected(state => renewal.Renews(chain.States[state]) ? 0 : state);
        int size = cycle.Size;
        double scale = Math.Exp(cycle.LogScale);
        IEnumerable<Jump> moves = cycle.Moves.Select((chance, cell) => new Jump(cell / size, cell % size, scale * chance));
        IEnumerable<Jump> failures = cycle.Failed.Select((chance, state) => new Jump(state, size, chance));
        inspected = new AbsorbingChain(new Generator(size + 1, moves.Concat(failures)), 0, state => state == size);
        FailureProbability = inspected.FailureProbability;
        double Uptime(int state) => cycle.PartialMean[state] + (cycle.Duration * scale * Spans.Sum(cycle.Row(state)));
        Mean = inspected.AlwaysFails ? inspected.Accumulated(Array.ConvertAll(inspected.States, Uptime))[0] : double.PositiveInfinity;
    }

    public override double FailureProbability { get; }

    public override double Mean { get; }

    protected internal override double TypicalTime => double.IsFinite(Mean) ? Mean : cycle.Duration;

    internal override IEnumerable<double> Kinks =>
        Enumerable.Range(1, MostKinks).Select(count => count * cycle.Duration).TakeWhile(time => time < 30 * TypicalTime);

    public override double PartialMean(double time) =>
        time is >= 0 and < double.PositiveInfinity ? Until(time).PartialMean[0] : base.PartialMean(time);

    protected override Tails TailsAt(double time) => Until(time).From(0, chain.Exits).Tails;

    protected override double LogDensityAt(double time) => Until(time).From(0, chain.Exits).LogDensity;

    private Passage Until(double time)
    {
        double rest = time % cycle.Duration;
        return cycle.Repeated(Math.Min(Math.Round((time - rest) / cycle.Duration), 1e300), chain.Over(rest));
    }
}
