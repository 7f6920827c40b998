using System.Runtime.CompilerServices;

namespace Wearline.Degradation;

/// <summary>Inspection readings of a fleet, grouped by unit in order of first appearance and sorted by time within each.</summary>
public sealed class Readings
{
    private readonly UnitReadings[] units;

    private Readings(ReadingColumns columns, UnitReadings[] units)
    {
        Columns = columns;
        this.units = units;
        Count = units.Sum(unit => unit.Count);
    }

    /// <summary>The units.</summary>
    public IReadOnlyList<UnitReadings> Units => units;

    /// <summary>The number of readings.</summary>
    public int Count { get; }

    /// <summary>What was chosen, skipped or found suspect when they were read.</summary>
    public IReadOnlyList<Note> Notes => Source.Notes;

    internal ReadingColumns Columns { get; }

    internal ReadingSource Source => Columns.Source;

    /// <summary>Readings in any order, with optional stress columns that hold one value for each reading.</summary>
    public static Readings From(IEnumerable<Reading> readings, IReadOnlyDictionary<string, double[]>? conditions = null)
    {
        Reading[] all = [.. readings];
        var indices = new OrderedDictionary<string, int>();
        int[] unitOfRow =
            [.. all.Select(reading => indices.TryAdd(reading.Unit, indices.Count, out int index) ? indices.Count - 1 : index)];
        foreach ((string name, double[] values) in conditions ?? new Dictionary<string, double[]>())
        {
            Require.That(values.Length == all.Length, values.Length, $"The length of {name}", $"{all.Length}, the number of readings");
        }

        var columns = new ReadingColumns(new ReadingSource(), [.. all.Select(r => r.Time)], [.. all.Select(r => r.Value)])
        {
            BelowLimit = all.Any(reading => reading.BelowLimit) ? [.. all.Select(reading => reading.BelowLimit)] : null,
            Conditions = (conditions ?? new Dictionary<string, double[]>()).ToDictionary(pair => pair.Key, pair => pair.Value.ToArray()),
        };
        return Group(columns, [.. indices.Keys], unitOfRow);
    }

    /// <summary>Gives the reading (0, <paramref name="level"/>) to every unit that has no measured one at time 0.</summary>
    public Readings WithStartLevel(double level)
    {
        Require.Finite(level, "The start level");
        List<int> indices = [];
        List<int> starts = [];
        List<int> counts = [];
        foreach (UnitReadings unit in units)
        {
            int before = indices.Count;
            if (unit.Times[0] > 0 || unit.IsBelowLimit(0))
            {
                starts.Add(before);
                indices.AddRange(unit.Times[0] > 0 ? [unit.Offset] : []);
            }

            indices.AddRange(Enumerable.Range(unit.Offset, unit.Count));
            counts.Add(indices.Count - before);
        }

        ReadingColumns columns = Columns.Gather([.. indices]);
        foreach (int start in starts)
        {
            (columns.Times[start], columns.Values[start], columns.Rows![start]) = (0, level, -1);
            columns.BelowLimit?[start] = false;
        }

        Note[] notes = starts.Count == 0
            ? []
            : [new Note(
                NoteKind.StartLevel,
                $"{Words.Count(starts.Count, "unit")} without a measured reading at time 0 began at {Words.Number(level, 10)}.")];
        ReadingSource source = Source with { StartLevel = level, Notes = [.. Notes, .. notes] };
        return Consecutive(columns with { Source = source }, [.. units.Select(unit => unit.Name)], counts);
    }

    /// <summary>Takes every reading after time 0 that is below <paramref name="limit"/> as known only to be below it.</summary>
    public Readings WithDetectionLimit(double limit)
    {
        Require.Finite(limit, "The detection limit");
        bool Hidden(int i) => Columns.Times[i] > 0 && Columns.Values[i] < limit;
        int[] all = [.. Enumerable.Range(0, Columns.Times.Length)];
        return Over(Columns with
        {
            Source = Source with { DetectionLimit = limit },
            Values = Array.ConvertAll(all, i => Hidden(i) ? limit : Columns.Values[i]),
            BelowLimit = Array.ConvertAll(all, i => Hidden(i) || (Columns.BelowLimit?[i] ?? false)),
        });
    }

    /// <summary>Gives units, by name, stresses that change at ages of their own and not only at inspections.</summary>
    public Readings WithProfiles(IReadOnlyDictionary<string, IReadOnlyList<Condition>> profiles) =>
        Over(Columns with { Source = Source with { Profiles = profiles } });

    /// <summary>The calendar day on which a unit has an age; null unless the readings were dated, or for an age without end.</summary>
    public DateOnly? DateAt(string unit, double age) => Source.Timeline?.DateAt(unit, age);

    /// <summary>The units that are still in service: all but the parts that a replacement removed.</summary>
    internal Readings InService() => Source.Replaced.Count == 0 ? this : Of(units.Where(unit => !Source.Replaced.Contains(unit.Name)));

    internal Readings WithNotes(IEnumerable<Note> notes) =>
        notes.ToArray() is { Length: > 0 } more ? Over(Columns with { Source = Source with { Notes = [.. Notes, .. more] } }) : this;

    /// <summary>The same readings with their ages in another unit. Ages whose own unit is not known are left as they are.</summary>
    internal Readings In(TimeUnit unit)
    {
        if (TimeLabels.UnitOf(Source.TimeLabel) is not TimeUnit own || own == unit)
        {
            return this;
        }

        ReadingSource source = Source with
        {
            TimeLabel = Words.Of(unit),
            Timeline = Source.Timeline is null ? null : Source.Timeline with { Unit = unit },
            Notes = Source.Timeline is null
                ? [.. Notes, new Note(NoteKind.Ages, $"The ages in '{Source.TimeLabel}' were converted to {Words.Of(unit)}.")]
                : [.. Notes.Select(note => note == Timeline.UnitNote(own) ? Timeline.UnitNote(unit) : note)],
        };
        (double from, double to) = (Timeline.SecondsIn(own), Timeline.SecondsIn(unit));
        return Over(Columns with { Source = source, Times = Array.ConvertAll(Columns.Times, time => time * from / to) });
    }

    /// <summary>Groups rows by unit and sorts them by time. Rows with equal times keep their order. Every name must have a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Readings Group(ReadingColumns columns, IReadOnlyList<string> names, int[] unitOfRow)
    {
        int[] counts = new int[names.Count];
        bool ordered = true;
        for (int row = 0; row < unitOfRow.Length; row++)
        {
            if (!(columns.Times[row] >= 0 && double.IsFinite(columns.Times[row]) && double.IsFinite(columns.Values[row])))
            {
                throw Invalid(columns, row);
            }

            counts[unitOfRow[row]]++;
            ordered &= row == 0 || unitOfRow[row] > unitOfRow[row - 1]
                || (unitOfRow[row] == unitOfRow[row - 1] && columns.Times[row] >= columns.Times[row - 1]);
        }

        if (unitOfRow.Length == 0)
        {
            throw new InputException($"{columns.Source.FileName ?? "The input"} holds no readings.");
        }

        return Consecutive(ordered ? columns : columns.Gather(SortedRows(columns.Times, unitOfRow, counts)), names, counts);
    }

    internal ReadOnlySpan<UnitReadings> AsSpan() => units;

    /// <summary>Some of these units, or their first readings, without copying.</summary>
    internal Readings Of(IEnumerable<UnitReadings> some) => new(Columns, [.. some]);

    /// <summary>The same units over other columns of the same layout.</summary>
    internal Readings Over(ReadingColumns columns) =>
        new(columns, Array.ConvertAll(units, unit => new UnitReadings(columns, unit.Name, unit.Offset, unit.Count)));

    /// <summary>A result for each run of units with a few thousand readings, in order. The runs are worked in parallel.</summary>
    internal T[] MapChunks<T>(Func<ReadOnlySpan<UnitReadings>, T> work) =>
        Chunks.MapRanges(units.Length, (int)Math.Max(1, 8192L * units.Length / Count), (first, end) => work(units.AsSpan(first..end)));

    /// <summary>A seeded sample of whole units with about <paramref name="readings"/> readings, or all if there are no more.</summary>
    internal Readings Sample(int readings, int leastUnits = 30)
    {
        int wanted = (int)Math.Max(leastUnits, (long)units.Length * readings / Count);
        if (wanted >= units.Length)
        {
            return this;
        }

        // Knuth's selection sampling keeps the file's order.
        var random = new RandomStream(seed: 1);
        List<UnitReadings> chosen = [];
        for (int i = 0; i < units.Length; i++)
        {
            if (random.Next(units.Length - i) < wanted - chosen.Count)
            {
                chosen.Add(units[i]);
            }
        }

        return Of(chosen);
    }

    private static Readings Consecutive(ReadingColumns columns, IReadOnlyList<string> names, IReadOnlyList<int> counts)
    {
        var units = new UnitReadings[names.Count];
        for (int i = 0, offset = 0; i < units.Length; offset += counts[i++])
        {
            units[i] = new UnitReadings(columns, names[i], offset, counts[i]);
        }

        return new Readings(columns, units);
    }

    private static int[] SortedRows(double[] times, int[] unitOfRow, int[] counts)
    {
        int[] next = new int[counts.Length];
        for (int unit = 1; unit < counts.Length; unit++)
        {
            next[unit] = next[unit - 1] + counts[unit - 1];
        }

        int[] rows = new int[unitOfRow.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[next[unitOfRow[row]]++] = row;
        }

        Comparison<int> byTime = (a, b) => times[a] != times[b] ? times[a].CompareTo(times[b]) : a.CompareTo(b);
        for (int unit = 0; unit < counts.Length; unit++)
        {
            rows.AsSpan(next[unit] - counts[unit], counts[unit]).Sort(byTime);
        }

        return rows;
    }

    private static InputException Invalid(ReadingColumns columns, int row)
    {
        (double time, double value, ReadingSource source) = (columns.Times[row], columns.Values[row], columns.Source);
        string cause = double.IsFinite(value)
            ? $"{source.TimeLabel} is {Words.Exact(time)}, but a time is the unit's age and must be 0 or more"
            : $"{source.ValueLabel} is {Words.Exact(value)}, but a level must be a finite number";
        return new InputException($"{(source.FileName is null ? "" : source.FileName + ", ")}{source.Place(columns.RowOf(row))}: {cause}.");
    }
}
