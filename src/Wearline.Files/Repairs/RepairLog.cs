using System.Globalization;
using Wearline.Degradation;
using Wearline.Repairs;

namespace Wearline.Files;

/// <summary>One reading of a log of failures.</summary>
internal sealed class RepairLog
{
    private readonly Table table;
    private readonly RepairsFileOptions options;
    private readonly RepairColumns columns;
    private readonly double[] times;
    private readonly double[]? starts;
    private readonly Column? entry;
    private readonly double[]? entries;
    private readonly EventColumn? fates;
    private readonly TimeUnit unit;
    private readonly Func<IEnumerable<int>, int[]> inOrder;
    private readonly List<int> zeroGaps = [];
    private readonly List<string[]> labels = [];
    private bool reordered;

    public RepairLog(Table table, RepairsFileOptions options)
    {
        (this.table, this.options) = (table, options);
        double? startDay = options.Start is null ? null : Day(options.Start);
        bool statesEntry = options.Entry is not null && (Day(options.Entry) ?? Words.AsNumber(options.Entry)) is not null;
        entry = statesEntry ? null : table.Find(RepairColumns.EntryRole, options.Entry);
        Column? start = startDay is null ? table.Find(RepairColumns.StartRole, options.Start, entry) : null;
        columns = RepairColumns.Of(table, options, start, entry);
        if (!columns.HoldsDates && (options.Start is not null || options.TimeUnit is not null))
        {
            throw new InputException(
                $"{OptionId.Start} and {OptionId.TimeUnit} are for dates, and {columns.Time.Title} holds none. Drop them.");
        }

        start = columns.HoldsDates ? start : null;
        CountColumn.Refuse(table, columns.Time, columns.System, columns.Order);
        columns.Time.RequireFilled();
        times = columns.HoldsDates ? columns.Time.Dates() : columns.Time.Numbers();
        starts = startDay is double day ? [.. times.Select(_ => day)] : start?.Dates();
        fates = columns.Event is null ? null : new EventColumn(columns.Event.RequireFilled(), options.Event is not null);
        unit = options.TimeUnit
            ?? (columns.Time.IsNumeric && columns.Time.Numbers().All(DateColumn.IsYear) ? TimeUnit.Years : TimeUnit.Days);
        inOrder = RepairColumns.Sorter(columns.Order);
        entries = Entries(statesEntry);
        RepairHistory[] systems =
            [.. RepairColumns.Systems(table, columns.System, options.Systems).Select(one => History(one.Name, one.Rows))];
        bool seemsLate = entries is null && !columns.HoldsGaps && LateStart.Seems(systems);
        Labels = [.. labels.SelectMany(own => own.Skip(seemsLate ? 1 : 0))];
        Note[] window = [.. WindowNotes(systems, seemsLate)];
        systems = seemsLate ? LateStart.FromFirstFailures(systems) : systems;
        Records = RepairRecords.From(systems) with
        {
            TimeLabel = columns.HoldsDates ? Words.Of(unit) : columns.Time.Header,
            Notes = [.. table.Notes, .. Remarks(systems, start), .. window],
        };
    }

    public RepairRecords Records { get; }

    /// <summary>The age or date of each failure as the file writes it, system by system.</summary>
    public string[] Labels { get; }

    private bool StartsAtFirstFailure => columns.HoldsDates && starts is null;

    private static double? Day(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date.DayNumber
        : Words.AsNumber(text) is double year && DateColumn.IsYear(year) ? DateColumn.DayOfYear(year)
        : null;

    private string Label(int row)
    {
        string text = columns.Time.Text(row);
        return Words.AsNumber(text) is double number && !double.IsInteger(number) ? Words.Number(number, 6) : text;
    }

    private bool IsFailure(int row) => (fates?.At(row) ?? Fate.Failed) switch
    {
        Fate.Failed => true,
        Fate.Running => false,
        _ => throw new InputException($"{columns.Event?.Place(row)}: a repair needs its time. Write 1 for a failure, or 0 for the end."),
    };

    private RepairHistory History(string name, int[] rows)
    {
        RefuseNegative(rows);
        RefuseUnlessAges(name, rows);
        reordered |= !columns.HoldsGaps && rows.Zip(rows.Skip(1)).Any(pair => times[pair.Second] < times[pair.First]);
        rows = columns.HoldsGaps ? inOrder(rows) : [.. rows.OrderBy(row => times[row]).ThenBy(row => !IsFailure(row))];
        foreach (int row in rows.SkipLast(1).Where(row => !IsFailure(row)))
        {
            throw new InputException(
                $"{columns.Event?.Place(row)}: this ends the observation of {name}, but later rows follow. Keep one end, after the last "
                + $"failure; if the rows are of several systems, name their column with {OptionId.Unit}.");
        }

        double origin = columns.HoldsDates ? Origin(name, rows) : 0;
        double AgeAt(double time) => columns.HoldsDates ? Timeline.Between(origin, time, unit) : time;
        int[] failures = [.. rows.Where(IsFailure).Skip(StartsAtFirstFailure ? 1 : 0)];
        double? end = IsFailure(rows[^1]) ? (options.End is null ? null : AgeAt(StatedEnd(options.End)))
            : columns.HoldsGaps ? rows.Sum(row => times[row])
            : AgeAt(times[rows[^1]]);
        RepairHistory history = columns.HoldsGaps
            ? RepairHistory.FromGaps(failures.Select(row => times[row]), end, name)
            : RepairHistory.FromAges(failures.Select(row => AgeAt(times[row])), end, name);
        if (entries is not null && rows.Select(row => entries[row]).Where(double.IsFinite).ToArray() is [_, ..] given)
        {
            history = Entered(history, AgeAt(given.Min()), rows[0]);
        }

        zeroGaps.AddRange(failures.Where((_, i) => history.Gaps[i] == 0));
        labels.Add([.. failures.Select(Label)]);
        return history;
    }

    private double[]? Entries(bool isStated)
    {
        if (entry is null && !isStated)
        {
            return null;
        }

        if (columns.HoldsDates && starts is null)
        {
            throw new InputException(
                $"With dates, {OptionId.Entry} needs {OptionId.Start}, the date on which each system was new. If that is unknown, give "
                + $"the date on which the log began as {OptionId.Start}.");
        }

        if (entry is not null)
        {
            return columns.HoldsDates ? entry.Dates() : entry.Numbers();
        }

        double stated = (columns.HoldsDates ? Day(options.Entry!) : null) ?? Words.AsNumber(options.Entry!) switch
        {
            double age when age >= 0 && (age == 0 || !columns.HoldsDates) => age,
            _ => throw new InputException($"{OptionId.Entry} must be like the file's times, or a column; got '{options.Entry}'."),
        };
        return [.. times.Select(_ => stated)];
    }

    // Gaps count from the entry. A system that was new after the log began is seen from new.
    private RepairHistory Entered(RepairHistory history, double age, int row)
    {
        age = columns.HoldsDates ? Math.Max(age, 0) : age;
        if (columns.HoldsGaps)
        {
            double? end = history.EndsAtFailure ? null : history.End + age;
            history = RepairHistory.FromAges(history.Ages.Select(own => own + age), end, history.Name);
        }

        return age >= 0 && age <= (history.Ages.Count > 0 ? history.Ages[0] : history.End)
            ? history.EnteredAt(age)
            : throw new InputException(
                $"{columns.Time.Place(row)}: the log of {history.Name} must begin between age 0 and this record. Correct its entry.");
    }

    private IEnumerable<Note> WindowNotes(RepairHistory[] systems, bool seemsLate)
    {
        if (seemsLate)
        {
            yield return new Note(
                NoteKind.LateLogAssumed,
                $"No failure is listed before the age of {Words.Number(systems.SelectMany(one => one.Ages).Min())}, though at the later "
                + "rate many were due. The log seems to have begun late, so each system counts only from its first failure. Give the "
                + $"true beginning with {OptionId.Entry}, or {OptionId.Entry} 0 if the systems really ran so long without one.");
        }

        if (systems.Count(system => system.Entry > 0) is var late and > 0)
        {
            yield return new Note(
                NoteKind.LateLog, $"The log began late for {Words.Count(late, "system")}, and failures count only from each entry on.");
        }

        if (reordered)
        {
            yield return new Note(NoteKind.Reordered, $"The rows of each system were sorted by '{columns.Time.Header}'.");
        }
    }

    private double StatedEnd(string text) => (columns.HoldsDates ? Day(text) : Words.AsNumber(text)) ?? throw new InputException(
        $"{OptionId.End} must be {(columns.HoldsDates ? "a date such as 2024-12-31" : "an age such as 5000")}, like the file's times; "
        + $"got '{text}'.");

    private double Origin(string name, int[] rows)
    {
        double[] given = starts is null ? [times[rows[0]]] : [.. rows.Select(row => starts[row]).Where(double.IsFinite).Distinct()];
        return given is [double only] && only <= times[rows[0]] ? only : throw new InputException(
            $"{columns.Time.Place(rows[0])}: {name} needs one start date, on or before this one. Correct it, or {OptionId.Start}.");
    }

    private void RefuseNegative(int[] rows)
    {
        foreach (int row in rows.Where(row => !(times[row] >= 0 && double.IsFinite(times[row]))))
        {
            throw new InputException($"{columns.Time.Place(row)}: a time must be a finite number, 0 or more. Correct it.");
        }
    }

    // A header such as "hours" fits ages and gaps alike. Ages never fall, unless the header or the user says that they are ages.
    private void RefuseUnlessAges(string name, int[] rows)
    {
        bool settled = columns.HoldsGaps || columns.HoldsDates || options.Time is not null || columns.Time.HeaderWords.Contains("age");
        foreach ((_, int row) in rows.Zip(rows.Skip(1)).Where(pair => !settled && times[pair.Second] < times[pair.First]))
        {
            throw new InputException(
                $"{columns.Time.Place(row)}: this is below the time before it for {name}, so the column may not hold ages. Name it with "
                + $"{OptionId.Gap} if it holds the gaps between failures, or with {OptionId.Time} if ages. If there are several systems, "
                + $"give {OptionId.Unit}.");
        }
    }

    private IEnumerable<Note> Remarks(RepairHistory[] systems, Column? start)
    {
        string what = columns.HoldsGaps ? "gaps between failures" : columns.HoldsDates ? "dates of failures" : "ages at failure";
        string?[] parts =
        [
            $"{(columns.System is null ? "one system's " : "")}{what} from '{columns.Time.Header}'",
            columns.System is null ? null : $"systems from '{columns.System.Header}'",
            columns.Event is null ? null : $"events from '{columns.Event.Header}'{fates?.Reading}",
            columns.Order is null ? null : $"their order from '{columns.Order.Header}'",
            start is null ? null : $"start dates from '{start.Header}'",
            entry is null ? null : $"entries from '{entry.Header}'",
        ];
        yield return new Note(NoteKind.Columns, $"Read {Words.List(parts.OfType<string>())}."
            + RepairColumns.Unused(table, columns.Time, columns.System, columns.Event, columns.Order, start, entry));
        if (columns.HoldsDates)
        {
            yield return Timeline.UnitNote(unit);
        }

        if (StartsAtFirstFailure)
        {
            yield return new Note(NoteKind.Start,
                $"A system's first failure starts its clock, and is not counted. {OptionId.Start} gives an earlier date.");
        }

        if (systems.Count(system => system.EndsAtFailure) is var open and > 0)
        {
            yield return new Note(
                NoteKind.End,
                $"Observation is taken to end at the last failure for {Words.Count(open, "system")}. If it went on, give {OptionId.End} "
                + "or a row with event 0: time without a failure is evidence too.");
        }

        if (zeroGaps.Count > 0)
        {
            yield return new Note(
                NoteKind.SameTime,
                $"A failure is at the same time as the one before: {Words.List(zeroGaps.Select(table.Place))}. Is it logged twice?");
        }

        if (systems.Any(system => SeriesFile.LooksSorted(system.Gaps)))
        {
            yield return SeriesFile.SortedNote;
        }
    }
}
