using System.Runtime.CompilerServices;

namespace Wearline.Degradation;

/// <summary>Inspection readings of a fleet, grouped by unit in order of first appearance and sorted by time within each.</summary>
public sealed class Readings
{
    /// <summary>About this many readings make one piece of parallel work: enough to repay a thread, few enough to share evenly.</summary>
    private const long ReadingsInChunk = 8192;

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

    /// <summary>What is known of the units beside their readings. It may have rows for units that are not among these.</summary>
    internal UnitTable Table => Columns.Units;

    /// <summary>Readings in any order, with optional stress columns that hold one value for each reading.</summary>
    public static Readings From(IEnumerable<Reading> readings, IReadOnlyDictionary<string, double[]>? conditions = null)
    {
        Reading[] all = [.. readings];
        var rowOfName = new OrderedDictionary<string, int>();
        int[] unitOfRow = new int[all.Length];
        foreach ((int row, Reading reading) in all.Index())
        {
            rowOfName.TryAdd(reading.Unit, rowOfName.Count, out unitOfRow[row]);
        }

        foreach ((string name, double[] values) in conditions ?? new Dictionary<string, double[]>())
        {
            Require.That(values.Length == all.Length, values.Length, $"The length of {name}", $"{all.Length}, the number of readings");
        }

        var table = new UnitTable([.. rowOfName.Keys]);
        var columns = new ReadingColumns(new ReadingSource(), table, [.. all.Select(r => r.Time)], [.. all.Select(r => r.Value)])
        {
            BelowLimit = all.Any(reading => reading.BelowLimit) ? [.. all.Select(reading => reading.BelowLimit)] : null,
            Conditions = (conditions ?? new Dictionary<string, double[]>()).ToDictionary(pair => pair.Key, pair => pair.Value.ToArray()),
        };
        return Group(columns, unitOfRow);
    }

    /// <summary>Gives the reading (0, <paramref name="level"/>) to every unit that has no measured one at time 0.</summary>
    public Readings WithStartLevel(double level)
    {
        Require.Finite(level, "The start level");
        if (Table is not { Starts: not null, AreStartsAssumed: true })
        {
            return WithStarts(level);
        }

        var overruled = new Note(NoteKind.ColumnUnused, $"Not used: column '{Source.HeaderOf("start")}', as a start level is given.");
        return With(Table with { Starts = null }).WithNotes([overruled]).WithStarts(level);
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
        With(Table with { Profiles = [.. Table.Names.Select(profiles.GetValueOrDefault)] });

    /// <summary>For readings taken as of a date: any failure would have been seen, so every other unit is still working then.</summary>
    public Readings WithAnnouncedFailures() => Over(Columns with { Source = Source with { AreFailuresAnnounced = true } });

    /// <summary>The calendar day on which a unit has an age; null unless the readings were dated, or for an age without end.</summary>
    public DateOnly? DateAt(string unit, double age) =>
        Source.CalendarUnit is not null && Table.RowOf(unit) is int row ? Columns.DateAt(row, age) : null;

    /// <summary>The same readings with other facts about their units. The table must have the same rows.</summary>
    internal Readings With(UnitTable table) => Over(Columns with { Units = table });

    /// <summary>All but the units that were removed.</summary>
    internal Readings InService() => Table.Statuses is null ? this : Of(units.Where(unit => unit.Status != ServiceStatus.Removed));

    /// <summary>Gives every unit whose start is on record that reading at time 0, unless it has a measured one.</summary>
    internal Readings WithOwnStarts() => Table.Starts is null ? this : WithStarts(null);

    /// <summary>Gives every unit without a measured reading at time 0 one: its own start, or else the <paramref name="common"/>.</summary>
    internal Readings WithStarts(double? common)
    {
        double? MissingStart(UnitReadings unit) => unit.Times[0] > 0 || unit.IsBelowLimit(0) ? unit.Start ?? common : null;
        UnitReadings[] lacking = [.. units.Where(unit => MissingStart(unit) is not null)];
        if (lacking.Length == 0)
        {
            return common is null ? this : Over(Columns with { Source = Source with { StartLevel = common } });
        }

        // A start takes its stresses from the unit's first reading, so it begins as a copy of that.
        Readings started = Keeping(unit => MissingStart(unit) is not null && unit.Times[0] > 0
            ? Enumerable.Range(0, unit.Count).Prepend(0)
            : Enumerable.Range(0, unit.Count));
        ReadingColumns columns = started.Columns;
        foreach (UnitReadings unit in started.units)
        {
            if (MissingStart(unit) is double level)
            {
                columns.Times[unit.Offset] = 0;
                columns.Values[unit.Offset] = level;
                columns.Rows![unit.Offset] = -1;
                columns.BelowLimit?[unit.Offset] = false;
            }
        }

        double[] levels = [.. lacking.Select(unit => MissingStart(unit)!.Value).Distinct().Take(2)];
        string began = (levels, Source.HeaderOf("start")) switch
        {
            (_, string header) when lacking.Any(unit => unit.Start is not null) => $"the level in '{header}'",
            ([double only], _) => Words.Number(only, 10),
            _ => "the level on record for each",
        };
        var note = new Note(
            NoteKind.StartLevel, $"{Words.Count(lacking.Length, "unit")} without a measured reading at time 0 began at {began}.");
        return started.Over(columns with { Source = Source with { StartLevel = common ?? Source.StartLevel, Notes = [.. Notes, note] } });
    }

    /// <summary>A copy with the chosen readings of each unit, given by their indices in order of time. Each must keep one.</summary>
    internal Readings Keeping(Func<UnitReadings, IEnumerable<int>> chosen)
    {
        List<int> kept = new(Count);
        int[] offsets = new int[units.Length + 1];
        foreach ((int i, UnitReadings unit) in units.Index())
        {
            foreach (int index in chosen(unit))
            {
                kept.Add(unit.Offset + index);
            }

            offsets[i + 1] = kept.Count;
        }

        ReadingColumns columns = Columns.Gather([.. kept]);
        return new(columns, [.. units.Select((unit, i) => new UnitReadings(columns, unit.Row, offsets[i], offsets[i + 1] - offsets[i]))]);
    }

    /// <summary>Notes on the columns of numbers, and the groups that were asked for, which a model does not use.</summary>
    internal IEnumerable<Note> UnusedBy(WearProcess process)
    {
        string[] idle = [.. Columns.Conditions.Keys.Except(Source.NotStresses).Except(process.Conditions.Select(stress => stress.Name))];
        if (idle.Length > 0)
        {
            yield return new Note(
                NoteKind.ColumnUnused,
                $"Not used by this model: {Words.List(idle.Select(name => $"column '{name}'"), idle.Length)}. If one is a stress, name it "
                + $"with {OptionId.Stress} when fitting.");
        }

        if (Source.HeaderOf("group") is not null && process.GroupColumns.Count == 0)
        {
            yield return new Note(NoteKind.OptionUnused, $"This model has no groups, so {OptionId.Group} plays no part in it.");
        }
    }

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
            CalendarUnit = Source.CalendarUnit is null ? null : unit,
            Notes = Source.CalendarUnit is null
                ? [.. Notes, new Note(NoteKind.Ages, $"The ages in '{Source.TimeLabel}' were converted to {Words.Of(unit)}.")]
                : [.. Notes.Select(note => note == Timeline.UnitNote(own) ? Timeline.UnitNote(unit) : note)],
        };
        (double from, double to) = (Timeline.SecondsIn(own), Timeline.SecondsIn(unit));
        double Converted(double age) => age * from / to;
        double[] times = Array.ConvertAll(Columns.Times, Converted);
        return Over(Columns with { Source = source, Units = Table.WithAges(Converted), Times = times });
    }

    /// <summary>Groups rows by unit and sorts them by time; equal times keep their order. A unit without a row is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Readings Group(ReadingColumns columns, int[] unitOfRow)
    {
        int[] counts = new int[columns.Units.Names.Count];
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

        return Consecutive(ordered ? columns : columns.Gather(SortedRows(columns.Times, unitOfRow, counts)), counts);
    }

    internal ReadOnlySpan<UnitReadings> AsSpan() => units;

    /// <summary>Some of these units, or their first readings, without copying.</summary>
    internal Readings Of(IEnumerable<UnitReadings> some) => new(Columns, [.. some]);

    /// <summary>The same units over other columns of the same layout.</summary>
    internal Readings Over(ReadingColumns columns) =>
        new(columns, Array.ConvertAll(units, unit => new UnitReadings(columns, unit.Row, unit.Offset, unit.Count)));

    /// <summary>A result for each run of units with a few thousand readings, in order. The runs are worked in parallel.</summary>
    internal T[] MapChunks<T>(Func<ReadOnlySpan<UnitReadings>, T> work) => Chunks.MapRanges(
        units.Length, (int)Math.Max(1, ReadingsInChunk * units.Length / Count), (first, end) => work(units.AsSpan(first..end)));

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

    private static Readings Consecutive(ReadingColumns columns, int[] counts)
    {
        var units = new UnitReadings[counts.Length - counts.AsSpan().Count(0)];
        int next = 0;
        int offset = 0;
        for (int row = 0; row < counts.Length; row++)
        {
            if (counts[row] > 0)
            {
                units[next++] = new UnitReadings(columns, row, offset, counts[row]);
                offset += counts[row];
            }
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
