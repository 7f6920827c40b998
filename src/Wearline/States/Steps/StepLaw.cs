namespace Wearline.States;

/// <summary>
/// The exact law of the step at which a chain fails, by its forward recursion. The closed form divides by differences of the chances,
/// and is 12 % off when they agree to eight digits. The last row of chances holds for ever.
/// </summary>
internal sealed class StepLaw
{
    /// <summary>How many steps beyond the last row are tabulated. Later ones come from matrix powers.</summary>
    private const int Tabulated = 4096;

    private readonly (double Move, double Stay)[][] chances;
    private readonly List<Moment> table = [];
    private readonly Lock growing = new();

    public StepLaw((double Move, double Stay)[][] chances)
    {
        this.chances = chances;
        table.Add(new Moment([1, .. new double[chances[0].Length - 1]], double.NegativeInfinity, 0));
    }

    /// <summary>The mean number of steps to failure.</summary>
    public double Mean
    {
        get
        {
            int last = chances.Length - 1;
            Moment end = At(last);
            double rest = end.Law.Select((share, i) => share > 0 ? share * chances[last][i..].Sum(chance => 1 / chance.Move) : 0).Sum();
            return Enumerable.Range(0, last).Sum(step => TailsAt(step).Upper) + (Math.Exp(end.LogAlive) * rest);
        }
    }

    public double FailureProbability
    {
        get
        {
            Moment end = At(chances.Length - 1);
            int stuck = Array.FindLastIndex(chances[^1], chance => chance.Move == 0) + 1;
            return 1 - (Math.Exp(end.LogAlive) * Spans.Sum(end.Law.AsSpan(0, stuck)));
        }
    }

    /// <summary>The chances of having failed by a step, and of not having.</summary>
    public Tails TailsAt(double step)
    {
        Moment moment = At(step);
        return Tails.FromSmaller(moment.LogFailed, moment.LogAlive);
    }

    /// <summary>The log of the chance of failing at exactly this step.</summary>
    public double LogChanceAt(double step) => step < 1 ? double.NegativeInfinity : LogFailing(At(step - 1), RowAt(step - 1));

    private static double LogFailing(Moment moment, (double Move, double Stay)[] row) =>
        moment.LogAlive + Math.Log(moment.Law[^1]) + Math.Log(row[^1].Move);

    private static Moment Next(Moment moment, (double Move, double Stay)[] row)
    {
        double[] law = new double[row.Length];
        for (int i = 0; i < law.Length; i++)
        {
            law[i] = (moment.Law[i] * row[i].Stay) + (i > 0 ? moment.Law[i - 1] * row[i - 1].Move : 0);
        }

        double logAlive = moment.LogAlive + Math.Log(Spans.Normalize(law));
        return new Moment(law, Elementary.LogAdd(moment.LogFailed, LogFailing(moment, row)), logAlive);
    }

    private (double Move, double Stay)[] RowAt(double step) => chances[(int)Math.Min(step, chances.Length - 1)];

    private Moment At(double step)
    {
        if (step > chances.Length + Tabulated)
        {
            return Leap(At(chances.Length), step - chances.Length);
        }

        lock (growing)
        {
            while (table.Count <= step)
            {
                table.Add(Next(table[^1], RowAt(table.Count - 1)));
            }

            return table[(int)step];
        }
    }

    private Moment Leap(Moment from, double steps)
    {
        (double Move, double Stay)[] row = chances[^1];
        int size = row.Length;
        double Entry(int i, int j) => i == j ? row[i].Stay : j == i + 1 ? row[i].Move : 0;
        var one = new Passage(
            1, [.. Enumerable.Range(0, size * size).Select(cell => Entry(cell / size, cell % size))], 0,
            [.. new double[size - 1], row[^1].Move], [.. new double[size - 1], row[^1].Move]);
        Passage all = one.Repeated(steps - 1, one);
        double[] law = new double[size];
        MatrixExponential.Multiply(from.Law, all.Moves, size, law);
        double logFailed = Elementary.LogAdd(from.LogFailed, from.LogAlive + Math.Log(Spans.Dot(from.Law, all.Failed)));
        return new Moment(law, logFailed, from.LogAlive + all.LogScale + Math.Log(Spans.Normalize(law)));
    }

    /// <summary>The chain after some steps; the law is that of the survivors.</summary>
    private sealed record Moment(double[] Law, double LogFailed, double LogAlive);
}
