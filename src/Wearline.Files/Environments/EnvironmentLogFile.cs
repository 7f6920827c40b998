using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>
/// The record of an environment as a table: a row for each switch, with the unit, its age and the state that then begins.
/// </summary>
public static class EnvironmentLogFile
{
    private static readonly ColumnRole UnitRole = GradesFile.UnitRole with { Option = "--log-unit" };
    private static readonly ColumnRole TimeRole = GradesFile.TimeRole with { Option = "--log-time", Meaning = "the age at each switch" };
    private static readonly ColumnRole StateRole =
        new("--log-state", "the state that begins", "state", "regime", "environment", "mode", "condition", "status");

    /// <summary>
    /// Reads a record. A column that is not named is recognised from the headers; without one of units, it holds for all.
    /// </summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place.</exception>
    public static EnvironmentLog Load(string path, string? unit = null, string? time = null, string? state = null) =>
        Read(InputFile.Open(path), unit, time, state);

    internal static EnvironmentLog Read(InputFile file, string? unit, string? time, string? state)
    {
        Table table = TableFile.Read(file, new TableOptions());
        Column states = table.Require(StateRole, state).RequireFilled();
        Column times = table.Require(TimeRole, time, states).RequireFilled();

        // A third column that is not recognised could be the units, and must not be passed over.
        Column? units = unit == "none" || (unit is null && table.Columns.Count == 2)
            ? null
            : table.Require(UnitRole, unit, states, times).RequireFilled();
        if (units == times || units == states || times == states)
        {
            throw new InputException($"{table.Name}: --log-unit, --log-time and --log-state must be three different columns.");
        }

        double[] ages = times.Numbers();
        (string[] names, string[]? owners) = (Texts(states), units is null ? null : Texts(units));
        string columns =
            $"{(units is null ? "" : $"units from '{units.Header}', ")}ages from '{times.Header}' and states from '{states.Header}'";
        return new EnvironmentLog(ages.Select((age, row) => new EnvironmentEntry(owners?[row], age, names[row])))
        {
            Place = row => $"{table.Name}, {table.Place(row)}",
            TimeLabel = times.Header,
            Notes = [.. table.Notes, new Note("columns", $"In {table.Name}, read {columns}.")],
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
