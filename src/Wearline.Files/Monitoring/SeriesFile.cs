using Wearline.Repairs;

namespace Wearline.Files;

/// <summary>How to read a series of lives. A column that is not named is recognised from the headers.</summary>
public sealed record SeriesFileOptions : TableOptions
{
    /// <summary>The column of lives, or of gaps between failures.</summary>
    public string? Value { get; init; }

    /// <summary>In its place, a column of ages or dates of failures, whose gaps are the series.</summary>
    public string? Time { get; init; }

    /// <summary>The column that names the system.</summary>
    public string? Unit { get; init; }

    /// <summary>The system to read, where the file has several.</summary>
    public string? System { get; init; }
}

/// <summary>A series in time order.</summary>
/// <param name="Values">Its values.</param>
/// <param name="Label">What they are counted in.</param>
/// <param name="Rows">The table's row of each; null where they are gaps that were worked out.</param>
/// <param name="Place">Where or when a value is, by its index.</param>
/// <param name="Notes">How it was read.</param>
internal sealed record LifeSeries(double[] Values, string Label, int[]? Rows, Func<int, string> Place, IReadOnlyList<Note> Notes)
{
    /// <summary>Which lives have not ended; null if all have.</summary>
    public bool[]? Running { get; init; }

    /// <summary>Where only ended lives are listed, the longest that each could have been and still be there; else null.</summary>
    public double[]? Limits { get; init; }

    /// <summary>The series, whose lives must all have ended.</summary>
    public LifeSeries Ended(string fileName) => Running is null ? this : throw new InputException(
        $"{fileName}, {Place(Array.IndexOf(Running, true))}: this life has not ended, and complete ones are needed here. Use the rows "
        + "before it, or 'fit' or 'repairs', which allow for running units.");
}

/// <summary>Series of complete lives from files.</summary>
public static class SeriesFile
{
    private static readonly ColumnRole ValueRole = new(
        OptionId.Value, "the lives", [.. RepairColumns.GapRole.Words, "value", "life", "lives", "lifetime", "duration", "ttf"]);

    internal static Note SortedNote { get; } = new(
        NoteKind.Sorted,
            "The values are in order of size. If they were sorted, their order in time is lost, and any trend found here is false.");

    /// <summary>Reads lives in time order or, from a log of failures, the gaps between them.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place.</exception>
    public static IReadOnlyList<double> Load(string path, SeriesFileOptions? options = null)
    {
        options ??= new SeriesFileOptions();
        return Read(TableFile.Read(InputFile.Open(path), options), options).Ended(path).Values;
    }

    internal static bool LooksSorted(IReadOnlyList<double> values) => values.Count >= 8 && values[0] != values[^1]
        && values.Zip(values.Skip(1), (one, next) => Math.Sign(next - one)).Where(sign => sign != 0).Distinct().Count() == 1;

    /// <param name="table">The file.</param>
    /// <param name="options">Its columns.</param>
    /// <param name="taken">Columns that the caller reads.</param>
    internal static LifeSeries Read(Table table, SeriesFileOptions options, params Column?[] taken)
    {
        if (options.Time is not null)
        {
            return options.Value is null ? FromLog(table, options) : throw new InputException(
                $"Give either {OptionId.Value} or {OptionId.Time}, not both.");
        }

        Column? value = table.Find(ValueRole, options.Value, taken);
        Column? fate = table.Find(RepairColumns.EventRole, null, [value, .. taken]);
        Column? system = options.Unit is not null ? table.Named(options.Unit, OptionId.Unit) : table.Columns.Except([value, fate, .. taken])
            .FirstOrDefault(column => RepairColumns.SystemRole.Words.Contains(HeaderText.Name(column!.Header)));
        Column? installed = table.Columns.FirstOrDefault(
            column => column.IsDate && column.HeaderWords.Intersect([.. RepairColumns.StartRole.Words, "install", "installation"]).Any());
        Column? order = installed ?? RepairColumns.FindOrder(table, [value, fate, system, .. taken]);
        Column? counter = installed is null ? null : RepairColumns.FindOrder(table, [value, fate, system, installed, .. taken]);
        Column[] rest =
            [.. table.Columns.Except([fate, system, order, counter, .. taken]).OfType<Column>().Where(column => column.IsNumeric)];
        bool named = value is not null;
        value ??= rest is [Column only] ? only : rest.Length == 0 ? null : throw table.Ambiguous(ValueRole, rest);
        if (value is null)
        {
            return order is not null && RepairColumns.IsCalendar(order) ? FromLog(table, options) : throw table.Ambiguous(ValueRole, rest);
        }

        double[] values = value.RequireFilled().Numbers();
        int[] rows = RepairColumns.Sorter(order)(RowsOf(table, system, options.System));
        double[] series = [.. rows.Select(row => values[row])];
        if (!named && LooksSorted(series) && series[0] < series[^1] && Array.TrueForAll(taken, column => column is null))
        {
            // Times that only rise are ages, not lives.
            return FromLog(table, options with { Time = value.Header });
        }

        bool[]? running = RunningOf(fate, rows);
        CountColumn.Refuse(table, [value, order, .. taken]);
        var columns = new Note(
            NoteKind.Columns,
            $"Read values from '{value.Header}', in the order of {(order is null ? "the file" : $"'{order.Header}'")}."
            + RepairColumns.Unused(table, [value, fate, order, options.System is null ? null : system, .. taken]));
        string Place(int i) => order is not null && RepairColumns.IsCalendar(order) ? order.Text(rows[i]) : table.Place(rows[i]);
        return new LifeSeries(
            series, value.Header, rows, Place, [.. table.Notes, columns, .. LooksSorted(series) ? [SortedNote] : Array.Empty<Note>()])
        {
            Running = running,
            Limits = running is null && installed is not null ? EndedLives.Limits(installed, value, rows) : null,
        };
    }

    // The histories of several systems, one after another, are no series in time. Units that each appear once are.
    private static int[] RowsOf(Table table, Column? system, string? wanted)
    {
        (string Name, int[] Rows)[] systems = RepairColumns.Systems(table, system, wanted is null ? [] : [wanted]);
        bool stacked = systems.Length > 1 && systems.Length < table.RowCount / 2
            && systems.All(one => one.Rows[^1] - one.Rows[0] == one.Rows.Length - 1);
        return stacked ? throw Several(table, systems.Select(one => one.Name)) : [.. systems.SelectMany(one => one.Rows).Order()];
    }

    private static InputException Several(Table table, IEnumerable<string> names) =>
        new($"{table.Name} holds the histories of several systems: {Words.List(names)}. Choose one with {OptionId.System}.");

    private static bool[]? RunningOf(Column? fate, int[] rows)
    {
        EventColumn? fates = fate is null ? null : new EventColumn(fate, named: false);
        bool[] running = Array.ConvertAll(rows, row => (fates?.At(row) ?? Fate.Failed) switch
        {
            Fate.Failed => false,
            Fate.Running => true,
            _ => throw new InputException($"{fate?.Place(row)}: these methods need the age at each failure. Give it, or use 'fit'."),
        });
        return running.Contains(true) ? running : null;
    }

    private static LifeSeries FromLog(Table table, SeriesFileOptions options)
    {
        string[] wanted = options.System is null ? [] : [options.System];
        var log = new RepairLog(table, new RepairsFileOptions { Time = options.Time, Unit = options.Unit, Systems = wanted });
        RepairHistory system = log.Records.Systems is [RepairHistory only]
            ? only
            : throw Several(table, log.Records.Systems.Select(one => one.Name));
        var gaps = new Note(
            NoteKind.Gaps,
            $"The series is the gaps between those failures{(system.OpenGap > 0 ? ", without the last, which had not ended" : "")}. "
            + $"If the column holds lives, name it with {OptionId.Value}.");
        return new LifeSeries(
            [.. system.Gaps],
            log.Records.TimeLabel,
            null,
            i => $"the failure at {log.Labels[i]}",
            [.. log.Records.Notes.Where(note => !note.Is(NoteKind.End, NoteKind.Start, NoteKind.Ages)), gaps]);
    }
}
