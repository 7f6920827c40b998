using Wearline.Degradation;
using Wearline.Models;

namespace Wearline.Workflows;

/// <summary>The stresses or covariates that a command must find as columns of its file.</summary>
internal static class ConditionColumns
{
    /// <summary>For a fit, those that were asked for.</summary>
    public static IEnumerable<string> StressNames(this ProcessOptions options) => options.Stresses?.Select(stress => stress.Name) ?? [];

    /// <summary>For a forecast, those of the model that are not planned for all units.</summary>
    public static string[] Unplanned(IEnumerable<Condition> ofModel, IEnumerable<Condition> planned) =>
        [.. ofModel.Select(one => one.Name).Except(planned.Select(one => one.Name), StringComparer.OrdinalIgnoreCase)];
}
