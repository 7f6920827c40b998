using System.Runtime.CompilerServices;

namespace Wearline.States;

/// <summary>
/// The log-likelihood of a logistic chain and its gradient, by a forward and a backward pass (Rabiner, 1989), which is exact for
/// any sets of states. A point holds an intercept for each transition, and then a slope for each effect.
/// </summary>
internal sealed class StepLikelihood(StepHistory[] units, int transitions, Effect[] effects)
{
    private const int UnitsPerChunk = 64;

    /// <summary>The logistic function of x and of -x, each to full relative accuracy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Move, double Stay) Logistic(double x)
    {
        double small = Math.Exp(-Math.Abs(x));
        double large = 1 / (1 + small);
        return x < 0 ? (small * large, large) : (large, small * large);
    }

    /// <summary>A <see cref="Score"/>.</summary>
    public double Evaluate(double[] point, double[] gradient)
    {
        Array.Clear(gradient);
        double sum = 0;
        Pass Run(int first, int end) => new(transitions, effects, point, units[first..end]);
        foreach (Pass pass in Chunks.MapRanges(units.Length, UnitsPerChunk, Run))
        {
            sum += pass.LogLikelihood;
            Spans.AddScaled(gradient, 1, pass.Gradient);
        }

        return sum;
    }

    private sealed class Pass
    {
        private readonly int q;
        private readonly Effect[] effects;
        private readonly double[] point;
        private readonly double[] laws;
        private readonly double[] moves;
        private readonly double[] stays;

        public Pass(int transitions, Effect[] effects, double[] point, StepHistory[] units)
        {
            (q, this.effects, this.point, Gradient) = (transitions, effects, point, new double[point.Length]);
            int longest = units.Max(unit => unit.Path.Length);
            (laws, moves, stays) = (new double[(longest + 1) * (q + 1)], new double[longest * q], new double[longest * q]);
            foreach (StepHistory unit in units)
            {
                LogLikelihood += Forward(unit);
                Backward(unit);
            }
        }

        public double LogLikelihood { get; }

        public double[] Gradient { get; }

        private Span<double> Law(int step) => laws.AsSpan(step * (q + 1), q + 1);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Forward(StepHistory unit)
        {
            double sum = 0;
            StateNames.Indicate(unit.Seen[0], Law(0));
            for (int t = 0; t < unit.Path.Length; t++)
            {
                SetChances(unit.Path, t);
                Span<double> now = Law(t);
                Span<double> next = Law(t + 1);
                double arriving = 0;
                for (int i = 0; i < q; i++)
                {
                    next[i] = (now[i] * stays[(t * q) + i]) + arriving;
                    arriving = now[i] * moves[(t * q) + i];
                }

                next[q] = now[q] + arriving;
                if (unit.Seen[t + 1] != ulong.MaxValue >> (63 - q))
                {
                    StateNames.Keep(unit.Seen[t + 1], next);
                    sum += Math.Log(Spans.Normalize(next));
                }
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Backward(StepHistory unit)
        {
            Span<double> future = stackalloc double[q + 1];
            Span<double> slopes = stackalloc double[q];
            future.Fill(1);
            for (int t = unit.Path.Length - 1; t >= 0; t--)
            {
                StateNames.Keep(unit.Seen[t + 1], future);
                Span<double> law = Law(t);
                for (int i = 0; i < q; i++)
                {
                    (double move, double stay) = (moves[(t * q) + i], stays[(t * q) + i]);
                    slopes[i] = law[i] * move * stay * (future[i + 1] - future[i]);
                    future[i] = (stay * future[i]) + (move * future[i + 1]);
                }

                double perChance = 1 / Spans.Dot(law, future);
                Spans.Scale(future, perChance);
                Spans.AddScaled(Gradient.AsSpan(0, q), perChance, slopes);
                for (int k = 0; k < effects.Length; k++)
                {
                    Gradient[q + k] += perChance * slopes[effects[k].Transition] * unit.Path[t][effects[k].Covariate];
                }

                // States that the unit cannot be in would otherwise overflow over a long history.
                for (int i = 0; i <= q; i++)
                {
                    future[i] = law[i] > 0 ? future[i] : 0;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void SetChances(double[][] path, int t)
        {
            Span<double> move = moves.AsSpan(t * q, q);
            if (t > 0 && (path[t] == path[t - 1] || effects.Length == 0))
            {
                moves.AsSpan((t - 1) * q, q).CopyTo(move);
                stays.AsSpan((t - 1) * q, q).CopyTo(stays.AsSpan(t * q));
                return;
            }

            point.AsSpan(0, q).CopyTo(move);
            for (int k = 0; k < effects.Length; k++)
            {
                move[effects[k].Transition] += point[q + k] * path[t][effects[k].Covariate];
            }

            for (int i = 0; i < q; i++)
            {
                (move[i], stays[(t * q) + i]) = Logistic(move[i]);
            }
        }
    }
}
