using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>Settles which threshold holds for each unit, and which for a new one.</summary>
internal static class OwnThresholds
{
    /// <summary>
    /// A column that was named always holds. One that was only recognised holds unless a <paramref name="common"/> threshold is given.
    /// Without a common one, a new unit takes the median of the units' own. Settling again changes nothing.
    /// </summary>
    public static (Readings Readings, Threshold Common) Settle(Readings readings, Threshold common)
    {
        UnitTable table = readings.Table;
        if (table.Limits is { } limits)
        {
            readings = readings.With(table with { Limits = null, Thresholds = common.IsGiven ? null : limits });
            readings = common.IsGiven ? readings.WithNotes(Overruled(readings, limits, common)) : readings;
        }

        double[] own = readings.Table.Thresholds is null ? [] : [.. readings.Units.Select(unit => unit.Threshold).OfType<double>()];
        if (common.IsGiven || own.Length == 0)
        {
            return (readings, common);
        }

        double? byAllowance = ByAllowance(readings, own);
        double level = byAllowance ?? own.Median();
        return (readings.WithNotes(Describe(readings, own, level, byAllowance is not null)), level);
    }

    // Where thick walls have high limits, the mean start and the median limit belong to no one unit, and their distance is no allowance.
    private static double? ByAllowance(Readings readings, double[] own)
    {
        static double StartOf(UnitReadings unit) => unit.Times[0] > 0 ? unit.Start ?? unit.Values[0] : unit.Values[0];
        double[] allowances = [.. readings.Units.Select(unit => unit.Threshold - StartOf(unit)).OfType<double>()];
        return own.Min() < own.Max() && 2 * allowances.Variance() < own.Variance()
            ? Words.Rounded(readings.Units.Average(StartOf) + allowances.Median(), 10)
            : null;
    }

    private static IEnumerable<Note> Overruled(Readings readings, double[] limits, Threshold common)
    {
        string? header = readings.Source.HeaderOf("threshold");
        yield return new Note(NoteKind.ColumnUnused, $"Not used: column '{header}', as a threshold is given.");
        int others = readings.Units.Count(unit => !double.IsNaN(limits[unit.Row]) && limits[unit.Row] != common.Level);
        if (others > 0)
        {
            yield return new Note(
                NoteKind.ThresholdDoubt,
                $"Every unit is judged by the threshold {common}, though column '{header}' gives another for "
                + $"{Words.Count(others, "unit")}. To use each unit's own, give {OptionId.Threshold} {header}.");
        }
    }

    private static IEnumerable<Note> Describe(Readings readings, double[] own, double level, bool isByAllowance)
    {
        string source = readings.Source.HeaderOf("threshold") is string header ? $" in '{header}'" : "";
        (double least, double most) = (own.Min(), own.Max());
        yield return new Note(
            NoteKind.OwnThresholds,
            least == most
                ? $"The threshold is {Words.Number(level, 10)}, as given{source}."
                : $"Each unit is judged by its own threshold{source}, from {Words.Number(least, 10)} to {Words.Number(most, 10)}. "
                    + $"A new unit is given {(isByAllowance ? "the median allowance, and so fails at" : "their median,")} "
                    + $"{Words.Number(level)}.");

        string[] lacking = [.. readings.InService().Units.Where(unit => unit.Threshold is null).Select(unit => unit.Name)];
        if (lacking.Length > 0)
        {
            yield return new Note(
                NoteKind.ThresholdDoubt,
                $"No threshold is given{source} for {Words.List(lacking)}, so that of a new unit stands in. Fill in the column.");
        }
    }
}
