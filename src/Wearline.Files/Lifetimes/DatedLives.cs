using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>Lives that are given by the date of installation and, once they have ended, the date of failure or removal.</summary>
internal sealed class DatedLives
{
    private static readonly WordSet StartHeaders =
        new("installed|install|installation|commissioned|commissioning|start|started|fitted|built|service|shipped|sold|manufactured");

    private static readonly WordSet FailureHeaders = new("failed|failure|fail|broke|returned|return");

    private static readonly WordSet EndHeaders =
        new("removed|removal|retired|replaced|replacement|end|ended|stop|suspended|censored|decommissioned|seen");

    private readonly Table table;
    private readonly LifetimesFileOptions options;
    private readonly Column installed;
    private readonly Column? failed;
    private readonly Column? ended;
    private readonly Column? events;
    private readonly Column? mode;
    private readonly Column? count;
    private readonly Column? unit;
    private readonly Dictionary<string, Column> covariates;

    private DatedLives(Table table, LifetimesFileOptions options, Column installed, Column? failed, Column? ended)
    {
        (this.table, this.options, this.installed, this.failed, this.ended) = (table, options, installed, failed, ended);
        covariates = LifetimeRoles.CovariatesOf(table, options);
        mode = options.Mode is null ? null : table.Named(options.Mode, OptionId.Mode);
        Column?[] taken = [installed, failed, ended, mode, .. covariates.Values];
        events = LifetimeRoles.FindEvent(table, options, taken);
        count = table.Find(LifetimeRoles.CountRole, options.Count, [.. taken, events]);
        unit = table.Find(LifetimeRoles.UnitRole, options.Unit, [.. taken, events, count]);
    }

    /// <summary>Whether no column is left that could hold readings.</summary>
    public bool IsPlain => !table.Columns.Except(Used).Any(column => column!.IsNumeric)
        || (failed is not null && failed.Rows.Any(failed.IsMissing) && unit?.Labels().Names.Count == table.RowCount);

    private Column?[] Used => [installed, failed, ended, events, mode, count, unit, .. covariates.Values];

    /// <summary>Null for a table that lacks the dates, or has a column of ages.</summary>
    public static DatedLives? Find(Table table, LifetimesFileOptions options)
    {
        Column? given = options.Time is null ? null : table.Named(options.Time, OptionId.Time);
        Column[] dated = [.. table.Columns.Where(HoldsDates)];
        Column? installed = options.Installed is null
            ? Array.Find(dated, column => column != given && StartHeaders.Overlaps(column.HeaderWords) && !NamesEnd(column))
            : table.Matching(options.Installed).Length == 0 && options.Installed == "none" ? null
            : table.Named(options.Installed, OptionId.Installed);

        // Beside installation dates that are a spreadsheet's serial days, the end dates are so too.
        bool areSerials = options.Installed is not null && installed?.IsNumeric == true && given?.IsNumeric == true
            && installed.Numbers().Zip(given.Numbers()).All(pair => !(pair.Second < pair.First));
        bool hasAges = given is not null ? !dated.Contains(given) && !areSerials : table.Columns.Except(dated).Any(
            column => column.IsNumeric && column != installed && column.HeaderWords.Intersect(LifetimeRoles.TimeRole.Words).Any());
        if (installed is null || hasAges || (options.Lower ?? options.Upper) is not null)
        {
            return null;
        }

        Column[] rest = [.. dated.Where(column => column != installed)];
        Column? failed = given ?? Array.Find(rest, column => FailureHeaders.Overlaps(column.HeaderWords));
        Column? ended = Array.Find(rest, column => column != failed && EndHeaders.Overlaps(column.HeaderWords));
        if (failed is null && ended is null && LifetimeRoles.FindEvent(table, options, [.. dated]) is not null && rest.Length == 1)
        {
            ended = rest[0];
        }

        bool listsFleet = options.InService && rest.Length == 0 && options.AsOf is not null;
        return (failed ?? ended) is not null || listsFleet ? new DatedLives(table, options, installed, failed, ended) : null;
    }

    public LifeRecords Read()
    {
        RefuseUnclear();
        TimeUnit timeUnit = options.TimeUnit ?? (installed.IsNumeric && IsYears(installed) ? TimeUnit.Years : TimeUnit.Days);
        (double[] starts, double[]? failures, double[]? ends) = (installed.RequireFilled().Dates(), DatesOf(failed), DatesOf(ended));
        double[]? counts = count?.RequireFilled().Numbers();
        EventColumn? fates = events is null ? null : new EventColumn(events, options.Event is not null, options.Censored is not null);
        ModeColumn? modes = mode is null ? null : new ModeColumn(mode);
        double? today = options.AsOf?.DayNumber;
        LifeRecord Record(int row)
        {
            bool hasFailureDate = failures is not null && !double.IsNaN(failures[row]);
            double end = hasFailureDate ? failures![row] : ends?[row] ?? double.NaN;
            bool hasFailed = (fates?.At(row) ?? modes?.FateAt(row) ?? (hasFailureDate ? Fate.Failed : Fate.Running)) != Fate.Running;
            if (double.IsNaN(end) && hasFailed)
            {
                throw new InputException($"{installed.Place(row)}: this unit failed, but has no date for it. Fill that in.");
            }

            if (end < starts[row])
            {
                throw new InputException($"{installed.Place(row)}: this is after the end of the unit's life. Correct one of the dates.");
            }

            if (double.IsNaN(end) || end >= today + 1)
            {
                hasFailed = false;
                end = Math.Max(starts[row], today ?? throw new InputException(
                    $"{table.Name}, {table.Place(row)}: this unit still runs, so its age depends on the day up to which the records are "
                    + $"complete. Give that with {OptionId.AsOf}, as a date or today."));
            }

            double age = Timeline.Between(starts[row], end, timeUnit);
            return (hasFailed ? LifeRecord.Failed(age) : LifeRecord.Running(age)) with
            {
                Count = counts is null ? 1 : WarrantyChart.Units(count!, row, counts[row]),
                Mode = hasFailed ? modes?.NameAt(row) : null,
                Unit = unit is null || unit.IsMissing(row) ? null : unit.Text(row),
            };
        }

        ILookup<bool, int> byStart = installed.Rows.ToLookup(row => starts[row] >= today + 1);
        int[] rows = [.. byStart[false]];
        if (rows.Length == 0)
        {
            throw new InputException($"{table.Name} has no unit that was installed by then. Give a later date as {OptionId.AsOf}.");
        }

        (Dictionary<string, double[]> values, Dictionary<string, string[]> categories) = LifetimesFile.ReadCovariates(covariates);
        LifeRecord[] records = Array.ConvertAll(rows, Record);
        return new LifeRecords(
            records,
            values.ToDictionary(pair => pair.Key, pair => Array.ConvertAll(rows, row => pair.Value[row])),
            i => $"{table.Name}, {table.Place(rows[i])}")
        {
            Notes = [.. table.Notes, .. Remarks(timeUnit, [.. byStart[true]], records)],
            Categories = categories,
            FileName = table.Name,
            TimeLabel = Words.Of(timeUnit),
            UnitLabel = unit?.Header ?? "row",
        };
    }

    private static bool NamesEnd(Column column) => FailureHeaders.Overlaps(column.HeaderWords) || EndHeaders.Overlaps(column.HeaderWords);

    private static bool IsYears(Column column) => Array.TrueForAll(column.Numbers(), year => double.IsNaN(year) || DateColumn.IsYear(year));

    // Under "start" and "end", numbers near 2000 may well be hours. A column of failure dates may be wholly empty.
    private static bool HoldsDates(Column column) => column.Kind switch
    {
        CellKind.Missing => NamesEnd(column),
        CellKind.Number when column.HeaderWords.Intersect(["installed", "built", "failed", "removed", "retired"]).Any() =>
            column.HeaderWords.Contains("date") || IsYears(column),
        CellKind.Number => (NamesEnd(column) || StartHeaders.Overlaps(column.HeaderWords)) && RepairColumns.IsCalendar(column),
        _ => column.IsDate,
    };

    private static double[]? DatesOf(Column? column) => column is null || column.Kind == CellKind.Missing ? null : column.Dates();

    private void RefuseUnclear()
    {
        if (options.Entry is not null)
        {
            throw new InputException($"{OptionId.Entry} is a column of ages, and cannot go with dates. Give all as ages.");
        }

        if (failed is null && ended is not null && events is null && mode is null && !options.InService)
        {
            throw new InputException(
                $"{table.Name}: did the units with a date in '{ended.Header}' fail? If all did, name that column with {OptionId.Time}; "
                + $"if only some, name the column that says which with {OptionId.Event}.");
        }
    }

    private IEnumerable<Note> Remarks(TimeUnit timeUnit, int[] later, LifeRecord[] records)
    {
        string?[] parts =
        [
            $"installation dates from '{installed.Header}'",
            failed is null ? null : $"{(events is null && mode is null ? "failure" : "end")} dates from '{failed.Header}'",
            ended is null ? null : $"{(failed is null ? "end dates" : "removals without failure")} from '{ended.Header}'",
            events is null ? null : $"events from '{events.Header}'",
            mode is null ? null : $"modes from '{mode.Header}'",
            count is null ? null : $"counts from '{count.Header}'",
        ];
        yield return new Note(NoteKind.Columns, $"Read {Words.List(parts.OfType<string>())}.{RepairColumns.Unused(table, Used)}");
        yield return Timeline.UnitNote(timeUnit);
        if (options.AsOf is DateOnly date)
        {
            string unborn = later.Length > 0 ? $" Units installed later were left out: {Words.List(later.Select(table.Place))}." : "";
            yield return new Note(
                NoteKind.AsOf, $"Units that had not ended by {Timeline.LongDate(date)} count as running on that day.{unborn}");
        }

        if (!options.InService && !records.Any(record => record.IsRunning))
        {
            yield return new Note(NoteKind.AllFailed, "Every unit has failed. If others still run, leaving them out shortens the life.");
        }
    }
}
