namespace Wearline.Degradation;

/// <summary>
/// Lives when the level at which a unit fails differs from unit to unit. The threshold's law is that of a level in the readings'
/// own values; each unit draws it once, independently of its wear (Paroissin and Salami, 2009).
/// </summary>
public static class RandomThreshold
{
    /// <summary>The life of a new unit. One whose threshold lies at or behind its starting level has failed at age 0.</summary>
    public static Lifetime TimeToReach(this WearProcess process, Lifetime threshold)
    {
        Tails start = Margin.Split(threshold, process.Direction, process.Start);
        if (start.Upper == 0)
        {
            return AlreadyFailed.Instance;
        }

        Lifetime ofWorking = process.NewUnit().TimeToReach(new Margin(threshold, process.Direction, process.Start));
        return MixtureLifetime.Of([(start.Lower, AlreadyFailed.Instance), (start.Upper, ThresholdAverage.Tabulated(ofWorking))]);
    }

    /// <summary>The life left to a unit that still works, and was read at <paramref name="level"/> at <paramref name="age"/>.</summary>
    public static Lifetime RemainingLife(this WearProcess process, Lifetime threshold, double age, double level) =>
        ThresholdAverage.Tabulated(Remaining(process, threshold, process.ReadOnce(age, level), underOwnConditions: false));

    /// <summary>
    /// The life left after its last reading to a unit that still works, so that its threshold lies beyond every level that it has had.
    /// </summary>
    public static Lifetime RemainingLife(this WearProcess process, Lifetime threshold, UnitReadings unit) =>
        Remaining(process, threshold, unit, underOwnConditions: true);

    /// <summary>Refuses a law that most new units are already past, and gives a note if some are.</summary>
    internal static Note? Check(WearProcess process, Lifetime threshold)
    {
        double behind = Margin.Split(threshold, process.Direction, process.Start).Lower;
        string fact = $"The level {(process.Direction == Direction.Up ? "rises" : "falls")} from {Words.Number(process.Start)}, so "
            + $"{Words.Percent(behind)} of new units are already past their threshold";
        return behind > 0.5 ? throw new InputException($"{fact}. Give the law of the level at failure, in the readings' own values.")
            : behind > 1e-9 ? new Note(NoteKind.FailedWhenNew,
                $"{fact}. They count as failing at age 0; 'life {OptionId.Age} 0' leaves them out.")
            : null;
    }

    private static Lifetime Remaining(WearProcess process, Lifetime threshold, UnitReadings unit, bool underOwnConditions)
    {
        // A reading with gauge error proves nothing by itself; the outlook then weighs each threshold by the chance of lying beyond.
        double passed = process.HasGaugeError ? process.Start : unit.Values[0];
        for (int i = 1; i < unit.Count && !process.HasGaugeError; i++)
        {
            passed = !unit.IsBelowLimit(i) && process.Levels.HasReached(unit.Values[i], passed) ? unit.Values[i] : passed;
        }

        return double.IsNegativeInfinity(Margin.Split(threshold, process.Direction, passed).LogUpper)
            ? AlreadyFailed.Instance
            : process.Outlook(unit, underOwnConditions).TimeToReach(new Margin(threshold, process.Direction, passed));
    }
}
