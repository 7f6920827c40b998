namespace Wearline.Degradation;

/// <summary>Shocks at random times, each adding a random amount of wear, plus a steady drift and Brownian motion.</summary>
public sealed class PerturbedPoissonProcess : PerturbedProcess
{
    private readonly double[] start;
    private readonly double[][] phases;

    /// <summary>Shocks whose sizes are exponential.</summary>
    public PerturbedPoissonProcess(double jumpRate, double jumpMean, double volatility, double drift = 0)
        : this(jumpRate, [1], [[-1 / Require.Positive(jumpMean, "jump_mean")]], volatility, drift)
    {
    }

    /// <summary>Shocks whose sizes have a phase-type law, given by its start chances and its sub-generator.</summary>
    public PerturbedPoissonProcess(
        double jumpRate, IReadOnlyList<double> jumpStart, IReadOnlyList<IReadOnlyList<double>> jumpPhases, double volatility,
        double drift = 0)
        : this(jumpRate, ([.. jumpStart], [.. jumpPhases.Select(row => row.ToArray())]), volatility, drift, new LevelScale())
    {
    }

    private PerturbedPoissonProcess(
        double jumpRate, (double[] Start, double[][] Phases) size, double volatility, double drift, LevelScale levels)
        : base(volatility, drift, levels)
    {
        (JumpRate, start, phases) = (Require.Positive(jumpRate, "jump_rate"), size.Start, size.Phases);
        Motion = new PerturbedMotion(Drift, Volatility, new PhaseTypeJumps(JumpRate, start, phases));
    }

    /// <summary>The mean number of shocks in each unit of time.</summary>
    public double JumpRate { get; }

    internal override PerturbedMotion Motion { get; }

    internal static PerturbedPoissonProcess Read(SpecReader spec)
    {
        static double[] Row(object[] row) => Array.ConvertAll(
            row, entry => entry as double? ?? throw new InputException("jump_phases must hold rows of numbers, as in [[-2, 2], [0, -2]]."));
        (double[], double[][]) size = spec.Has("jump_phases")
            ? (spec.List<double>("jump_start"), Array.ConvertAll(spec.List<object[]>("jump_phases"), Row))
            : ([1], [[-1 / Require.Positive(spec.Number("jump_mean"), "jump_mean")]]);
        return new(spec.Number("jump_rate"), size, spec.Number("volatility"), spec.Number("drift", 0), LevelScale.Read(spec));
    }

    internal override ModelSpec Describe()
    {
        ModelSpec spec = new ModelSpec("perturbed-poisson-process").With("jump_rate", JumpRate);
        return Complete(start.Length == 1
            ? spec.With("jump_mean", -1 / phases[0][0])
            : spec.WithList("jump_start", start).WithList("jump_phases", phases.Select(row => row.Cast<object>().ToArray())));
    }
}
