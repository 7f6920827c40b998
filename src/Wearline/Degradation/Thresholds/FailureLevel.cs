namespace Wearline.Degradation;

/// <summary>Checks of the level at which a unit has failed. Each returns that level.</summary>
internal static class FailureLevel
{
    /// <summary>Refuses a threshold that is missing, or that a new unit is already past.</summary>
    public static double Check(WearProcess process, double? threshold)
    {
        if (threshold is not double level)
        {
            throw new InputException($"A wear process needs {OptionId.Threshold}, the level at which a unit has failed.");
        }

        return Check(process.Levels, level);
    }

    public static double Check(LevelScale levels, double threshold)
    {
        if (levels.HasReached(levels.Start, Require.Finite(threshold, "The threshold")))
        {
            throw new InputException(
                $"The level {(levels.Direction == Direction.Up ? "rises" : "falls")} from {Words.Number(levels.Start)}, so a new unit is "
                + $"already past the threshold {Words.Number(threshold, 10)}. Give the threshold in the readings' own values, with its "
                + "sign.");
        }

        return threshold;
    }
}
