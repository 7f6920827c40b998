using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Thickness readings, with what else a review needs to know of each location. Arrays go by the rows of the unit table.</summary>
/// <param name="Readings">With ages in years, and each location's minimum as its threshold and its nominal thickness as its start.</param>
/// <param name="Classes">The class of piping, from 1 to 4.</param>
/// <param name="Measures">The unit of measure, where it is known.</param>
/// <param name="FromNominal">Whether long-term rates count from the nominal thickness.</param>
internal sealed record ThicknessRegister(Readings Readings, int[] Classes, string?[] Measures, bool FromNominal)
{
    /// <summary>The one unit of measure of all locations; null if they differ, or if it is not known.</summary>
    public string? Measure => Readings.Units.Select(unit => Measures[unit.Row]).Distinct().ToArray() is [string only] ? only : null;

    /// <summary>The length of a unit of measure in millimetres; null for one that is no length.</summary>
    public static double? Millimetres(string? measure) => measure?.ToUpperInvariant() switch
    {
        "MM" => 1,
        "CM" => 10,
        "IN" or "INCH" or "INCHES" or "\"" => 25.4,
        "MIL" or "MILS" or "THOU" => 0.0254,
        "UM" or "MICRONS" => 0.001,
        _ => null,
    };

    /// <summary>What each location's figures are multiplied by to bring them to the unit of measure of the first.</summary>
    public double FactorOf(int row) => (Millimetres(Measures[row]) / Millimetres(Measures[Readings.Units[0].Row])) ?? 1;

    /// <summary>The same with the thinnest of the readings that a location has on one day, as from its several points.</summary>
    public ThicknessRegister ThinnestOfEachDay()
    {
        int repeats = new Survey(Readings).Repeats.Count;
        if (repeats == 0)
        {
            return this;
        }

        static IEnumerable<int> Thinnest(UnitReadings unit) =>
            Enumerable.Range(0, unit.Count).GroupBy(i => unit.Times[i]).Select(day => day.MinBy(i => unit.Values[i]));
        var note = new Note(
            NoteKind.RowsLeftOut,
            $"Where a location has several readings on one date, the thinnest counts; that passes over {Words.Count(repeats, "reading")}.");
        return this with { Readings = Readings.Keeping(Thinnest).WithNotes([note]) };
    }

    /// <summary>The readings, minima and nominal thicknesses in one unit of measure.</summary>
    public Readings InOneMeasure()
    {
        double[] values = [.. Readings.Columns.Values];
        foreach (UnitReadings unit in Readings.Units)
        {
            double factor = FactorOf(unit.Row);
            foreach (ref double value in values.AsSpan(unit.Offset, unit.Count))
            {
                value *= factor;
            }
        }

        double[]? Scaled(double[]? levels) => levels?.Select((level, row) => level * FactorOf(row)).ToArray();
        UnitTable table = Readings.Table with { Thresholds = Scaled(Readings.Table.Thresholds), Starts = Scaled(Readings.Table.Starts) };
        return Readings.Over(Readings.Columns with { Values = values, Units = table });
    }
}
