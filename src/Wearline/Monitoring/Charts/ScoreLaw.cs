namespace Wearline.Monitoring;

/// <summary>The limits of a chart for a false-alarm rate.</summary>
/// <param name="Limit">The least value whose tail is within the rate; null if there is none.</param>
/// <param name="Rate">That tail.</param>
/// <param name="Boundary">The next value below.</param>
/// <param name="Chance">The chance of signalling on the boundary that makes up the rate.</param>
/// <param name="Nearest">Whichever of the two has its tail nearer to the rate.</param>
internal sealed record ChartLimits(double? Limit, double Rate, double Boundary, double Chance, double? Nearest);

/// <summary>The exact law of a chart's statistic: its attainable values in rising order, with their probabilities.</summary>
internal sealed record ScoreLaw(double[] Values, double[] Masses)
{
    private const double MostWork = 1e9;

    public double Mean => Values.Zip(Masses, (value, mass) => value * mass).Sum();

    public double Variance
    {
        get
        {
            double mean = Mean;
            return Values.Zip(Masses, (value, mass) => (value - mean) * (value - mean) * mass).Sum();
        }
    }

    /// <summary>
    /// Walks through the pooled lives in order. With x reference and y new lives to come, the next is new with probability
    /// gamma y / (x + gamma y): from the shortest up under a hazard ratio, from the longest down under early failures.
    /// Every term is positive, where the published alternating sums cancel.
    /// </summary>
    public static ScoreLaw Of(RankScore score, LifeShift shift)
    {
        (int m, int n, double gamma) = (score.M, score.N, shift.Gamma);
        ScoreLaw none = new([], []);

        // The laws of the score so far on reaching (x, y), for the x last visited.
        ScoreLaw[] row = [.. Enumerable.Repeat(none, n + 2)];
        double work = 0;
        for (int x = m; x >= 0; x--)
        {
            for (int y = n; y >= 0; y--)
            {
                double gain = y == n ? 0 : shift.IsEarly ? score.Of(x, y + 1) : score.Of(m - x, n - y);
                row[y] = (x, y) == (m, n) ? new([0], [1])
                    : Merge(row[y], (x + 1) / (x + 1 + (gamma * y)), row[y + 1], gamma * (y + 1) / (x + (gamma * (y + 1))), gain);
                work += row[y].Values.Length;
            }

            if (work > MostWork)
            {
                throw new InputException(
                    $"The exact law of this chart is too large for a reference of {m} and samples of {n}. Use a precedence chart, "
                    + "or smaller samples.");
            }
        }

        return row[0] with { Values = Array.ConvertAll(row[0].Values, score.Tidy) };
    }

    /// <summary>The index of the first value at or above a limit.</summary>
    public int IndexOf(double limit) => Sorted.CountBelow(Values, limit - RankScore.Tolerance);

    /// <summary>The probability of reaching a limit, and with a chance, of the value just below it.</summary>
    public double Tail(double limit, double chance = 0)
    {
        int first = IndexOf(limit);
        return Math.Min(1, Spans.Sum(Masses.AsSpan(first)) + (first > 0 ? chance * Masses[first - 1] : 0));
    }

    public ChartLimits LimitsFor(double rate)
    {
        (int boundary, double tail) = (Values.Length - 1, 0);
        while (boundary > 0 && tail + Masses[boundary] <= rate * (1 + 1e-12))
        {
            tail += Masses[boundary--];
        }

        double? limit = boundary + 1 < Values.Length ? Values[boundary + 1] : null;
        double spare = rate - tail <= 1e-12 * rate ? 0 : rate - tail;
        bool boundaryIsNearer = Masses[boundary] - spare <= spare + (1e-12 * rate);
        return new ChartLimits(limit, tail, Values[boundary], spare / Masses[boundary], boundaryIsNearer ? Values[boundary] : limit);
    }

    private static ScoreLaw Merge(ScoreLaw kept, double keptShare, ScoreLaw moved, double movedShare, double gain)
    {
        double[] values = new double[kept.Values.Length + moved.Values.Length];
        double[] masses = new double[values.Length];
        int count = 0;
        for (int i = 0, j = 0; i + j < values.Length;)
        {
            bool fromKept = j == moved.Values.Length || (i < kept.Values.Length && kept.Values[i] <= moved.Values[j] + gain);
            double value = fromKept ? kept.Values[i] : moved.Values[j] + gain;
            if (count == 0 || value - values[count - 1] > RankScore.Tolerance)
            {
                values[count++] = value;
            }

            masses[count - 1] += fromKept ? keptShare * kept.Masses[i++] : movedShare * moved.Masses[j++];
        }

        return count == values.Length ? new(values, masses) : new(values[..count], masses[..count]);
    }
}
