using MathNet.Numerics.Statistics;

namespace Wearline.Repairs;

/// <summary>Mean numbers of failures by simulation, for a model under which they are finite.</summary>
internal static class FailureSimulation
{
    public const int DefaultPaths = 20_000;

    private const int MostFailures = 200_000;
    private const int PilotPaths = 50;
    private const double MostDraws = 1e7;

    /// <summary>
    /// The failures of all systems together within each of some rising spans after the ends of their histories.
    /// Long histories get fewer paths, which their standard error shows.
    /// </summary>
    public static ExpectedCount[] Counts(RepairModel model, IReadOnlyList<RepairHistory> systems, double[] spans, int paths, long seed)
    {
        (double State, double Waited)[] starts = [.. systems.Select(system => (model.StateAfter(system), system.OpenGap))];
        (double[] Counts, bool Cut) Path(int path)
        {
            double[] counts = new double[spans.Length];
            bool cut = false;
            foreach ((int index, (double state, double waited)) in starts.Index())
            {
                cut |= Add(model, state, waited, spans, counts, new RandomStream(seed, ((long)path * starts.Length) + index));
            }

            return (counts, cut);
        }

        (double[] Counts, bool Cut)[] pilot = Chunks.Map(Math.Min(paths, PilotPaths), Path);
        int affordable = (int)Math.Min(paths, MostDraws / (starts.Length + pilot.Average(path => path.Counts[^1])));
        (double[] Counts, bool Cut)[] all = affordable > pilot.Length ? Chunks.Map(affordable, Path) : pilot;
        return [.. spans.Select((_, i) =>
        {
            double[] counts = Array.ConvertAll(all, path => path.Counts[i]);
            bool cut = all.Any(path => path.Cut && path.Counts[i] >= MostFailures);
            return new ExpectedCount(counts.Average(), CountMethod.Simulation, counts.StandardDeviation() / Math.Sqrt(all.Length), cut);
        })];
    }

    /// <summary>Adds one system's failures to the counts, and says whether its history had to be cut short.</summary>
    private static bool Add(RepairModel model, double state, double waited, double[] spans, double[] counts, Random random)
    {
        double gap = model.DrawGap(state, waited, random);
        (double next, int failures) = (gap, 0);
        for (int i = 0; i < spans.Length; i++)
        {
            for (; next <= spans[i] && failures < MostFailures; failures++)
            {
                state = model.Advance(state, waited + gap);
                (waited, gap) = (0, model.DrawGap(state, 0, random));
                next += gap;
            }

            counts[i] += failures;
        }

        return failures == MostFailures;
    }
}
