using System.Runtime.CompilerServices;

namespace Wearline.States;

/// <summary>A parameter's part in the log of a rate: itself times a covariate, or alone where the covariate is -1.</summary>
internal sealed record RateTerm(int Transition, int Parameter, int Covariate = -1);

/// <summary>
/// The log-likelihood of a panel and its gradient (Kalbfleisch and Lawless, 1985). Intervals that differ only in length share one
/// series; records that are sets of states are joined by a forward and a backward pass. The work is cut into chunks that depend on
/// the data alone, each with buffers of its own, so an evaluation allocates nothing for an interval. One caller at a time.
/// </summary>
internal sealed class PanelLikelihood
{
    private const int GapsPerPiece = 512;

    /// <summary>Setting up the series of a piece costs about as much as this many gaps.</summary>
    private const int PieceCost = 12;
    private const int ChunkCost = 4096;

    private readonly Chunk[] chunks;

    public PanelLikelihood(TransitionGraph graph, IEnumerable<PanelStep[]> spells, IReadOnlyList<double[]> patterns, RateTerm[] terms)
    {
        List<Chunk> made = [];
        int cost = ChunkCost;
        foreach (Piece piece in Pieces(spells))
        {
            if (cost >= ChunkCost)
            {
                made.Add(new Chunk(graph, patterns, terms));
                cost = 0;
            }

            made[^1].Add(piece);
            cost += (PieceCost * piece.Steps.Length) + piece.Gaps.Length;
        }

        chunks = [.. made];
    }

    /// <summary>A baseline for each transition, and then a slope for each effect.</summary>
    public static RateTerm[] Terms(int transitions, IEnumerable<Effect> effects) =>
    [
        .. Enumerable.Range(0, transitions).Select(move => new RateTerm(move, move)),
        .. effects.Select((effect, i) => new RateTerm(effect.Transition, transitions + i, effect.Covariate)),
    ];

    /// <summary>A <see cref="Score"/>.</summary>
    public double Evaluate(double[] point, double[] gradient)
    {
        Array.Clear(gradient);
        double sum = 0;
        foreach (Chunk chunk in Chunks.Map(chunks.Length, index => chunks[index].Evaluate(point)))
        {
            sum += chunk.LogLikelihood;
            Spans.AddScaled(gradient, 1, chunk.Gradient);
        }

        return sum;
    }

    // A known state cuts a history, since the future then does not depend on the past.
    private static List<Piece> Pieces(IEnumerable<PanelStep[]> spells)
    {
        OrderedDictionary<PanelStep, List<double>> alike = [];
        List<Piece> pieces = [];
        foreach (PanelStep[] spell in spells)
        {
            for (int first = 0, end = 1; first < spell.Length; end++)
            {
                if (end < spell.Length && !StateNames.IsSingle(spell[end].From))
                {
                    continue;
                }

                PanelStep key = spell[first] with { Gap = 0 };
                if (end - first > 1)
                {
                    pieces.Add(new Piece(spell[first..end], [spell[end - 1].Gap], [1]));
                }
                else
                {
                    (alike.TryGetValue(key, out List<double>? gaps) ? gaps : alike[key] = []).Add(spell[first].Gap);
                }

                first = end;
            }
        }

        foreach (PanelStep key in alike.Keys)
        {
            AddTallied(pieces, key, alike[key]);
        }

        return pieces;
    }

    private static void AddTallied(List<Piece> pieces, PanelStep step, List<double> all)
    {
        all.Sort();
        List<double> gaps = [], counts = [];
        for (int i = 0, first = 0; i < all.Count; i++)
        {
            if (i + 1 == all.Count || all[i + 1] != all[i])
            {
                gaps.Add(all[i]);
                counts.Add(i + 1 - first);
                first = i + 1;
            }

            if (gaps.Count == GapsPerPiece || i + 1 == all.Count)
            {
                pieces.Add(new Piece([step], [.. gaps], [.. counts]));
                gaps.Clear();
                counts.Clear();
            }
        }
    }

    /// <summary>Intervals in a row, whose last has any of several lengths.</summary>
    private sealed record Piece(PanelStep[] Steps, double[] Gaps, double[] Counts);

    private sealed class Chunk(TransitionGraph graph, IReadOnlyList<double[]> patterns, RateTerm[] terms)
    {
        private readonly List<Piece> pieces = [];
        private readonly PanelKernel kernel = new(graph);
        private readonly double[] rates = new double[graph.Count];
        private readonly double[] slopes = new double[graph.Count];
        private readonly double[] future = new double[graph.States.Count];
        private double[] laws = [];
        private int loaded;

        public double LogLikelihood { get; private set; }

        public double[] Gradient { get; } = new double[terms.Max(term => term.Parameter) + 1];

        public void Add(Piece piece)
        {
            pieces.Add(piece);
            Array.Resize(ref laws, Math.Max(laws.Length, piece.Steps.Length * future.Length));
        }

        public Chunk Evaluate(double[] point)
        {
            Array.Clear(Gradient);
            (LogLikelihood, loaded) = (0, -1);
            foreach (Piece piece in pieces)
            {
                LogLikelihood += Score(piece, point);
            }

            return this;
        }

        private Span<double> Law(int step) => laws.AsSpan(step * future.Length, future.Length);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Score(Piece piece, double[] point)
        {
            PanelStep[] steps = piece.Steps;
            double sum = 0;
            StateNames.Indicate(steps[0].From, Law(0));
            for (int i = 1; i < steps.Length; i++)
            {
                Load(steps[i - 1].Pattern, point);
                Law(i - 1).CopyTo(Law(i));
                sum += Math.Log(kernel.Forward(steps[i - 1], Law(i)));
            }

            Array.Fill(future, 1);
            sum += Back(steps[^1], Law(steps.Length - 1), piece.Gaps, piece.Counts, point);
            for (int i = steps.Length - 2; i >= 0; i--)
            {
                Back(steps[i], Law(i), [steps[i].Gap], [1], point);
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Back(PanelStep step, Span<double> law, ReadOnlySpan<double> gaps, ReadOnlySpan<double> counts, double[] point)
        {
            Load(step.Pattern, point);
            Array.Clear(slopes);
            StateNames.Keep(step.To, future);
            double logLikelihood = kernel.Backward(step.Kind, law, future, gaps, counts, slopes);
            double[] z = patterns[step.Pattern];
            foreach (RateTerm term in terms)
            {
                Gradient[term.Parameter] += slopes[term.Transition] * rates[term.Transition] * (term.Covariate < 0 ? 1 : z[term.Covariate]);
            }

            return logLikelihood;
        }

        private void Load(int pattern, double[] point)
        {
            if (pattern == loaded)
            {
                return;
            }

            loaded = pattern;
            double[] z = patterns[pattern];
            Array.Clear(rates);
            foreach (RateTerm term in terms)
            {
                rates[term.Transition] += point[term.Parameter] * (term.Covariate < 0 ? 1 : z[term.Covariate]);
            }

            for (int e = 0; e < rates.Length; e++)
            {
                rates[e] = Math.Exp(rates[e]);
            }

            kernel.Series.SetRates(rates);
        }
    }
}
