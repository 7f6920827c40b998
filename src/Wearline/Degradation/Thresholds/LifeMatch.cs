using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>
/// A gamma process from level 0 whose life at a known threshold follows a given law, such as an expert's (Paroissin, 2015,
/// section 6.1.3). Every scale has a trend that matches exactly, so the scale is an input: lives cannot tell it.
/// </summary>
public sealed class LifeMatch
{
    private const int MaxSteps = 500;
    private const int FreeKnots = 121;

    /// <summary>The tanh-sinh rule over the probability of having failed.</summary>
    private static readonly (Tails Share, double Weight)[] Rule =
    [
        .. from step in Enumerable.Range(-75, 151)
           let share = Tails.FromLogOdds(Math.PI * Math.Sinh(step / 24.0))
           select (share, Math.PI * Math.Cosh(step / 24.0) * share.Lower * share.Upper / 24),
    ];

    private LifeMatch(Lifetime target, double threshold, GammaProcess process)
    {
        Process = process;
        Lifetime life = process.TimeToReach(threshold);
        double Gap(Tails share) => life.Cdf(target.Quantile(share)) - share.Lower;
        double Peak(int sign) =>
            -LineSearch.Scan(logOdds => -sign * Gap(Tails.FromLogOdds(logOdds)), Grid.Linear(-14, 14, 1000), tolerance: 1e-6).Value;
        CramerVonMises = Rule.Sum(node => node.Weight * Math.Pow(Gap(node.Share), 2));
        KolmogorovSmirnov = Math.Max(Peak(1), Peak(-1));
    }

    /// <summary>The process that was found.</summary>
    public GammaProcess Process { get; }

    /// <summary>The mean squared gap between its life's cdf and the target's, over the target law.</summary>
    public double CramerVonMises { get; }

    /// <summary>The largest gap between the two cdfs.</summary>
    public double KolmogorovSmirnov { get; }

    /// <summary>The power trend with the least Cramér-von Mises distance.</summary>
    public static LifeMatch Power(Lifetime target, double threshold, double scale)
    {
        Lifetime onShape = OnShapeClock(target, threshold, scale);
        double median = target.Quantile(0.5);
        double[] logTimes = [.. Rule.Select(node => Math.Log(target.Quantile(node.Share) / median))];
        double exponent =
            Math.Log(onShape.Quantile(0.75) / onShape.Quantile(0.25)) / Math.Log(target.Quantile(0.75) / target.Quantile(0.25));
        Vector<double> best = LeastSquares(onShape, logTimes, Vector<double>.Build.Dense([Math.Log(onShape.Quantile(0.5)), exponent]));
        return new LifeMatch(target, threshold, new GammaProcess(Math.Exp(best[0] - (best[1] * Math.Log(median))), scale, best[1]));
    }

    /// <summary>A piecewise linear trend through 121 points of <see cref="ExactShape"/>, from 1e-6 failed to 1e-6 surviving.</summary>
    public static LifeMatch Free(Lifetime target, double threshold, double scale)
    {
        Lifetime onShape = OnShapeClock(target, threshold, scale);
        Tails[] shares = [.. Grid.Linear(-4.75, 4.75, FreeKnots).Select(Gaussian.Tails)];
        (double Time, double Shape)[] points =
            [.. shares.Select(share => (Time: target.Quantile(share), onShape.Quantile(share))).Prepend((0, 0)).DistinctBy(
                point => point.Item1)];
        double[] rates = [.. points.Zip(points.Skip(1), (from, to) => (to.Shape - from.Shape) / (to.Time - from.Time))];
        var clock = new PiecewiseClock([.. points[1..^1].Select(point => point.Time)], Array.ConvertAll(rates, rate => rate / rates[0]));
        return new LifeMatch(target, threshold, new GammaProcess(rates[0], scale, 0, new ProcessSetup(clock), new LevelScale()));
    }

    /// <summary>The shape that a process must have gained by <paramref name="time"/> for its life to follow the target exactly.</summary>
    public static double ExactShape(Lifetime target, double threshold, double scale, double time) =>
        OnShapeClock(target, threshold, scale).Quantile(target.Tails(Require.NonNegative(time, "The time")));

    private static GammaPassage OnShapeClock(Lifetime target, double threshold, double scale) =>
        target.FailureProbability < 1 || target.Cdf(0) > 0
            ? throw new InputException("Under a gamma process every unit fails, and none at age 0. Give a target law of that kind.")
            : new GammaPassage(1, Require.Positive(threshold, "The threshold") / Require.Positive(scale, "The scale"));

    // Gauss-Newton steps in the log shape at the target's median and the exponent.
    private static Vector<double> LeastSquares(Lifetime onShape, double[] logTimes, Vector<double> point)
    {
        double Shape(Vector<double> at, int node) => Math.Exp(Math.Clamp(at[0] + (at[1] * logTimes[node]), -600, 300));
        Vector<double> Gaps(Vector<double> at) =>
            Vector<double>.Build.Dense(Rule.Length, i => Math.Sqrt(Rule[i].Weight) * (Rule[i].Share.Lower - onShape.Cdf(Shape(at, i))));
        for (int step = 0; step < MaxSteps; step++)
        {
            Vector<double> gaps = Gaps(point);
            Matrix<double> slopes = Matrix<double>.Build.Dense(Rule.Length, 2, (i, j) => double.IsFinite(logTimes[i])
                ? Math.Sqrt(Rule[i].Weight) * Shape(point, i) * onShape.Density(Shape(point, i)) * (j == 0 ? 1 : logTimes[i])
                : 0);
            Vector<double> move = slopes.QR().Solve(gaps);
            if ((slopes * move).L2Norm() < 1e-11)
            {
                return point + move;
            }

            for (int halving = 0; halving < 30 && !(Gaps(point + move).L2Norm() <= gaps.L2Norm() + 1e-13); halving++)
            {
                move /= 2;
            }

            point += move;
        }

        throw new ConvergenceException("The search for the closest power trend", MaxSteps);
    }
}
