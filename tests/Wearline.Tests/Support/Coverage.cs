using MathNet.Numerics.Distributions;
using Wearline.Inference;

namespace Wearline.Tests;

/// <summary>
/// Tests 95 % intervals from both sides. A count of a few hundred cannot tell 95 % from 100 %, but the sizes of the errors can:
/// each error, in the standard errors that its own interval claims, should be a standard normal score.
/// </summary>
internal static class Coverage
{
    private const double NormalQuantile = 1.959964;

    /// <summary>Intervals from small samples are this much wider by design, as Student's are with six degrees of freedom.</summary>
    private const double AllowedWidening = 1.25;

    private const double FalseAlarmRate = 1e-3;

    /// <summary>The intervals hold the truth often enough, and are no wider than their errors call for.</summary>
    public static void IsHonest(double truth, IEnumerable<Estimate> estimates) => IsHonest(estimates.Select(estimate => (truth, estimate)));

    public static void IsHonest(IEnumerable<(double Truth, Estimate Estimate)> trials)
    {
        (double Truth, Estimate Estimate)[] all = [.. trials];
        Near.Frequency(0.95, all.Count(trial => trial.Estimate.Holds(trial.Truth)), all.Length);
        IsNotTooWide(all);
    }

    public static void IsNotTooWide(IEnumerable<(double Truth, Estimate Estimate)> trials)
    {
        double[] scores = [.. trials.Where(trial => trial.Estimate.Lower is not null).Select(trial => Score(trial.Truth, trial.Estimate))];
        double widening = 1 / Math.Sqrt(scores.Average(score => score * score));
        double most = AllowedWidening * Math.Sqrt(scores.Length / ChiSquared.InvCDF(scores.Length, FalseAlarmRate));
        Assert.True(
            widening <= most, $"{scores.Length} intervals are {widening:F2} times as wide as their errors; at most {most:F2} passes.");
    }

    // An interval may be lopsided, so the side that faces the truth gives the standard error.
    private static double Score(double truth, Estimate estimate)
    {
        double end = truth > estimate.Value ? estimate.Upper.Value : estimate.Lower.Value;
        return truth == estimate.Value ? 0 : NormalQuantile * (truth - estimate.Value) / (end - estimate.Value);
    }
}
