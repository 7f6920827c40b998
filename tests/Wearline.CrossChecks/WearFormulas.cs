using MathNet.Numerics.LinearAlgebra;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.CrossChecks;

/// <summary>Published figures of the wear processes, formed from what the product computes.</summary>
internal static class WearFormulas
{
    /// <summary>The number of units times the variance of an exponential onset's rate, under evenly spaced inspections.</summary>
    public static double PlannedRateVariance(double rate, double gap, double inspections) =>
        Math.Pow(2 * Math.Sinh(rate * gap / 2) / gap, 2) / -Elementary.Expm1(-rate * gap * inspections);

    /// <summary>The covariance of some figures of the onset's law.</summary>
    public static Matrix<double> CovarianceOf(this OnsetEstimate onset, Func<Lifetime, double[]> figures)
    {
        Matrix<double> slopes = onset.Slopes(figures);
        return slopes * onset.Covariance * slopes.Transpose();
    }

    /// <summary>The mean life with the thesis's interval, which is normal and symmetric.</summary>
    public static Estimate PublishedMeanLife(this OnsetHistories histories, string law, double distance, double confidence)
    {
        double mu = histories.Drift;
        if (!(mu > 0))
        {
            return new Estimate(double.PositiveInfinity);
        }

        var onset = new OnsetEstimate(histories, law);
        double mean = Fit.Parse<Lifetime>($"{onset.Spec}").Mean + (distance / mu);
        double variance = onset.CovarianceOf(near => [near.Mean])[0, 0] + Math.Pow(distance * histories.DriftError / (mu * mu), 2);
        return DeltaMethod.Interval(mean, Math.Sqrt(variance), Significance.CriticalValue(confidence), Domain.Real);
    }

    /// <summary>The number of units whose first worn reading is at each of some ages.</summary>
    public static int[] FirstSeen(this OnsetHistories histories, IEnumerable<double> ages) =>
        [.. ages.Select(age => histories.Windows.Count(window => window.By == age))];

    /// <summary>The discounted chance that a level is left for good without a jump.</summary>
    public static double LastCreep(this PerturbedMotion motion, double discount, double level) =>
        motion.Diffusion / 2 * motion.ReturnDecay * motion.Measure(discount).Potential(level);

    public static double ShapeRateQuantile(this GammaQuadrature posterior, double probability) =>
        Math.Exp(posterior.Marginal.AtScore(Gaussian.Quantile(probability)));

    /// <summary>A quantile of the mean wear per unit of time.</summary>
    public static double WearRateQuantile(this GammaQuadrature posterior, double probability) => Roots.OfIncreasing(
        rate => posterior.Rows.Sum(row => row.Weight * row.LogScale.Cdf(Math.Log(rate) - row.LogShapeRate)) - probability,
        Math.Exp(posterior.LogShapeRate + posterior.LogScale));

    /// <summary>The mean level at each knot, where the wear is the log of the ratio to <paramref name="start"/>.</summary>
    public static double[] GeometricMeans(this FreeTrendEstimate trend, double start) =>
        [.. trend.Values.Select((value, k) => start * Math.Exp(value + (trend.Variance(trend.Ages[k], value) / 2)))];
}
