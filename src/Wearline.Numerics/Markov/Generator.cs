namespace Wearline.Numerics;

/// <summary>A move between two different states of a Markov chain.</summary>
internal sealed record Jump(int From, int To, double Rate);

/// <summary>The generator of a continuous-time Markov chain on the states 0 to size - 1. Laws are row vectors.</summary>
internal sealed class Generator
{
    public Generator(int size, IEnumerable<Jump> jumps)
    {
        Size = size;
        Jumps = [.. jumps.Where(jump => jump.Rate > 0 && jump.From != jump.To)];
        Outflow = new double[size];
        foreach (Jump jump in Jumps)
        {
            Outflow[jump.From] += jump.Rate;
        }
    }

    public int Size { get; }

    /// <summary>The jumps of positive rate.</summary>
    public Jump[] Jumps { get; }

    /// <summary>The total rate out of each state.</summary>
    public double[] Outflow { get; }

    /// <summary>From a square matrix, whose diagonal is not read.</summary>
    public static Generator FromRows(IReadOnlyList<IReadOnlyList<double>> rows) =>
        new(rows.Count, rows.SelectMany((row, from) => row.Select((rate, to) => new Jump(from, to, rate))));

    /// <summary>The matrix by rows, in the top left corner of one of the given order.</summary>
    public double[] Dense(int order)
    {
        double[] matrix = new double[order * order];
        foreach (Jump jump in Jumps)
        {
            matrix[(jump.From * order) + jump.To] += jump.Rate;
            matrix[jump.From * (order + 1)] -= jump.Rate;
        }

        return matrix;
    }

    /// <summary>The transition probabilities over a time, by rows.</summary>
    public double[][] Transition(double time)
    {
        double[] result = new double[Size * Size];
        MatrixExponential.Stochastic(Dense(Size), Size, time, result, new double[MatrixExponential.WorkLength(Size)]);
        return [.. result.Chunk(Size)];
    }

    /// <summary>The law after a time, from one state.</summary>
    public double[] LawAt(int start, double time)
    {
        var series = new UniformizedSeries(Size, [.. Jumps.Select(jump => jump.From)], [.. Jumps.Select(jump => jump.To)]);
        series.SetRates([.. Jumps.Select(jump => jump.Rate)]);
        double[] law = new double[Size];
        law[start] = 1;
        series.Advance(law, time);
        return law;
    }

    /// <summary>The states that can be reached from the given ones, themselves included, nearest first.</summary>
    public List<int> Reachable(IEnumerable<int> starts) => Search(starts, Jumps.ToLookup(jump => jump.From, jump => jump.To));

    /// <summary>The states from which the given ones can be reached, themselves included.</summary>
    public List<int> Reaching(IEnumerable<int> ends) => Search(ends, Jumps.ToLookup(jump => jump.To, jump => jump.From));

    private static List<int> Search(IEnumerable<int> starts, ILookup<int, int> neighbours)
    {
        HashSet<int> seen = [];
        List<int> found = [.. starts.Where(seen.Add)];
        for (int next = 0; next < found.Count; next++)
        {
            found.AddRange(neighbours[found[next]].Where(seen.Add));
        }

        return found;
    }
}
