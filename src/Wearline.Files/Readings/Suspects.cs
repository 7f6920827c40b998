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

    // The next four are multiples of a step that is large but ordinary. They are wide, since a false alarm teaches people to ignore notes.

    /// <summary>Up to this, a step is ordinary: skewed wear makes such steps now and then.</summary>
    private const double OrdinarySteps = 4;

    /// <summary>A spike stands this far beyond the nearer neighbour: a little under a suspect step, as wear goes on meanwhile.</summary>
    private const double SpikeSteps = 3.5;

    /// <summary>A first or last reading has one neighbour only, so it must leap twice as far to be suspect.</summary>
    private const double LeapSteps = 2 * OrdinarySteps;

    /// <summary>A reading with its decimal mark moved is in line if it is this near its neighbours.</summary>
    private const double InLineSteps = 2;

    /// <summary>A fall by this share of a unit's range is more than gauge error, and suggests a replacement.</summary>
    private const double LeastRecovery = 0.5;

    /// <summary>Fewer readings do not show an order for one of them to break.</summary>
    private const int LeastOrderedReadings = 4;

    private static readonly double[] Slips = [1e-3, 1e-2, 0.1, 10, 100, 1000];

    private readonly Entries entries;
    private readonly List<(UnitReadings Unit, int Index, Fault Fault)> found = [];
    private readonly double largeStep;
    private readonly int sign;

    private Suspects(Entries entries, Scale scale)
    {
        this.entries = entries;
        (largeStep, sign) = scale;
    }

    private enum Fault
    {
        Level,
        Time,
        Recovery,
    }

    public static IEnumerable<Note> Find(Readings readings, Entries entries, Scale? given)
    {
        var suspects = new Suspects(entries, given ?? Scale.Of(readings));
        foreach (UnitReadings unit in readings.AsSpan())
        {
            suspects.Examine(unit);
        }

        return
        [
            .. suspects.Notes(NoteKind.LikelyTypo, fault => fault != Fault.Recovery),
            .. suspects.Notes(NoteKind.LikelyReplacement, fault => fault == Fault.Recovery),
            .. given is null ? SimilarNames(readings) : [],
        ];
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

        ReadOnlySpan<double> values = unit.Values;
        double? range = null;
        for (int i = 1; i < values.Length; i++)
        {
            if (Math.Abs(values[i] - values[i - 1]) <= OrdinarySteps * largeStep || unit.IsBelowLimit(i) || unit.IsBelowLimit(i - 1))
            {
                continue;
            }

            if (Mistyped(values, i) is int wrong)
            {
                found.Add((unit, wrong, Fault.Level));

                // The step back from a wrong reading is no second fault.
                i = wrong + 1;
                continue;
            }

            range ??= Range(values);
            if (sign * (values[i - 1] - values[i]) > LeastRecovery * range)
            {
                found.Add((unit, i, Fault.Recovery));
            }
        }
    }

    // Which end of the large step up to reading i looks mistyped, if either does.
    private int? Mistyped(ReadOnlySpan<double> values, int i)
    {
        if (IsSpike(values, i) || (i == values.Length - 1 && SlippedAtEnd(values)))
        {
            return i;
        }

        return IsSpike(values, i - 1) || (i == 1 && SlippedAtStart(values)) ? i - 1 : null;
    }

    // Far outside its two neighbours, which agree with each other.
    private bool IsSpike(ReadOnlySpan<double> values, int i)
    {
        if (i == 0 || i == values.Length - 1)
        {
            return false;
        }

        double low = Math.Min(values[i - 1], values[i + 1]);
        double high = Math.Max(values[i - 1], values[i + 1]);
        double outside = Math.Max(values[i] - high, low - values[i]);
        return outside > SpikeSteps * largeStep && high - low < outside / 2;
    }

    // Wear may truly leap at the end, so a last reading is suspect only if moving its decimal mark puts it in line.
    private bool SlippedAtEnd(ReadOnlySpan<double> values) =>
        values.Length > 2 && Math.Abs(values[^1] - values[^2]) > LeapSteps * Math.Max(largeStep, Math.Abs(values[^2] - values[^3]))
        && Shifted(values[^1], values[^2]) is not null;

    // Wear may also leap at the start, as parts run in; but not backwards, nor by shedding a digit.
    private bool SlippedAtStart(ReadOnlySpan<double> values)
    {
        double leap = Math.Abs(values[1] - values[0]);
        bool standsAlone =
            values.Length > 2 && leap > LeapSteps * largeStep && Math.Abs(values[2] - values[1]) <= OrdinarySteps * largeStep;
        if (!standsAlone)
        {
            return false;
        }

        bool backwards = sign * (values[1] - values[0]) < 0;
        return Shifted(values[0], values[1]) is null
            ? backwards && leap > Range(values[1..])
            : backwards || Math.Abs(values[0]) > Math.Abs(values[1]);
    }

    private static double Range(ReadOnlySpan<double> values)
    {
        (double low, double high) = (values[0], values[0]);
        foreach (double value in values)
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return high - low;
    }

    private double? Shifted(double value, double near)
    {
        double best = Slips.Select(factor => value * factor).MinBy(shifted => Math.Abs(shifted - near));
        return value != 0 && Math.Abs(best - near) <= Math.Min(InLineSteps * largeStep, Math.Abs(near)) ? best : null;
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

    private IEnumerable<Note> Notes(string code, Func<Fault, bool> wanted)
    {
        (UnitReadings Unit, int Index, Fault Fault)[] some = [.. found.Where(one => wanted(one.Fault))];
        foreach ((UnitReadings unit, int index, Fault fault) in some.Take(MostNamed))
        {
            yield return new Note(code, Describe(unit, index, fault));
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
            yield return new Note(code, $"{some.Length - MostNamed} more like those, beginning with {string.Join("; ", cells)}.{hint}");
        }
    }

    private static int RowOf(UnitReadings unit, int index) => unit.Columns.RowOf(unit.Offset + index);

    private string Describe(UnitReadings unit, int i, Fault fault)
    {
        string Level(int at) => Words.Number(unit.Values[at], 10);
        string cell = $"{(fault == Fault.Time ? entries.TimeCell : entries.ValueCell)(RowOf(unit, i))} (unit {unit.Name})";
        if (fault != Fault.Level)
        {
            return fault == Fault.Time
                ? $"Check {cell}: this time is far beyond those of the rows around it. It was used as it stands."
                : $"At {cell} the level goes back from {Level(i - 1)} to {Level(i)}. If the unit was replaced or repaired there, mark it "
                    + "in a column named 'replaced'.";
        }

        int[] beside = [.. ((int[])[i - 1, i + 1]).Where(at => at >= 0 && at < unit.Count)];
        string guess = Shifted(unit.Values[i], beside.Average(at => unit.Values[at])) is double meant
            ? $"; was {Words.Number(meant, 10)} meant?"
            : ".";
        return $"Check {cell}: {Level(i)} stands {(beside.Length == 2 ? "between" : "beside")} {Words.List(beside.Select(Level))}{guess} "
            + "It was used as it stands.";
    }

    /// <summary>The size of a step that is large but ordinary, and the way that most steps go.</summary>
    public sealed record Scale(double LargeStep, int Sign)
    {
        /// <summary>These give the upper tenth of a large fleet's steps closely enough.</summary>
        private const int MostSampledReadings = 50_000;

        /// <summary>Fewer steps give no scale, and nothing is suspect.</summary>
        private const int LeastSteps = 4;

        /// <summary>Among fewer, the upper tenth could be the typing errors themselves, so twice the median stands in for it.</summary>
        private const int LeastStepsForDecile = 40;

        public static Scale Of(Readings readings)
        {
            List<double> sizes = [];
            int balance = 0;
            foreach (UnitReadings unit in readings.Sample(MostSampledReadings).Units)
            {
                for (int i = 1; i < unit.Count; i++)
                {
                    if (unit.Values[i] - unit.Values[i - 1] is var step and not 0)
                    {
                        sizes.Add(Math.Abs(step));
                        balance += Math.Sign(step);
                    }
                }
            }

            sizes.Sort();
            double largeStep = sizes.Count switch
            {
                < LeastSteps => double.PositiveInfinity,
                < LeastStepsForDecile => 2 * sizes[(sizes.Count - 1) / 2],
                _ => sizes[sizes.Count * 9 / 10],
            };
            return new Scale(largeStep, balance < 0 ? -1 : 1);
        }
    }
}
