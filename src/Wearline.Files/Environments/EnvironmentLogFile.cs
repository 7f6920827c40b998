using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Which columns hold the record of an environment. One that is not named is recognised from the headers.</summary>
public sealed record EnvironmentLogFileOptions : TableOptions
{
    /// <summary>The column that names the unit, or "none" if the record holds for all.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of ages.</summary>
    public string? Time { get; init; }

    /// <summary>The column of the states that begin.</summary>
    public string? State { get; init; }
}

/// <summary>
/// The record of an environment as a table: a row for each switch, with the unit, its age and the state that then begins.
/// </summary>
public static class EnvironmentLogFile
{
    private static readonly ColumnRole UnitRole = GradesFile.UnitRole with { Option = OptionId.LogUnit };
    private static readonly ColumnRole TimeRole = GradesFile.TimeRole with
    {
        Option = OptionId.LogTime,
        Meaning = "the age at each switch",
    };
    private static readonly ColumnRole StateRole =
        new(OptionId.LogState, "the state that begins", "state", "regime", "environment", "mode", "condition", "status");

    /// <summary>
    /// Reads a record. A column that is not named is recognised from the headers; without one of units, it holds for all.
    /// </summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place.</exception>
    public static EnvironmentLog Load(string path, EnvironmentLogFileOptions? options = null) =>
        Read(InputFile.Open(path), options ?? new EnvironmentLogFileOptions());

    internal static EnvironmentLog Read(InputFile file, EnvironmentLogFileOptions options)
    {
        (string? unit, string? time, string? state) = (options.Unit, options.Time, options.State);
        Table table = TableFile.Read(file, options);
        Column states = table.Require(StateRole, state).RequireFilled();
        Column times = table.Require(TimeRole, time, states).RequireFilled();

        // A third column that is not recognised could be the units, and must not be passed over.
        Column? units = unit == "none" || (unit is null && table.Columns.Count == 2)
            ? null
            : table.Require(UnitRole, unit, states, times).RequireFilled();
        if (units == times || units == states || times == states)
        {
            throw new InputException(
                $"{table.Name}: {OptionId.LogUnit}, {OptionId.LogTime} and {OptionId.LogState} must be three different columns.");
        }

        double[] ages = times.Numbers();
        (string[] names, string[]? owners) = (Texts(states), units is null ? null : Texts(units));
        string columns =
            $"{(units is null ? "" : $"units from '{units.Header}', ")}ages from '{times.Header}' and states from '{states.Header}'";
        return new EnvironmentLog(ages.Select((age, row) => new EnvironmentEntry(owners?[row], age, names[row])))
        {
            Place = row => $"{table.Name}, {table.Place(row)}",
            TimeLabel = times.Header,
            Notes = [.. table.Notes, new Note(NoteKind.Columns, $"In {table.Name}, read {columns}.")],
        };
    }

    internal static void Write(EnvironmentLog log, Stream stream) => CsvWriter.Write(
        stream,
        ["unit", "time", "state"],
        log.Entries.Count,
        (csv, row) => csv.Text(log.Entries[row].Unit ?? "").Number(log.Entries[row].Time).Text(log.Entries[row].State));

    private static string[] Texts(Column column)
    {
        (List<string> labels, int[] labelOf) = column.Labels();
        return Array.ConvertAll(labelOf, label => labels[label]);
    }
}
