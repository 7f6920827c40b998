using System.Runtime.CompilerServices;

namespace Wearline.States;

/// <summary>One interval of a panel, forward and backward, for each kind of observation (Jackson, 2011). It serves one thread.</summary>
internal sealed class PanelKernel(TransitionGraph graph)
{
    private readonly double[] scratch = new double[graph.States.Count];

    public UniformizedSeries Series { get; } = new(graph.States.Count, graph.From, graph.To);

    /// <summary>Takes a law through an interval and conditions it on the record at its end. Returns the chance of that record.</summary>
    public double Forward(PanelStep step, Span<double> law)
    {
        if (step.Kind == ObservationKind.Jump)
        {
            for (int state = 0; state < law.Length; state++)
            {
                law[state] *= Math.Exp(-Series.Outflow[state] * step.Gap);
            }
        }
        else
        {
            Series.Advance(law, step.Gap);
        }

        if (step.Kind != ObservationKind.Snapshot)
        {
            law.CopyTo(scratch);
            Spans.Scale(law, step.Kind == ObservationKind.Jump ? 1 : 0);
            for (int e = 0; e < graph.Count; e++)
            {
                law[graph.To[e]] += scratch[graph.From[e]] * Series.Rates[e];
            }
        }

        StateNames.Keep(step.To, law);
        return Spans.Normalize(law);
    }

    /// <summary>The log-likelihood of intervals that differ only in their length.</summary>
    /// <param name="kind">How they end.</param>
    /// <param name="law">The law at their start.</param>
    /// <param name="future">The chance of all later records from each state at their end; replaced by the same at their start.</param>
    /// <param name="gaps">The lengths, ascending.</param>
    /// <param name="counts">How many have each length.</param>
    /// <param name="slopes">The derivative in each rate is added here.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Backward(
        ObservationKind kind, ReadOnlySpan<double> law, double[] future, ReadOnlySpan<double> gaps,
        ReadOnlySpan<double> counts, double[] slopes)
    {
        // The weight of each state just before the record.
        double[] weights = scratch;
        future.CopyTo(weights, 0);
        Spans.Scale(weights, kind == ObservationKind.Entry ? 0 : 1);
        for (int e = 0; e < graph.Count && kind != ObservationKind.Snapshot; e++)
        {
            weights[graph.From[e]] += Series.Rates[e] * future[graph.To[e]];
        }

        double logLikelihood = kind == ObservationKind.Jump
            ? ScoreSojourns(law, weights, gaps, counts, slopes)
            : Series.Score(law, weights, gaps, counts, slopes);
        for (int e = 0; e < graph.Count && kind != ObservationKind.Snapshot; e++)
        {
            slopes[e] += Series.EndSlope[graph.From[e]] * future[graph.To[e]];
        }

        Series.StartSlope.CopyTo(future, 0);
        return logLikelihood;
    }

    /// <summary>The counterpart of <see cref="UniformizedSeries.Score"/> for a unit that is known not to have moved.</summary>
    private double ScoreSojourns(
        ReadOnlySpan<double> law, double[] weights, ReadOnlySpan<double> gaps, ReadOnlySpan<double> counts, double[] slopes)
    {
        Array.Clear(Series.StartSlope);
        Array.Clear(Series.EndSlope);
        Span<double> stays = stackalloc double[law.Length];
        double sum = 0;
        for (int i = 0; i < gaps.Length; i++)
        {
            double value = 0;
            for (int state = 0; state < law.Length; state++)
            {
                stays[state] = law[state] > 0 ? Math.Exp(-Series.Outflow[state] * gaps[i]) : 0;
                value += law[state] * stays[state] * weights[state];
            }

            sum += counts[i] * Math.Log(value);
            Spans.Scale(stays, counts[i] / value);
            for (int state = 0; state < law.Length; state++)
            {
                Series.StartSlope[state] += stays[state] * weights[state];
                Series.EndSlope[state] += stays[state] * law[state];
            }

            for (int e = 0; e < graph.Count; e++)
            {
                int from = graph.From[e];
                slopes[e] -= gaps[i] * law[from] * stays[from] * weights[from];
            }
        }

        return sum;
    }
}
