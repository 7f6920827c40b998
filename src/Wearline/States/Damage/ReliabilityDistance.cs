namespace Wearline.States;

/// <summary>
/// The integral of (R - target)² against the target's density, where R is the reliability of wear under periodic inspection.
/// Every period has the same Gauss nodes, so a candidate needs its matrix exponentials for one period only. One caller at a time.
/// </summary>
internal sealed class ReliabilityDistance
{
    private const int MostPeriods = 20_000;

    private readonly Lifetime target;
    private readonly double period;
    private readonly double targetPace;
    private readonly int periods;
    private readonly Dictionary<int, Mesh> meshes = [];

    /// <param name="target">The reliability seen in the field.</param>
    /// <param name="targetPace">The fastest rate in it.</param>
    /// <param name="period">The time between inspections.</param>
    public ReliabilityDistance(Lifetime target, double targetPace, double period)
    {
        (this.target, this.targetPace, this.period) = (target, targetPace, Require.Positive(period, "The period"));
        double end = target.SurvivalQuantile(1e-12);
        Require.That(end / period <= MostPeriods, period, "The period", $"at least {Words.Number(end / MostPeriods, 2)} for these rates");
        periods = (int)Math.Ceiling(end / period);
    }

    public double To(IReadOnlyList<double> rates)
    {
        var chain = new AbsorbingChain(new StagedDamage(rates).Generator, 0, stage => stage == rates.Count);
        Mesh mesh = MeshFor(Math.Max(targetPace, rates.Max()));
        Passage cycle = chain.Over(period).Redirected(stage => stage == rates.Count - 1 ? 0 : stage);
        double[][] lasting = Array.ConvertAll(mesh.Offsets, offset => Array.ConvertAll(chain.Over(offset).Failed, failed => 1 - failed));
        double[] law = new double[cycle.Size];
        double[] next = new double[cycle.Size];
        law[0] = 1;
        double sum = 0;
        for (int j = 0, node = 0; j < periods; j++)
        {
            foreach (double[] survival in lasting)
            {
                double miss = Spans.Dot(law, survival) - mesh.Survival[node];
                sum += miss * miss * mesh.Weights[node++];
            }

            MatrixExponential.Multiply(law, cycle.Moves, cycle.Size, next);
            Spans.Scale(next, Math.Exp(cycle.LogScale));
            (law, next) = (next, law);
        }

        return sum;
    }

    // A fast stage acts just after each inspection, so the panels of a period shrink towards its start.
    private Mesh MeshFor(double pace)
    {
        int splits = (int)Math.Max(0, Math.Ceiling(Math.Log(pace * period / 20, 6)));
        if (!meshes.TryGetValue(splits, out Mesh? mesh))
        {
            GaussRule rule = GaussRule.Legendre(32);
            double[] cuts = [0, .. Enumerable.Range(0, splits + 1).Select(i => period * Math.Pow(6, i - splits))];
            double[] offsets = [.. cuts.Zip(cuts[1..]).SelectMany(p => rule.Nodes.Select(x => p.First + (x * (p.Second - p.First))))];
            double[] widths = [.. cuts.Zip(cuts[1..]).SelectMany(p => rule.Weights.Select(weight => weight * (p.Second - p.First)))];
            double[] times = [.. Enumerable.Range(0, periods).SelectMany(j => offsets.Select(offset => (j * period) + offset))];
            meshes[splits] = mesh = new Mesh(
                offsets, Array.ConvertAll(times, target.Survival),
                [.. times.Select((t, i) => widths[i % widths.Length] * target.Density(t))]);
        }

        return mesh;
    }

    private sealed record Mesh(double[] Offsets, double[] Survival, double[] Weights);
}
