namespace Wearline.Degradation;

/// <summary>
/// The likelihood that Paroissin (2015, section 4.1.1) gives for readings below a detection limit. It takes a unit's first measured
/// level as a mere lower bound on the step, so it is no density of the data, and with a high limit it overstates life.
/// </summary>
internal static class PublishedLimitLikelihood
{
    private static Note Warning { get; } = new(
        NoteKind.PublishedLikelihood,
        "This approximate likelihood is biased, towards too long a life when the limit is high. Use it only to reproduce the thesis.");

    /// <summary>The plan with that warning. It must be for a process with no gauge, transform or random effect.</summary>
    public static FitPlan Warned(FitPlan plan)
    {
        if (plan.Options is not { RandomEffect: false, GaugeError: false, Resolution: null, Transform: null or LevelTransform.None })
        {
            throw new InputException(
                $"The published likelihood is for a plain gamma process only. Drop {OptionId.Method}, or the other model options.");
        }

        return plan with { Notes = [.. plan.Notes, Warning] };
    }

    public static double Of(ClockProcess process, Readings readings)
    {
        ReadingColumns all = readings.Columns;
        double? limit = all.Source.DetectionLimit ?? (all.BelowLimit?.IndexOf(true) is int first and >= 0 ? all.Values[first] : null);
        double z = process.Levels.WearAt(
            limit ?? throw new InputException($"The published likelihood needs a detection limit. Give {OptionId.DetectionLimit}."));
        return readings.Units.Sum(unit => Of(process, unit, z));
    }

    private static double Of(ClockProcess process, UnitReadings unit, double limit)
    {
        (Clock clock, UnitLaw law) = process.Pace(unit);
        StepLaw Step(int from, int to) => law.Step(clock.Increment(unit.Times[from], unit.Times[to] - unit.Times[from]));
        double Wear(int index) => process.Levels.WearAt(unit.Values[index]);
        int hidden = Enumerable.Range(1, unit.Count - 1).TakeWhile(unit.IsBelowLimit).Count();
        double sum = hidden > 0 ? Step(0, hidden).TailsAt(limit - Wear(0)).LogLower : 0;
        for (int i = hidden + 1; i < unit.Count; i++)
        {
            sum += i == hidden + 1 ? Step(i - 1, i).TailsAt(Wear(i) - limit).LogUpper : Step(i - 1, i).LogDensity(Wear(i) - Wear(i - 1));
        }

        return sum;
    }
}
