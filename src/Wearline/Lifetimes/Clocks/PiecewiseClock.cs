namespace Wearline.Degradation;

/// <summary>Straight pieces that meet at knots. It also serves as the exposure under a stress that changes in steps.</summary>
internal sealed class PiecewiseClock : Clock
{
    private readonly double[] knots;
    private readonly double[] slopes;

    public PiecewiseClock(double[] knots, double[] slopes)
    {
        Require.That(slopes.Length == knots.Length + 1, slopes.Length, "The number of slopes", "one more than the number of knots");
        for (int i = 0; i < knots.Length; i++)
        {
            Require.That(
                knots[i] > (i == 0 ? 0 : knots[i - 1]) && double.IsFinite(knots[i]), knots[i], "Each knot", "above 0 and the knot before");
            Require.NonNegative(slopes[i], "Each slope");
        }

        Require.Positive(slopes[^1], "The last slope");
        this.knots = knots;
        this.slopes = slopes;
    }

    public override double? SteadyRate => knots.Length == 0 ? slopes[0] : null;

    public override IEnumerable<double> Kinks => knots;

    public override bool IsStraightBetweenKinks => true;

    public static string SlopeName(int piece) => $"slope_{piece + 1}";

    public static PiecewiseClock ReadPieces(SpecReader spec)
    {
        double[] knots = spec.List<double>("knots");
        return new PiecewiseClock(
            knots, [.. Enumerable.Range(0, knots.Length + 1).Select(i => spec.Number(SlopeName(i), i == 0 ? 1 : null))]);
    }

    public override double Increment(double age, double span)
    {
        double sum = 0;
        int piece = PieceAt(age);
        for (; piece < knots.Length && knots[piece] - age < span; age = knots[piece++])
        {
            sum += slopes[piece] * (knots[piece] - age);
            span -= knots[piece] - age;
        }

        return sum + (slopes[piece] * span);
    }

    public override double Span(double age, double increment)
    {
        double span = 0;
        int piece = PieceAt(age);
        for (; piece < knots.Length && slopes[piece] * (knots[piece] - age) < increment; age = knots[piece++])
        {
            increment -= slopes[piece] * (knots[piece] - age);
            span += knots[piece] - age;
        }

        return increment == 0 ? span : span + (increment / slopes[piece]);
    }

    public override double Rate(double age) => slopes[PieceAt(age)];

    public override ModelSpec Write(ModelSpec spec) =>
        slopes.Index().Aggregate(spec.WithList("knots", knots), (sofar, slope) => sofar.With(SlopeName(slope.Index), slope.Item));

    private int PieceAt(double age) => Array.BinarySearch(knots, age) is var found and >= 0 ? found + 1 : ~Array.BinarySearch(knots, age);
}
