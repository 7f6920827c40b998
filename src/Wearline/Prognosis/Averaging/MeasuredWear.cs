using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Whether a fleet's readings show wear at all, beside their own scatter.</summary>
internal static class MeasuredWear
{
    /// <summary>A mean rate within this many standard errors of 0 is not shown.</summary>
    private const double Shown = 2.5;

    /// <summary>
    /// The way that wear goes. The readings decide where they show it; where they do not, it is towards the threshold.
    /// </summary>
    public static Direction DirectionOf(Readings readings, double threshold)
    {
        var survey = new Survey(readings);
        Direction towards = threshold > survey.MeanStart ? Direction.Up : Direction.Down;
        return survey.Direction == towards || IsShown(MeanRate(readings)) ? survey.Direction : towards;
    }

    /// <summary>A note with the greatest rate that the readings allow, if they show none; else null.</summary>
    public static Note? Absence(Readings readings, Direction direction)
    {
        (double rate, double error, double degrees) = MeanRate(readings);
        if (IsShown((rate, error, degrees)))
        {
            return null;
        }

        double most = Math.Max(direction == Direction.Up ? rate : -rate, 0) + (Significance.CriticalValue(0.9, degrees) * error);
        (double perTime, string time) = readings.Source.CalendarUnit is TimeUnit unit
            ? (Timeline.SecondsIn(TimeUnit.Years) / Timeline.SecondsIn(unit), "a year")
            : (1, $"per unit of {readings.Source.TimeLabel}");
        return new Note(
            NoteKind.NoMeasurableWear,
            $"The readings show no measurable {(direction == Direction.Up ? "wear" : "loss")}: with 95 % confidence, the mean rate is at "
            + $"most {Words.Number(most * perTime, 2)} {time}.");
    }

    // With too few readings to tell, wear is taken as shown.
    private static bool IsShown((double Rate, double Error, double Degrees) mean) =>
        !(mean.Degrees >= 3 && Math.Abs(mean.Rate) <= Shown * mean.Error);

    // The common slope of lines through each unit, and its error from the scatter about them.
    private static (double Rate, double Error, double Degrees) MeanRate(Readings readings)
    {
        Readings sample = readings.Sample(100_000);
        (double ages, double both, double levels) = (0, 0, 0);
        foreach (UnitReadings unit in sample.Units)
        {
            (double meanAge, double meanLevel) = (Spans.Sum(unit.Times) / unit.Count, Spans.Sum(unit.Values) / unit.Count);
            for (int i = 0; i < unit.Count; i++)
            {
                (double age, double level) = (unit.Times[i] - meanAge, unit.Values[i] - meanLevel);
                ages += age * age;
                both += age * level;
                levels += level * level;
            }
        }

        double degrees = sample.Count - sample.Units.Count - 1;
        return (both / ages, Math.Sqrt(Math.Max(levels - (both * both / ages), 0) / degrees / ages), degrees);
    }
}
