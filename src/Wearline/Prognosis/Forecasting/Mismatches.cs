using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Where readings and a model do not agree. What would make a forecast wrong is an error.</summary>
internal static class Mismatches
{
    public static IEnumerable<Note> Between(Fit<WearProcess> fit, Readings readings)
    {
        (WearProcess process, Evidence evidence) = (fit.Model, fit.Evidence);
        var survey = new Survey(readings, process.Direction);
        if (survey.Reversals.Count > 0 && process is ClockProcess { Law.Rises: true, HasGaugeError: false })
        {
            yield return new Note(
                NoteKind.Reversals,
                $"The level moves against the direction of wear at {survey.Reversals.Lines}, which this model holds impossible. "
                + $"Forecasts start from each unit's last reading; a model with {OptionId.GaugeError} would weigh them all.");
        }

        foreach (Note beyond in TestedRange.Beyond(evidence.Context, readings.Columns.Conditions))
        {
            yield return beyond;
        }

        if (process.GroupColumns.Except(readings.Table.Attributes.Keys).FirstOrDefault() is string column)
        {
            yield return new Note(
                NoteKind.Groups,
                $"The model knows units by '{column}', which these readings lack, so each is taken to come from any such group.");
        }

        if (survey.Repeats.Count > 0 && !process.HasGaugeError)
        {
            (UnitReadings unit, int i) = survey.Repeats.First;
            throw new InputException(
                $"{unit.Place(i)} has the same time as {unit.Line(i - 1)}. Correct one of them, or use a model with "
                + $"{OptionId.GaugeError}.");
        }

        if (TimeLabels.Differ(evidence.TimeLabel, readings.Source.TimeLabel))
        {
            throw new InputException(
                $"The model was fitted in '{evidence.TimeLabel}', and these times are in '{readings.Source.TimeLabel}'. "
                + $"Choose times in the model's unit, with {OptionId.Time} or {OptionId.TimeUnit}.");
        }

        if (evidence.TimeLabel is string fitted and not "time" && readings.Source.TimeLabel is var read and not "time"
            && TimeLabels.UnitOf(fitted) is var own && (own is null || own != TimeLabels.UnitOf(read))
            && !fitted.Equals(read, StringComparison.OrdinalIgnoreCase))
        {
            yield return new Note(NoteKind.TimeUnit,
                $"The model was fitted in '{fitted}', and these times are '{read}'. They must be one unit.");
        }
    }
}
