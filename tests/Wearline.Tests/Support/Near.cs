namespace Wearline.Tests;

internal static class Near
{
    /// <summary>Equal in relative terms. NaN is near nothing.</summary>
    public static void Relative(double expected, double actual, double tolerance) => Assert.True(
        expected == actual || Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
        $"Expected {expected:R} within {tolerance}, got {actual:R}.");

    /// <summary>A count of successes within four standard errors of its probability.</summary>
    public static void Frequency(double probability, int successes, int trials) => Assert.True(
        Math.Abs(successes - (probability * trials)) <= 4 * Math.Sqrt(probability * (1 - probability) * trials),
        $"Expected a share of {probability}, got {successes} of {trials}.");
}
