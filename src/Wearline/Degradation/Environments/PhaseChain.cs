namespace Wearline.Degradation;

/// <summary>
/// An environment as a Markov chain: a state with a phase-type sojourn becomes several phases that share its pace of wear.
/// </summary>
internal sealed class PhaseChain
{
    private readonly RandomEnvironment environment;
    private readonly PhaseType?[] sojourns;

    private PhaseChain(RandomEnvironment environment, PhaseType?[] sojourns)
    {
        (this.environment, this.sojourns) = (environment, sojourns);
        StateOf = [.. sojourns.SelectMany((law, state) => Enumerable.Repeat(state, law?.Start.Length ?? 1))];
        Generator = new Generator(StateOf.Length, Enumerable.Range(0, sojourns.Length).SelectMany(JumpsFrom));
    }

    public int[] StateOf { get; }

    public Generator Generator { get; }

    public static PhaseChain? Of(RandomEnvironment environment)
    {
        PhaseType?[] sojourns = [.. environment.Regimes.Select(regime => regime.Sojourn is Lifetime law ? PhaseType.Exactly(law) : null)];
        return environment.Regimes.Zip(sojourns).Any(pair => pair is { First.Sojourn: not null, Second: null })
            ? null
            : new PhaseChain(environment, sojourns);
    }

    /// <summary>A value for each state as one for each phase.</summary>
    public double[] Spread(double[] values) => Array.ConvertAll(StateOf, state => values[state]);

    /// <summary>The chance of each phase now, for a unit of a given age.</summary>
    public double[] LawOf(Presence now, double age)
    {
        double[] law = Entering(now.Chances ?? environment.Initial, now.Elapsed);
        return now.Chances is null && age > 0 ? RandomEnvironment.Mix(law, Generator.Transition(age)) : law;
    }

    /// <summary>The part of the chain that can be reached from a law of the phases.</summary>
    public RewardChain From(double[] law)
    {
        List<int> kept = [.. Generator.Reachable(Enumerable.Range(0, law.Length).Where(phase => law[phase] > 0)).Order()];
        IEnumerable<Jump> jumps = Generator.Jumps.Where(jump => kept.Contains(jump.From))
            .Select(jump => new Jump(kept.IndexOf(jump.From), kept.IndexOf(jump.To), jump.Rate));
        return new RewardChain(
            new Generator(kept.Count, jumps), [.. kept.Select(phase => law[phase])],
            [.. kept.Select(phase => environment.ShapeRates[StateOf[phase]])]);
    }

    private double[] Entering(double[] weights, double elapsed) =>
    [
        .. sojourns.SelectMany((law, state) =>
            (law is null ? [1] : elapsed > 0 ? law.PhasesAt(elapsed) : law.Start).Select(chance => chance * weights[state])),
    ];

    private IEnumerable<Jump> JumpsFrom(int state)
    {
        int first = Array.IndexOf(StateOf, state);
        double[] next = Entering(environment.Ways[state], 0);
        IEnumerable<Jump> within =
            (sojourns[state]?.Moves.Jumps ?? []).Select(jump => new Jump(first + jump.From, first + jump.To, jump.Rate));
        return within.Concat(
            (sojourns[state]?.Exits ?? [1]).SelectMany(
                (exit, phase) => next.Select((weight, to) => new Jump(first + phase, to, exit * weight))));
    }
}

/// <summary>A Markov chain that earns a reward in each unit of time, at a rate of 0 or more that depends on its state.</summary>
internal sealed record RewardChain(Generator Generator, double[] Start, double[] Rates)
{
    public int Size => Start.Length;

    /// <summary>Whether each state earns, or leads to one that does.</summary>
    public bool[] MayEarn { get; } = [.. Rates.Select((_, from) => Generator.Reachable([from]).Any(state => Rates[state] > 0))];

    /// <summary>The mean and variance of the reward up to a time (Van Loan, 1978).</summary>
    public (double Mean, double Variance) Moments(double time)
    {
        // Three copies of the chain in a row, joined by the rates scaled to a total of at most 1.
        int order = 3 * Size;
        double most = Rates.Max() * time;
        if (most == 0)
        {
            return (0, 0);
        }

        double[] own = Generator.Dense(Size);
        double[] matrix = new double[order * order];
        for (int row = 0; row < order; row++)
        {
            int state = row % Size;
            own.AsSpan(state * Size, Size).CopyTo(matrix.AsSpan((row * order) + row - state));
            if (row + Size < order)
            {
                matrix[(row * order) + row + Size] = Rates[state] / most;
            }
        }

        double[] end = Advanced(matrix, order, time, out _);
        double Block(int index) => Spans.Sum(end.AsSpan(index * Size, Size)) / Spans.Sum(end.AsSpan(0, Size));
        return (most * Block(1), most * most * Math.Max(0, (2 * Block(2)) - (Block(1) * Block(1))));
    }

    /// <summary>ln E exp(the integral of a growth rate, of any sign, that depends on the state).</summary>
    public double LogMeanGrowth(double[] growth, double time)
    {
        double[] matrix = Generator.Dense(Size);
        for (int state = 0; state < Size; state++)
        {
            matrix[state * (Size + 1)] += growth[state];
        }

        return Math.Log(Spans.Sum(Advanced(matrix, Size, time, out double logScale))) + logScale;
    }

    private double[] Advanced(double[] matrix, int order, double time, out double logScale)
    {
        double[] whole = new double[order * order];
        logScale = MatrixExponential.Scaled(matrix, order, time, whole, new double[MatrixExponential.WorkLength(order)]);
        double[] end = new double[order];
        MatrixExponential.Multiply([.. Start, .. new double[order - Size]], whole, order, end);
        return end;
    }
}
