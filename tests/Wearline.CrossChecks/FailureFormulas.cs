using Wearline.Numerics;
using Wearline.Repairs;

namespace Wearline.CrossChecks;

/// <summary>Published figures of repairable parts.</summary>
internal static class FailureFormulas
{
    /// <summary>The Laplace transform of the chance of being down, for a constant failure rate and a repair of Erlang stages.</summary>
    public static double ErlangTransform(double failureRate, double repairRate, int stages, double s)
    {
        double g = -Elementary.Expm1(-stages * Elementary.Log1p(s / (stages * repairRate)));
        return failureRate * g / (s * (s + (failureRate * g)));
    }

    /// <summary>The published interval of the ratio, a (1 +- z se), which covers too seldom in small samples.</summary>
    public static double[] AsymptoticInterval(this GapRegression found, double confidence) =>
        (Significance.CriticalValue(confidence) * found.A.StandardError) is double reach
        ? [found.A.Value - reach, found.A.Value + reach]
        : [];
}
