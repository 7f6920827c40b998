using System.Runtime.CompilerServices;

namespace Wearline.Numerics;

/// <summary>
/// u exp(Qt) w and its derivatives in the rates, for many times at once and without allocating. With R = I + Q/q, it is
/// exp(-qt) times a power series in qt whose coefficients u R^j w are found once (Jensen, 1953). They are all 0 or more, so repeated
/// or complex eigenvalues are no special case. A time too long for the series goes through a block exponential (Van Loan, 1978).
/// </summary>
/// <remarks>One instance serves one thread. Edge e leads from <c>from[e]</c> to <c>to[e]</c>.</remarks>
internal sealed class UniformizedSeries(int size, int[] from, int[] to)
{
    /// <summary>The largest qt for the series.</summary>
    private const double Longest = 200;

    private static readonly double[] Reciprocals = Table(1024, j => 1.0 / j);

    /// <summary>For each multiple of 1/4, a number of terms beyond which a Poisson law of that mean has less than 1e-17 left.</summary>
    private static readonly double[] PoissonReach = Table((4 * (int)Longest) + 2, i => 12 + (i / 4.0) + (8.7 * Math.Sqrt(i / 4.0)));

    private readonly double[] moves = new double[from.Length];
    private readonly double[] stays = new double[size];
    private readonly double[] spare = new double[2 * size];
    private double[] powers = [];
    private double[] series = [];
    private double[] dense = [];
    private double pace;

    public double[] Rates { get; } = new double[from.Length];

    /// <summary>The total rate out of each state.</summary>
    public double[] Outflow { get; } = new double[size];

    /// <summary>After <see cref="Score"/>, the derivative of its result in u.</summary>
    public double[] StartSlope { get; } = new double[size];

    /// <summary>After <see cref="Score"/>, the derivative of its result in w.</summary>
    public double[] EndSlope { get; } = new double[size];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRates(ReadOnlySpan<double> rates)
    {
        rates.CopyTo(Rates);
        Array.Clear(Outflow);
        pace = 1e-300;
        for (int e = 0; e < from.Length; e++)
        {
            Outflow[from[e]] += rates[e];
            pace = Math.Max(pace, Outflow[from[e]]);
        }

        for (int e = 0; e < from.Length; e++)
        {
            moves[e] = rates[e] / pace;
        }

        for (int state = 0; state < size; state++)
        {
            stays[state] = (pace - Outflow[state]) / pace;
        }
    }

    /// <summary>Replaces a law by the law after a time; by NaN if a rate is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<double> law, double time)
    {
        // A large sparse chain is cheaper in several short stretches than through its dense matrix.
        double stretches = Math.Ceiling(pace * time / Longest);
        if (!(stretches <= Math.Max(1, size * size / 16)))
        {
            AdvanceDense(law, time);
            return;
        }

        double x = pace * time / stretches;
        Span<double> now = spare.AsSpan(0, size);
        Span<double> next = spare.AsSpan(size, size);
        for (int stretch = 0; stretch < stretches; stretch++)
        {
            law.CopyTo(now);
            double weight = Math.Exp(-x);
            Spans.Scale(law, weight);
            for (int j = 1, terms = Terms(x); j < terms; j++)
            {
                StepForward(now, next);
                weight *= x * Reciprocals[j];
                Spans.AddScaled(law, weight, next);
                Span<double> free = now;
                now = next;
                next = free;
            }
        }
    }

    /// <summary>
    /// The sum of count × ln(u exp(Qt) w) over ascending times. Its derivative in each rate is added to <paramref name="slopes"/>.
    /// </summary>
    public double Score(
        ReadOnlySpan<double> u, ReadOnlySpan<double> w, ReadOnlySpan<double> times, ReadOnlySpan<double> counts, Span<double> slopes)
    {
        Array.Clear(StartSlope);
        Array.Clear(EndSlope);
        double sum = 0;
        int end = times.Length;
        for (; end > 0 && !(pace * times[end - 1] <= Longest); end--)
        {
            sum += ScoreDense(u, w, times[end - 1], counts[end - 1], slopes);
        }

        return end == 0 ? sum : sum + ScoreSeries(u, w, times[..end], counts, slopes);
    }

    private static double[] Table(int length, Func<int, double> entry)
    {
        double[] table = new double[length];
        for (int i = 0; i < length; i++)
        {
            table[i] = entry(i);
        }

        return table;
    }

    private static Span<double> Room(ref double[] buffer, int length) =>
        (buffer.Length < length ? buffer = new double[2 * length] : buffer).AsSpan(0, length);

    // A state may take size - 1 steps to reach, and needs the whole Poisson law after them for its relative accuracy.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Terms(double x) => Math.Min((int)PoissonReach[(int)(4 * x) + 1] + size, Reciprocals.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StepForward(ReadOnlySpan<double> now, Span<double> next)
    {
        for (int state = 0; state < stays.Length; state++)
        {
            next[state] = now[state] * stays[state];
        }

        for (int e = 0; e < moves.Length; e++)
        {
            next[to[e]] += now[from[e]] * moves[e];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ScoreSeries(
        ReadOnlySpan<double> u, ReadOnlySpan<double> w, ReadOnlySpan<double> times, ReadOnlySpan<double> counts, Span<double> slopes)
    {
        int terms = Terms(pace * times[^1]);
        Span<double> rows = Room(ref powers, terms * size);
        Span<double> all = Room(ref series, 3 * terms);
        Span<double> coefficients = all[..terms];
        Span<double> weights = all.Slice(terms, terms);
        u.CopyTo(rows);
        coefficients[0] = Spans.Dot(u, w);
        for (int j = 1; j < terms; j++)
        {
            StepForward(rows.Slice((j - 1) * size, size), rows.Slice(j * size, size));
            coefficients[j] = Spans.Dot(w, rows.Slice(j * size, size));
        }

        // The weights collect the derivative of the sum in each coefficient.
        weights.Clear();
        double sum = 0;
        for (int i = 0; i < times.Length; i++)
        {
            double x = pace * times[i];
            Span<double> monomials = all.Slice(2 * terms, Terms(x));
            double monomial = monomials[0] = 1;
            double value = coefficients[0];
            for (int j = 1; j < monomials.Length; j++)
            {
                monomials[j] = monomial *= x * Reciprocals[j];
                value += monomial * coefficients[j];
            }

            sum += counts[i] * (Math.Log(value) - x);
            Spans.AddScaled(weights[..monomials.Length], counts[i] / value, monomials);
        }

        Backpropagate(rows, weights, w, slopes);
        return sum;
    }

    // The derivative in u R^j is weight_j w + R times that in u R^(j+1). A rate enters R at (from, to), and with a minus at (from, from).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backpropagate(ReadOnlySpan<double> rows, ReadOnlySpan<double> weights, ReadOnlySpan<double> w, Span<double> slopes)
    {
        Span<double> later = spare.AsSpan(0, size);
        Span<double> now = spare.AsSpan(size, size);
        later.Clear();
        double perRate = 1 / pace;
        for (int j = weights.Length - 1; j >= 0; j--)
        {
            ReadOnlySpan<double> row = rows.Slice(j * size, size);
            for (int state = 0; state < row.Length; state++)
            {
                now[state] = (weights[j] * w[state]) + (stays[state] * later[state]);
                EndSlope[state] += weights[j] * row[state];
            }

            for (int e = 0; e < moves.Length; e++)
            {
                now[from[e]] += moves[e] * later[to[e]];
                slopes[e] += row[from[e]] * (later[to[e]] - later[from[e]]) * perRate;
            }

            Span<double> free = later;
            later = now;
            now = free;
        }

        Spans.AddScaled(StartSlope, 1, later);
    }

    private void AdvanceDense(Span<double> law, double time)
    {
        if (!double.IsFinite(pace))
        {
            law.Fill(double.NaN);
            return;
        }

        int cells = size * size;
        Span<double> room = Room(ref dense, 4 * cells);
        room[..cells].Clear();
        WriteGenerator(room, size, 0);
        MatrixExponential.Stochastic(room[..cells], size, time, room.Slice(cells, cells), room[(2 * cells)..]);
        MatrixExponential.Multiply(law, room.Slice(cells, cells), size, spare);
        spare.AsSpan(0, size).CopyTo(law);
    }

    // The exponential of [[Q, w u], [0, Q]] has P on its diagonal, and at (b, size + a) the derivative of u P w in Q_ab.
    private double ScoreDense(ReadOnlySpan<double> u, ReadOnlySpan<double> w, double time, double count, Span<double> slopes)
    {
        double link = pace / (Spans.Sum(u) * Spans.Sum(w));
        if (!(pace * time < 1e11 && double.IsFinite(link)))
        {
            return double.NegativeInfinity;
        }

        int order = 2 * size;
        int cells = order * order;
        Span<double> room = Room(ref dense, 4 * cells);
        Span<double> block = room.Slice(cells, cells);
        room[..cells].Clear();
        WriteGenerator(room, order, 0);
        WriteGenerator(room, order, size);
        for (int state = 0; state < size; state++)
        {
            Spans.AddScaled(room.Slice((state * order) + size, size), link * w[state], u);
        }

        double logScale = MatrixExponential.Scaled(room[..cells], order, time, block, room[(2 * cells)..]);
        double value = 0;
        for (int state = 0; state < size; state++)
        {
            value += u[state] * Spans.Dot(w, block.Slice(state * order, size));
        }

        for (int state = 0; state < size; state++)
        {
            StartSlope[state] += count / value * Spans.Dot(w, block.Slice(state * order, size));
            Spans.AddScaled(EndSlope, count / value * u[state], block.Slice(state * order, size));
        }

        for (int e = 0; e < from.Length; e++)
        {
            slopes[e] += count / value * (block[(to[e] * order) + size + from[e]] - block[(from[e] * order) + size + from[e]]) / link;
        }

        return count * (Math.Log(value) + logScale);
    }

    private void WriteGenerator(Span<double> matrix, int order, int corner)
    {
        for (int e = 0; e < from.Length; e++)
        {
            matrix[((corner + from[e]) * order) + corner + to[e]] += Rates[e];
            matrix[(corner + from[e]) * (order + 1)] -= Rates[e];
        }
    }
}
