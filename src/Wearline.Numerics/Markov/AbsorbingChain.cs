namespace Wearline.Numerics;

/// <summary>A continuous-time chain from one state until it fails: a phase-type law. It starts in its own state 0.</summary>
internal sealed class AbsorbingChain
{
    /// <summary>Up to this size a matrix exponential is cheaper than a table of steps.</summary>
    private const int DenseSize = 10;

    private readonly Lazy<UniformizedAbsorption> steps;
    private readonly Lazy<SojournSolver> solver;

    /// <summary>Keeps only the working states that can be reached.</summary>
    public AbsorbingChain(Generator chain, int start, Func<int, bool> isFailed)
    {
        var stopped = new Generator(chain.Size, chain.Jumps.Where(jump => !isFailed(jump.From)));
        States = [.. stopped.Reachable([start]).Where(state => !isFailed(state))];
        int[] index = [.. Enumerable.Repeat(-1, chain.Size)];
        for (int i = 0; i < States.Length; i++)
        {
            index[States[i]] = i;
        }

        Jump[] kept = [.. stopped.Jumps.Where(jump => index[jump.From] >= 0).Select(j => new Jump(index[j.From], index[j.To], j.Rate))];
        Working = new Generator(States.Length, kept.Where(jump => jump.To >= 0));
        Exits = new double[States.Length];
        foreach (Jump jump in kept.Where(jump => jump.To < 0))
        {
            Exits[jump.From] += jump.Rate;
        }

        steps = new(() => new UniformizedAbsorption(Working, Exits));
        solver = new(() => new SojournSolver(Working, Exits));
    }

    /// <summary>The original number of each working state.</summary>
    public int[] States { get; }

    public Generator Working { get; }

    /// <summary>The rate of failure from each working state.</summary>
    public double[] Exits { get; }

    public bool IsSmall => States.Length <= DenseSize;

    /// <summary>Whether the linear equations for the moments are small enough to solve in about a second.</summary>
    public bool HasCheapMoments => (double)States.Length * Math.Pow(SojournSolver.Bandwidth(Working), 2) < 3e9;

    public bool AlwaysFails => SojournSolver.AbleToFail(Working, Exits).All(able => able);

    public double FailureProbability => AlwaysFails ? 1 : solver.Value.Accumulated(Exits)[0];

    /// <summary>The mean total until failure of a reward per unit of time in each working state. Failure must be certain.</summary>
    public double[] Accumulated(double[] reward) => solver.Value.Accumulated(reward);

    public Passage Over(double time) => Passage.Over(Working, Exits, time);

    public Absorption At(double time) => IsSmall ? Over(time).From(0, Exits) : steps.Value.At(time);
}
