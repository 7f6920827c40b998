namespace Wearline.Monitoring;

/// <summary>P-values of statistics of a series, from series in which nothing changed.</summary>
/// <param name="Exponential">Whether those are exponential draws, and not permutations of the series itself.</param>
/// <param name="Runs">How many are drawn.</param>
/// <param name="Seed">Each has its own stream.</param>
internal sealed record NullDraws(bool Exponential, int Runs, long Seed)
{
    private const int MostEnumerated = 9;

    public bool Enumerates(int count) => !Exponential && count <= MostEnumerated;

    /// <param name="series">The observed values.</param>
    /// <param name="statistics">Large values reject.</param>
    /// <param name="size">The size below which a statistic's rounding error no longer shrinks with it.</param>
    public (double Value, double P, double Error)[] Test(double[] series, Func<double[], double[]> statistics, double size = 1)
    {
        double[] observed = statistics(series);

        // Rank statistics tie exactly, and rounding must not break those ties.
        double[] bars = Array.ConvertAll(observed, value => value - (1e-9 * Math.Max(size, Math.Abs(value))));
        bool exact = Enumerates(series.Length);
        int draws = exact ? Enumerable.Range(1, series.Length).Aggregate((product, factor) => product * factor) : Runs;
        int[][] counts = Chunks.MapRanges(draws, 500, (start, end) =>
        {
            int[] reached = new int[bars.Length];
            double[] drawn = new double[series.Length];
            for (int replicate = start; replicate < end; replicate++)
            {
                Draw(series, replicate, drawn);
                double[] values = statistics(drawn);
                for (int i = 0; i < bars.Length; i++)
                {
                    reached[i] += values[i] < bars[i] ? 0 : 1;
                }
            }

            return reached;
        });
        return [.. observed.Select((value, i) =>
        {
            double reached = counts.Sum(chunk => chunk[i]);
            double p = exact ? reached / draws : (reached + 1) / (draws + 1.0);
            return (value, p, exact ? 0 : Math.Sqrt(p * (1 - p) / draws));
        })];
    }

    private void Draw(double[] series, int replicate, double[] drawn)
    {
        var random = new RandomStream(Seed, replicate);
        series.CopyTo(drawn, 0);

        // The shuffle of Fisher and Yates. To enumerate, its choices are the digits of the replicate's number in the factorial base.
        for (int left = drawn.Length, digits = replicate; left > 0; digits /= left, left--)
        {
            int pick = Enumerates(drawn.Length) ? digits % left : random.Next(left);
            (drawn[pick], drawn[left - 1]) = (drawn[left - 1], Exponential ? random.NextExponential() : drawn[pick]);
        }
    }
}
