namespace Wearline.Degradation;

/// <summary>Working conditions that switch at random among a few states, each with its own pace of wear.</summary>
public sealed class RandomEnvironment
{
    private const int MaxSpells = 2_000_000;

    private readonly Lazy<PhaseChain?> phases;
    private readonly Lazy<double[][]> limits;

    /// <summary>An environment in which a new unit starts with the given chances, by name; by default in the first state.</summary>
    public RandomEnvironment(IReadOnlyList<Regime> regimes, IReadOnlyDictionary<string, double>? initial = null)
    {
        Regimes = [.. regimes];
        Names = new StateNames(regimes.Select(regime => regime.Name));
        ShapeRates = [.. regimes.Select(regime => Require.NonNegative(regime.ShapeRate, $"The shape rate of {regime.Name}"))];
        RecoveryRates = [.. regimes.Select(regime => Require.NonNegative(regime.RecoveryRate, $"The recovery rate of {regime.Name}"))];
        Require.Positive(ShapeRates.Max(), "The shape rate of at least one state");
        Ways = [.. regimes.Select(WaysOut)];
        Initial = initial is null ? Surely(0) : Chances.Whole(ByState(initial, "initial"), "the initial chances");
        Markov =
            Generator.FromRows([.. Ways.Select((ways, state) => Array.ConvertAll(ways, way => way / (Regimes[state].Sojourn?.Mean ?? 1)))]);
        Require.Finite(Markov.Outflow.Sum(), "The sum of the switching rates");
        phases = new(() => PhaseChain.Of(this));
        limits = new(() => Markov.Transition(Markov.Jumps.Length == 0 ? 0 : Math.Min(1e30 / Markov.Jumps.Min(jump => jump.Rate), 1e300)));
    }

    /// <summary>The states.</summary>
    public IReadOnlyList<Regime> Regimes { get; }

    /// <summary>The share of the time that a unit spends in each state, in the long run.</summary>
    public IReadOnlyList<double> LongRunShares => Mix(Initial, limits.Value);

    internal StateNames Names { get; }

    internal double[] ShapeRates { get; }

    internal double[] RecoveryRates { get; }

    internal double[] Initial { get; }

    /// <summary>For each state, the rate of switching to each other or, after a sojourn, the chance.</summary>
    internal double[][] Ways { get; }

    /// <summary>The environment with exponential sojourns of the same means. It has the same long-run shares.</summary>
    internal Generator Markov { get; }

    /// <summary>The environment as a Markov chain on phases; null if some sojourn is not of phase type.</summary>
    internal PhaseChain? Phases => phases.Value;

    internal bool IsMarkov => Regimes.All(regime => regime.Sojourn is null or Exponential);

    internal static double[] Mix(double[] chances, double[][] rows) =>
        [.. chances.Select((_, to) => chances.Zip(rows, (chance, row) => chance * row[to]).Sum())];

    internal double[] Surely(int state) => [.. Regimes.Select((_, other) => other == state ? 1.0 : 0)];

    /// <summary>The states that a unit may yet be in.</summary>
    internal List<int> Reachable(double[] chances) =>
        Markov.Reachable(Enumerable.Range(0, chances.Length).Where(state => chances[state] > 0));

    /// <summary>The long-run mean of a rate that depends on the state, from each state that a unit may yet be in.</summary>
    internal IEnumerable<double> LongRunMeans(double[] chances, double[] rates) =>
        Reachable(chances).Select(state => Spans.Dot(limits.Value[state], rates));

    /// <summary>One random future, without end. A unit whose state is not known is followed from new up to its age.</summary>
    internal IEnumerable<Spell> Spells(Presence now, double age, Random random)
    {
        int state = Chances.Draw(now.Chances ?? Initial, random);
        double unseen = now.Chances is null ? age : 0;
        for (int count = 0; count < MaxSpells; count++, state = Chances.Draw(Ways[state], random))
        {
            double length = Stay(state, count == 0 ? now.Elapsed : 0, random);
            if (length > unseen)
            {
                yield return new Spell(state, length - unseen);
            }

            if (double.IsPositiveInfinity(length))
            {
                yield break;
            }

            unseen = Math.Max(unseen - length, 0);
        }

        throw new ConvergenceException("The simulation of an environment that switches so often", MaxSpells);
    }

    private double Stay(int state, double elapsed, Random random) => Regimes[state].Sojourn switch
    {
        null => random.NextExponential() / Markov.Outflow[state],
        Lifetime law when elapsed == 0 => law.Sample(random),
        Lifetime law => Math.Max(0, law.Quantile(Tails.FromLogUpper(law.LogSurvival(elapsed) - random.NextExponential())) - elapsed),
    };

    private double[] ByState(IReadOnlyDictionary<string, double> values, string where)
    {
        double[] row = new double[Names.Count];
        foreach ((string name, double value) in values)
        {
            row[Names.IndexOf(name, where)] += Require.NonNegative(value, $"{where}: the entry for {name}");
        }

        return row;
    }

    private double[] WaysOut(Regime regime, int state)
    {
        string where = $"State {regime.Name}";
        if (regime.Sojourn is null ? regime.Next.Count > 0 : regime.SwitchRates.Count > 0)
        {
            throw new InputException($"{where}: give either rates of switching, or a sojourn with the chances of the next state.");
        }

        double[] ways = regime.Sojourn is null ? ByState(regime.SwitchRates, where)
            : regime.Next.Count == 0 && Names.Count == 2 ? Surely(1 - state)
            : Chances.Whole(ByState(regime.Next, where), $"the chances of the state after {regime.Name}");
        if (regime.Sojourn is Lifetime law && (law.Cdf(0) > 0 || !(law.Mean is > 0 and < double.PositiveInfinity)))
        {
            throw new InputException($"{where}: a sojourn must last some time, and have a finite mean.");
        }

        return ways[state] > 0 ? throw new InputException($"{where} switches to itself. Remove that entry.") : ways;
    }
}
