namespace Wearline.Numerics;

/// <summary>
/// A chain that can fail, seen at one time: the logs of the chance that it has failed, that it has not, and of the density.
/// </summary>
internal readonly record struct Absorption(Tails Tails, double LogDensity);

/// <summary>
/// What a stretch of time does to a chain that can fail, from each working state. Stretches compose without any subtraction,
/// so a failure chance of 1e-200 and a survival of 1e-2000 both keep their digits.
/// </summary>
/// <param name="Duration">The length of the stretch.</param>
/// <param name="Moves">The chances of ending in each working state, by rows, divided by a scale.</param>
/// <param name="LogScale">The log of that scale.</param>
/// <param name="Failed">The chance of failing within the stretch.</param>
/// <param name="PartialMean">E[T; T within the stretch].</param>
internal sealed record Passage(double Duration, double[] Moves, double LogScale, double[] Failed, double[] PartialMean)
{
    public int Size => Failed.Length;

    /// <summary>A stretch of a continuous-time chain that fails from each state at the rate in <paramref name="exits"/>.</summary>
    public static Passage Over(Generator working, double[] exits, double time)
    {
        // Two more columns: the failed state, and one that collects the time spent in it at the rate of the fastest state.
        int size = working.Size;
        int order = size + 2;
        double[] matrix = working.Dense(order);
        double pace = 1e-300;
        for (int i = 0; i < size; i++)
        {
            matrix[(i * order) + size] = exits[i];
            matrix[i * (order + 1)] -= exits[i];
            pace = Math.Max(pace, -matrix[i * (order + 1)]);
        }

        matrix[(size * order) + size + 1] = pace;
        double[] full = new double[order * order];
        int halvings = MatrixExponential.ShortStep(matrix, order, time, full, new double[MatrixExponential.WorkLength(order)]);
        var passage = new Passage(Math.ScaleB(time, -halvings), new double[size * size], 0, new double[size], new double[size]);
        for (int i = 0; i < size; i++)
        {
            full.AsSpan(i * order, size).CopyTo(passage.Moves.AsSpan(i * size));
            passage.Failed[i] = full[(i * order) + size];
            passage.PartialMean[i] = (passage.Duration * passage.Failed[i]) - (full[(i * order) + size + 1] / pace);
        }

        for (; halvings > 0; halvings--)
        {
            passage = passage.Then(passage);
        }

        return passage;
    }

    public ReadOnlySpan<double> Row(int state) => Moves.AsSpan(state * Size, Size);

    /// <summary>This stretch, and then another.</summary>
    public Passage Then(Passage next)
    {
        double scale = Math.Exp(LogScale);
        double[] moves = new double[Moves.Length];
        double[] failed = new double[Size];
        double[] partialMean = new double[Size];
        MatrixExponential.Multiply(Moves, next.Moves, Size, moves);
        double logScale = LogScale + next.LogScale + MatrixExponential.Rescale(moves);
        double newScale = Math.Exp(logScale);
        for (int i = 0; i < Size; i++)
        {
            double later = scale * Spans.Dot(Row(i), next.Failed);
            failed[i] = Failed[i] + later;
            partialMean[i] = PartialMean[i] + (scale * Spans.Dot(Row(i), next.PartialMean)) + (Duration * later);

            // While failure is unlikely its chance is the better known, and rounding in the rest would double at every squaring.
            if (failed[i] < 0.5)
            {
                Span<double> row = moves.AsSpan(i * Size, Size);
                Spans.Scale(row, (1 - failed[i]) / (newScale * Spans.Sum(row)));
            }
        }

        return new Passage(Duration + next.Duration, moves, logScale, failed, partialMean);
    }

    /// <summary>This stretch a whole number of times, and then <paramref name="last"/>.</summary>
    public Passage Repeated(double count, Passage last)
    {
        for (Passage power = this; count >= 1; count = Math.Floor(count / 2))
        {
            last = count % 2 == 1 ? power.Then(last) : last;
            power = count >= 2 ? power.Then(power) : power;
        }

        return last;
    }

    /// <summary>The same stretch, at whose end each working state is moved to its <paramref name="target"/>.</summary>
    public Passage Redirected(Func<int, int> target)
    {
        double[] moves = new double[Moves.Length];
        for (int cell = 0; cell < moves.Length; cell++)
        {
            moves[cell - (cell % Size) + target(cell % Size)] += Moves[cell];
        }

        return this with { Moves = moves };
    }

    /// <summary>The law of the failure time at the end of the stretch, from one state.</summary>
    public Absorption From(int state, double[] exits) => new(
        Tails.FromSmaller(Math.Log(Failed[state]), LogScale + Math.Log(Spans.Sum(Row(state)))),
        LogScale + Math.Log(Spans.Dot(Row(state), exits)));
}
