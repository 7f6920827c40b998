using System.Runtime.CompilerServices;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Looks for readings and names that were probably mistyped. It changes nothing: it names the cell.</summary>
internal sealed class Suspects
{
    private const int MostNamed = 5;
    private const int MostListedCells = 10;

    /// <summary>The names of a larger fleet come from a database, not a keyboard, and are slow to compare.</summary>
    private const int MostComparedNames = 20_000;

    /// <summary>Fewer readings do not show an order for one of them to break.</summary>
    private const int LeastOrderedReadings = 4;

    private readonly Entries entries;
    private readonly List<(UnitReadings Unit, int Index, Fault Fault)> found = [];
    private readonly WrongReadings rules;

    private Suspects(Entries entries, WrongReadings rules)
    {
        this.entries = entries;
        this.rules = rules;
    }

    private enum Fault
    {
        Level,
        Time,
    }

    public static IEnumerable<Note> Find(Readings readings, Entries entries, WrongReadings rules, bool isWhole)
    {
        var suspects = new Suspects(entries, rules);
        foreach (UnitReadings unit in readings.AsSpan())
        {
            suspects.Examine(unit);
        }

        return [.. suspects.Notes(), .. isWhole ? SimilarNames(readings) : []];
    }

    // "P-1", "p1" and "P 1" are probably one unit, as are 7, 07 and 7.0; but 1-12 and 11-2 are not.
    private static IEnumerable<Note> SimilarNames(Readings readings)
    {
        static bool HasInnerDigits(string name) => name.AsSpan().Trim("0123456789").ContainsAnyInRange('0', '9');
        static string Key(string name) => name.Any(char.IsLetter)
            ? (HasInnerDigits(name) ? HeaderText.Fold(name) : HeaderText.Key(name))
            : (name.EndsWith(".0", StringComparison.Ordinal) ? name[..^2] : name).TrimStart('0');
        string[] alike = readings.Units.Count > MostComparedNames ? [] :
        [
            .. readings.Units.GroupBy(unit => Key(unit.Name)).Where(same => same.Skip(1).Any())
                .Select(same => Words.List(same.Select(unit => $"{CellText.Quote(unit.Name)} ({unit.Line(0)})"), 3)),
        ];
        return alike.Take(MostNamed).Select(
            names => new Note(NoteKind.LikelyTypo, $"{names} were read as different units. If they are one, spell them alike."));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Examine(UnitReadings unit)
    {
        if (HasStrayTime(unit))
        {
            found.Add((unit, unit.Count - 1, Fault.Time));
            return;
        }

        for (int i = 1; i < unit.Count; i++)
        {
            if (rules.IsLeap(unit, i) && rules.Mistyped(unit.Values, i) is int wrong)
            {
                found.Add((unit, wrong, Fault.Level));

                // The step back from a wrong reading is no second fault.
                i = wrong + 1;
            }
        }
    }

    // Sorting hides a time with a digit too many: its row moves from the middle of an ordered record to far beyond the end.
    private static bool HasStrayTime(UnitReadings unit)
    {
        ReadOnlySpan<double> times = unit.Times;
        if (unit.Columns.Rows is null || times.Length < LeastOrderedReadings || times[^1] - times[^2] <= times[^2] - times[0])
        {
            return false;
        }

        int[] rows = unit.Columns.Rows[unit.Offset..(unit.Offset + unit.Count)];
        return ReadingRoles.IsOrdered(rows[..^1].Select(row => (double)row)) && rows[^1] > Math.Min(rows[0], rows[^2])
            && rows[^1] < Math.Max(rows[0], rows[^2]);
    }

    private IEnumerable<Note> Notes()
    {
        (UnitReadings Unit, int Index, Fault Fault)[] some = [.. found];
        foreach ((UnitReadings unit, int index, Fault fault) in some.Take(MostNamed))
        {
            yield return new Note(NoteKind.LikelyTypo, Describe(unit, index, fault));
        }

        if (some.Length > MostNamed)
        {
            (double level, int count) = some.CountBy(one => one.Unit.Values[one.Index]).MaxBy(same => same.Value);
            string hint = count > MostNamed && 2 * count > some.Length
                ? $" {count} of all these are {Words.Exact(level)}; if that stands for 'not measured', give {OptionId.Missing} "
                    + $"{Words.Exact(level)}."
                : "";
            IEnumerable<string> cells =
                some.Skip(MostNamed).Take(MostListedCells).Select(one => entries.ValueCell(RowOf(one.Unit, one.Index)));
            yield return new Note(
                NoteKind.LikelyTypo, $"{some.Length - MostNamed} more like those, beginning with {string.Join("; ", cells)}.{hint}");
        }
    }

    private static int RowOf(UnitReadings unit, int index) => unit.Columns.RowOf(unit.Offset + index);

    private string Describe(UnitReadings unit, int i, Fault fault)
    {
        string Level(int at) => Words.Number(unit.Values[at], 10);
        string cell = $"{(fault == Fault.Time ? entries.TimeCell : entries.ValueCell)(RowOf(unit, i))} (unit {unit.Name})";
        if (fault == Fault.Time)
        {
            return $"Check {cell}: this time is far beyond those of the rows around it. It was used as it stands.";
        }

        int[] beside = [.. ((int[])[i - 1, i + 1]).Where(at => at >= 0 && at < unit.Count)];
        string guess = rules.Shifted(unit.Values[i], beside.Average(at => unit.Values[at])) is double meant
            ? $"; was {Words.Number(meant, 10)} meant?"
            : ".";
        return $"Check {cell}: {Level(i)} stands {(beside.Length == 2 ? "between" : "beside")} {Words.List(beside.Select(Level))}{guess}";
    }
}
