namespace Wearline.Numerics;

/// <summary>
/// Solves -T x = b, where T is the working block of a generator. Each pivot is the sum of the rates that leave its state, so nothing
/// is subtracted (Grassmann, Taksar and Heyman, 1985). Ordinary elimination gives negative mean lives when failure is rare.
/// </summary>
internal sealed class SojournSolver
{
    private readonly int size;
    private readonly int band;
    private readonly double[][] rows;
    private readonly double[] pivots;

    public SojournSolver(Generator working, double[] exits)
    {
        size = working.Size;
        band = Bandwidth(working);
        rows = [.. Enumerable.Range(0, size).Select(_ => new double[(2 * band) + 1])];
        pivots = new double[size];

        // A state that cannot fail ends the count, like a failure but without its reward.
        bool[] able = AbleToFail(working, exits);
        double[] leaving = [.. exits];
        foreach (Jump jump in working.Jumps)
        {
            (able[jump.To] ? ref Rate(jump.From, jump.To) : ref leaving[jump.From]) += jump.Rate;
        }

        for (int last = size - 1; last >= 0; last--)
        {
            pivots[last] = able[last] ? leaving[last] + Spans.Sum(Earlier(last, last)) : double.PositiveInfinity;
            for (int state = Math.Max(0, last - band); state < last; state++)
            {
                if (Rate(state, last) > 0)
                {
                    double share = Rate(state, last) / pivots[last];
                    Spans.AddScaled(Earlier(state, last), share, Earlier(last, last));
                    leaving[state] += share * leaving[last];
                }
            }
        }
    }

    public static int Bandwidth(Generator working) => working.Jumps.Select(jump => Math.Abs(jump.From - jump.To)).DefaultIfEmpty().Max();

    public static bool[] AbleToFail(Generator working, double[] exits)
    {
        bool[] able = new bool[working.Size];
        working.Reaching(Enumerable.Range(0, working.Size).Where(state => exits[state] > 0)).ForEach(state => able[state] = true);
        return able;
    }

    /// <summary>From each state, the mean total of a reward per unit of time, for as long as failure lies ahead.</summary>
    public double[] Accumulated(double[] reward)
    {
        double[] x = [.. reward];
        for (int last = size - 1; last > 0; last--)
        {
            for (int state = Math.Max(0, last - band); state < last; state++)
            {
                x[state] += Rate(state, last) > 0 ? Rate(state, last) / pivots[last] * x[last] : 0;
            }
        }

        for (int state = 0; state < size; state++)
        {
            x[state] = (x[state] + Spans.Dot(Earlier(state, state), x.AsSpan(Math.Max(0, state - band)))) / pivots[state];
        }

        return x;
    }

    private ref double Rate(int from, int to) => ref rows[from][band + to - from];

    /// <summary>The rates from a state into the band of states before <paramref name="last"/>.</summary>
    private Span<double> Earlier(int from, int last) => rows[from].AsSpan(band + Math.Max(0, last - band) - from, Math.Min(band, last));
}
