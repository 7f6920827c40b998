using Wearline.States;

namespace Wearline.Files;

/// <summary>Which columns hold workshop records. One that is not named is recognised from the headers.</summary>
public sealed record DamageFileOptions : TableOptions
{
    /// <summary>The column of ages.</summary>
    public string? Time { get; init; }

    /// <summary>The column of levels of the mechanism that has a tolerance.</summary>
    public string? Wear { get; init; }

    /// <summary>The column of levels of the mechanism that has none.</summary>
    public string? Crack { get; init; }
}

/// <summary>The records of a file, and how it was read.</summary>
internal sealed record DamageTable(DamageRecord[] Records, bool HasWear, bool HasCrack, string TimeLabel, IReadOnlyList<Note> Notes);

/// <summary>One-look workshop records from files.</summary>
public static class DamageFile
{
    private static readonly ColumnRole WearRole = new(OptionId.Wear, "the level of wear", "wear", "u");
    private static readonly ColumnRole CrackRole = new(OptionId.Crack, "the level of cracking", "crack", "cracks", "cracking", "v");

    /// <summary>Reads a table with a row for each unit. A level is 0 to 3, or none, tolerable, excessive (or cracked) or failed.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place.</exception>
    public static IReadOnlyList<DamageRecord> Load(string path, DamageFileOptions? options = null)
    {
        options ??= new DamageFileOptions();
        return Read(TableFile.Read(InputFile.Open(path), options), options).Records;
    }

    internal static DamageTable Read(Table table, DamageFileOptions options)
    {
        Column? crack = options.Crack is null ? null : table.Named(options.Crack, CrackRole.Option);
        Column? wear = table.Find(WearRole, options.Wear, crack);
        crack ??= table.Find(CrackRole, null, wear);
        wear ??= crack is null ? table.Require(WearRole, null) : null;
        Column time = table.Require(GradesFile.TimeRole, options.Time, wear, crack);
        CountColumn.Refuse(table, time, wear, crack);
        double[] ages = time.RequireFilled().Numbers();
        (DamageLevel[] wears, DamageLevel[] cracks) = (Levels(table, wear), Levels(table, crack));
        DamageRecord Record(double age, int row) => new DamageRecord(age, wears[row], cracks[row]) is var record && record.Fault is null
            ? record
            : throw new InputException($"{table.Name}, {table.Place(row)}: {record.Fault}");
        static string From(string what, Column? column) => column is null ? $"no {what}" : $"{what} from '{column.Header}'";
        var columns = new Note(NoteKind.Columns, $"Read {From("ages", time)}, {From("wear", wear)} and {From("cracks", crack)}.");
        return new DamageTable([.. ages.Select(Record)], wear is not null, crack is not null, time.Header, [.. table.Notes, columns]);
    }

    private static DamageLevel[] Levels(Table table, Column? column)
    {
        if (column is null)
        {
            return new DamageLevel[table.RowCount];
        }

        (List<string> words, int[] wordOf) = column.RequireFilled().Labels();
        DamageLevel Level(string word, int index) => StateNames.Key(word) switch
        {
            "0" or "none" => DamageLevel.None,
            "1" or "tolerable" => DamageLevel.Tolerable,
            "2" or "excessive" or "cracked" => DamageLevel.Excessive,
            "3" or "failed" => DamageLevel.Failed,
            _ => throw new InputException(
                $"{column.Place(Array.IndexOf(wordOf, index))}: '{word}' is not a level of damage. "
                + "Write 0 (none), 1 (tolerable), 2 (excessive or cracked) or 3 (failed)."),
        };
        DamageLevel[] levels = [.. words.Select(Level)];
        return Array.ConvertAll(wordOf, index => levels[index]);
    }
}
