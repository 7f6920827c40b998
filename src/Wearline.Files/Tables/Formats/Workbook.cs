using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Wearline.Files;

/// <summary>One sheet of an xlsx or xls workbook as a grid.</summary>
internal static class Workbook
{
    public static CellGrid Read(InputFile file, string? sheet, List<Note> notes)
    {
        try
        {
            bool zipped = file.Bytes[0] == 'P';
            if (zipped)
            {
                CheckArchive(file);
            }

            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MeteredStream(file.Bytes));
            List<SheetSummary> sheets = [];
            do
            {
                if (!zipped && reader.FieldCount > 256)
                {
                    throw new InvalidDataException("A sheet is wider than the xls format allows.");
                }

                sheets.Add(new SheetSummary(reader.Name, sheet is null && reader.VisibleState is null or "visible" ? Promise(reader) : 0));
            }
            while (reader.NextResult());

            int chosen = sheet is null ? Choose(sheets, notes) : Named(sheets, sheet, file.Name);
            reader.Reset();
            for (int i = 0; i < chosen; i++)
            {
                reader.NextResult();
            }

            string format = $"{(zipped ? "xlsx" : "xls")} workbook, sheet '{reader.Name}'";
            return ReadSheet(reader, new CellGrid(file.Name, format, []) { Sheet = reader.Name });
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library reports damage with exceptions of many types.
            throw new InputException(
                error is ExcelDataReader.Exceptions.InvalidPasswordException
                    ? $"{file.Name} is protected by a password. Save a copy without one."
                    : $"{file.Name} cannot be opened as a workbook: it is damaged or cut short. Save it again as xlsx or CSV.",
                error);
        }
    }

    private static void CheckArchive(InputFile file)
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
        Limits.CheckUnpacked(file.Name, archive.Entries.Sum(entry => (double)entry.Length));
        if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException($"{file.Name} is an archive, but not an Excel workbook. Unpack it, or save the table as xlsx or CSV.");
        }
    }

    // 3 for a sheet that plainly holds a table, 2 for one with a few figures, 1 for words alone, 0 for an empty one.
    private static int Promise(IExcelDataReader reader)
    {
        (int filled, int withOne, int withTwo) = (0, 0, 0);
        for (int row = 0; row < 200 && reader.Read(); row++)
        {
            object[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).Where(value => value is not null)];
            int figures = cells.Count(
                value => value is not string text || CellText.KindOf(Encoding.UTF8.GetBytes(text)) is CellKind.Number or CellKind.Date);
            (filled, withOne, withTwo) = (filled + cells.Length, withOne + (figures > 0 ? 1 : 0), withTwo + (figures > 1 ? 1 : 0));
        }

        return withTwo >= 3 || withOne >= 10 ? 3 : withOne > 1 ? 2 : Math.Min(filled, 1);
    }

    private static int Choose(List<SheetSummary> sheets, List<Note> notes)
    {
        SheetSummary best = sheets.MaxBy(sheet => sheet.Promise)!;
        string[] others = [.. sheets.Where(sheet => sheet != best && sheet.Promise > 1).Select(sheet => $"'{sheet.Name}'")];
        if (others.Length > 0)
        {
            notes.Add(
                new Note(NoteKind.Sheet,
                    $"Read sheet '{best.Name}' only, and not {Words.List(others, last: "or")}; {OptionId.Sheet} picks another."));
        }

        return sheets.IndexOf(best);
    }

    private static int Named(List<SheetSummary> sheets, string name, string fileName) =>
        sheets.FindIndex(sheet => sheet.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is var index and >= 0 ? index
        : int.TryParse(name, out int position) && position >= 1 && position <= sheets.Count ? position - 1
        : throw new InputException(
            $"{fileName} has no sheet '{name}'. Its sheets are {Words.List(sheets.Select(sheet => $"'{sheet.Name}'"), 20)}.");

    private static CellGrid ReadSheet(IExcelDataReader reader, CellGrid grid)
    {
        Limits.CheckCells(grid.Origin, reader.RowCount, reader.FieldCount);

        // A cell merged down several rows, such as a unit's name, belongs to each of them.
        Dictionary<(int Row, int Column), int> mergedUntil = [];
        foreach (CellRange range in reader.MergeCells ?? [])
        {
            mergedUntil[(range.FromRow, range.FromColumn)] = range.ToRow;
        }

        var held = new (object? Value, int Until)[reader.FieldCount];
        object?[] values = new object?[reader.FieldCount];
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = reader.GetValue(column);
                if (values[column] is not null && mergedUntil.TryGetValue((row, column), out int until))
                {
                    held[column] = (values[column], until);
                }

                values[column] ??= row <= held[column].Until ? held[column].Value : null;
            }

            AddRow(grid, reader, values, row + 1);
        }

        return grid;
    }

    private static void AddRow(CellGrid grid, IExcelDataReader reader, object?[] values, int line)
    {
        for (int column = 0, last = Array.FindLastIndex(values, value => value is not null); column <= last; column++)
        {
            switch (values[column])
            {
                case double share when IsPercent(reader.GetNumberFormatString(column)):
                    grid.AddQuantity(100 * share, "%", line);
                    break;
                case TimeSpan duration:
                    grid.AddQuantity(duration.TotalHours, " h", line);
                    break;
                case DateTime { Year: < 1900 } timeOfDay:
                    grid.AddValue(FormattableString.Invariant($"{timeOfDay:HH:mm:ss}"), line);
                    break;
                default:
                    grid.AddValue(values[column], line);
                    break;
            }
        }

        grid.EndRow(line);
    }

    // A percent sign that is quoted or escaped is only a label, and does not multiply by 100.
    private static bool IsPercent(string? format) =>
        format?.IndexOf('%', StringComparison.Ordinal) is int at and >= 0 && format.AsSpan(0, at).Count('"') % 2 == 0
            && format[..at] is not [.., '\\'];

    private sealed record SheetSummary(string Name, int Promise);
}
