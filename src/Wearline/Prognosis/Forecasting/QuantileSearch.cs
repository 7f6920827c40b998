namespace Wearline.Prognosis;

/// <summary>
/// A secant search that its caller drives one evaluation at a time. It works on the normal score of the cdf against
/// the log of time, which for wear is nearly a straight line, and falls back on bisection.
/// </summary>
internal sealed class QuantileSearch
{
    public const int MaxRounds = 60;

    private double low = double.NegativeInfinity;
    private double high = double.PositiveInfinity;
    private double point;
    private double lastPoint = double.NaN;
    private double lastGap;

    public double? Result { get; private set; }

    /// <summary>The time at which the cdf is wanted next.</summary>
    public double Next => Math.Exp(point);

    public static QuantileSearch Known(double time) => new() { Result = time };

    public static QuantileSearch From(double guess) => new() { point = Math.Log(Math.Clamp(guess, 1e-300, 1e300)) };

    /// <summary>Starts from a time whose gap is already known.</summary>
    public static QuantileSearch Beside(double time, double gap)
    {
        QuantileSearch search = From(time);
        search.Take(gap);
        return search;
    }

    /// <summary>Takes the normal score at <see cref="Next"/>, less the one that is sought.</summary>
    public void Take(double gap)
    {
        if (Result is not null)
        {
            return;
        }

        (low, high) = gap < 0 ? (point, high) : (low, point);
        double moved = point - lastPoint;
        double step = double.IsNaN(moved) ? -0.2 * Math.Clamp(gap, -3, 3) : -gap * moved / (gap - lastGap);
        (lastPoint, lastGap) = (point, gap);
        if (gap == 0 || (Math.Abs(gap) < 1e-7 && Math.Abs(step) < 1e-7 && Math.Abs(moved) < 1e-3))
        {
            Result = Math.Exp(point + (gap == 0 ? 0 : step));
            return;
        }

        double reach = double.IsNaN(moved) ? 1 : (4 * Math.Abs(moved)) + 0.1;
        point = point + step > low && point + step < high ? point + Math.Clamp(step, -reach, reach)
            : double.IsFinite(high - low) ? (low + high) / 2
            : point - Math.CopySign(reach, gap);
        point = Math.Clamp(point, -700, 700);
    }
}
