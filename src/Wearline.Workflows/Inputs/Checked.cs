using Wearline.Lifetimes;
using Wearline.Maintenance;

namespace Wearline.Workflows;

/// <summary>Options that several jobs take, checked and with their defaults.</summary>
internal static class Checked
{
    /// <summary>The costs, with the seed of whatever is simulated to compare them.</summary>
    public static Costs Costs(Costs costs, int seed)
    {
        Require.NonNegative(costs.Preventive ?? 0, OptionId.PreventiveCost);
        Require.NonNegative(costs.Failure ?? 0, OptionId.FailureCost);
        Require.NonNegative(costs.Inspection ?? 0, OptionId.InspectionCost);
        Require.NonNegative(costs.Downtime ?? 0, OptionId.DowntimeCost);
        Require.NonNegative(costs.DiscountRate, OptionId.DiscountRate);
        if (costs.MaxFailureProbability is double cap)
        {
            Require.OpenProbability(cap, OptionId.MaxFailureProbability);
        }

        return costs with { Seed = seed };
    }

    /// <summary>The times at which figures are wanted; null for the usual ones.</summary>
    public static double[]? Times(IEnumerable<double>? at) => at?.Select(time => Require.NonNegative(time,
        $"Each time of {OptionId.At}")).ToArray();

    /// <summary>The fractions failed at which a life is wanted.</summary>
    public static IReadOnlyList<double> Shares(IEnumerable<double>? quantiles) =>
        quantiles?.Select(share => Require.Probability(share, $"Each of {OptionId.Quantiles}")).ToArray() ?? LifeSummary.UsualQuantiles;
}
