using MathNet.Numerics.Statistics;

namespace Wearline.Populations;

/// <summary>The rule "positive when the marker is at least the cut-off".</summary>
/// <param name="Cutoff">An observed value.</param>
/// <param name="Sensitivity">The share of the positives that it finds.</param>
/// <param name="Specificity">The share of the negatives that it passes.</param>
public sealed record RocPoint(double Cutoff, double Sensitivity, double Specificity)
{
    /// <summary>Their sum less 1.</summary>
    public double Youden => Sensitivity + Specificity - 1;
}

/// <summary>How well a marker, such as a condition indicator, tells two classes apart. High values stand for positive.</summary>
/// <param name="Area">The chance that a positive is above a negative, with DeLong's standard error.</param>
/// <param name="Best">The lowest cut-off with the largest Youden index. Chosen on these data, it flatters itself.</param>
/// <param name="Curve">Every cut-off, ascending.</param>
public sealed record Roc(Estimate Area, RocPoint Best, IReadOnlyList<RocPoint> Curve)
{
    /// <summary>Works out the curve. The direction is never flipped: negate the marker if low values are positive.</summary>
    public static Roc Of(IReadOnlyList<double> positives, IReadOnlyList<double> negatives, double confidence = 0.95)
    {
        int n1 = Require.AtLeast(positives.Count, 1, "The number of positives");
        int n0 = Require.AtLeast(negatives.Count, 1, "The number of negatives");
        double critical = Significance.CriticalValue(Require.Confidence(confidence));

        // A value's rank among all, less its rank in its class, counts the other class below it.
        double[] ranks = Ranking.Of(positives.Concat(negatives));
        double[] beaten = [.. Ranking.Of(positives).Select((own, i) => (ranks[i] - own) / n0)];
        double[] beating = [.. Ranking.Of(negatives).Select((own, i) => (ranks[n1 + i] - own) / n1)];
        (double area, double error) = (beaten.Average(), Math.Sqrt((beaten.Variance() / n1) + (beating.Variance() / n0)));
        Estimate estimate = error > 0
            ? DeltaMethod.Interval(area, error / Math.Exp(Gaussian.LogDensity(Gaussian.Quantile(area))), critical, Domain.Probability)
            : new Estimate(area, error == 0 ? 0 : null);

        List<(RocPoint Point, long Merit)> curve = [];
        (long found, long passed) = (n1, 0);
        foreach (IGrouping<double, bool> same in positives.Select(x => (x, true)).Concat(negatives.Select(x => (x, false)))
            .GroupBy(one => one.x, one => one.Item2).OrderBy(same => same.Key))
        {
            curve.Add((new RocPoint(same.Key, (double)found / n1, (double)passed / n0), (found * n0) + (passed * n1)));
            (found, passed) = (found - same.Count(positive => positive), passed + same.Count(positive => !positive));
        }

        return new Roc(estimate, curve.MaxBy(one => one.Merit).Point, [.. curve.Select(one => one.Point)]);
    }
}
