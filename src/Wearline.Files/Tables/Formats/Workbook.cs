using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>One sheet of an xlsx, xlsb, xls or ods workbook as a grid.</summary>
internal static class Workbook
{
    public static CellGrid Read(InputFile file, string? sheet, List<Note> notes)
    {
        try
        {
            bool zipped = file.Bytes[0] == 'P';
            using ZipArchive? archive = zipped ? OpenArchive(file) : null;
            if (archive?.GetEntry(OpenDocument.Content) is { } content)
            {
                return OpenDocument.Read(file.Name, content, sheet, notes);
            }

            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using IExcelDataReader reader =
                ExcelReaderFactory.CreateReader(new MeteredStream(WorkbookLinks.Completed(file.Bytes, archive)));
            List<SheetSummary> sheets = [];
            do
            {
                if (!zipped && reader.FieldCount > 256)
                {
                    throw new InvalidDataException("A sheet is wider than the xls format allows.");
                }

                bool mayBeChosen = sheet is null && reader.VisibleState is null or "visible";
                sheets.Add(new SheetSummary(reader.Name, mayBeChosen ? Promise(Rows(reader)) : 0));
            }
            while (reader.NextResult());

            int chosen = Pick(sheets, sheet, file.Name, notes);
            reader.Reset();
            for (int i = 0; i < chosen; i++)
            {
                reader.NextResult();
            }

            string kind = archive is null ? "xls" : archive.GetEntry("xl/workbook.bin") is null ? "xlsx" : "xlsb";
            var grid = new CellGrid(file.Name, $"{kind} workbook, sheet '{reader.Name}'", []) { Sheet = reader.Name };
            if (archive is not null && UnsavedFormulas.In(archive, reader.Name) is [_, ..] cells)
            {
                notes.Add(new Note(
                    NoteKind.FormulasUnsaved,
                    $"The file holds no value for the formulas in {Words.List(cells)}, so those cells were read as empty. Open it in a "
                    + "spreadsheet program, and save it again."));
            }

            return ReadSheet(reader, grid, notes);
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

    /// <summary>The place of the sheet that was named, or else of the one that looks most like a table.</summary>
    public static int Pick(List<SheetSummary> sheets, string? sheet, string fileName, List<Note> notes) =>
        sheet is null ? Choose(sheets, notes) : Named(sheets, sheet, fileName);

    /// <summary>3 for a sheet that plainly holds a table, 2 for one with a few figures, 1 for words alone, 0 for an empty one.</summary>
    public static int Promise(IEnumerable<object?[]> rows)
    {
        (int filled, int withOne, int withTwo) = (0, 0, 0);
        foreach (object?[] row in rows.Take(200))
        {
            object[] cells = [.. row.OfType<object>()];
            int figures = cells.Count(
                value => value is not string text || CellText.KindOf(Encoding.UTF8.GetBytes(text)) is CellKind.Number or CellKind.Date);
            (filled, withOne, withTwo) = (filled + cells.Length, withOne + (figures > 0 ? 1 : 0), withTwo + (figures > 1 ? 1 : 0));
        }

        return withTwo >= 3 || withOne >= 10 ? 3 : withOne > 1 ? 2 : Math.Min(filled, 1);
    }

    /// <summary>Says that rows which the user does not see were read.</summary>
    public static void NoteHidden(List<int> lines, List<Note> notes)
    {
        if (lines.Count > 0)
        {
            notes.Add(new Note(
                NoteKind.HiddenRows,
                $"Hidden or filtered rows were read like the others: {Words.List(lines.Select(line => $"{line}"))}. Delete any that "
                + "should not count."));
        }
    }

    private static ZipArchive OpenArchive(InputFile file)
    {
        var archive = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
        Limits.CheckUnpacked(file.Name, archive.Entries.Sum(entry => (double)entry.Length));
        bool isWorkbook = archive.Entries.Any(
            entry => entry.FullName == OpenDocument.Content || entry.FullName.Contains("workbook", StringComparison.OrdinalIgnoreCase));
        return isWorkbook ? archive : throw new InputException(
            $"{file.Name} is an archive, but not an Excel workbook. Unpack it, or save the table as xlsx or CSV.");
    }

    private static IEnumerable<object?[]> Rows(IExcelDataReader reader)
    {
        while (reader.Read())
        {
            yield return [.. Enumerable.Range(0, reader.FieldCount).Select(column => ValueAt(reader, column))];
        }
    }

    // An error is spelt as the sheet shows it, so that it is refused or taken as missing exactly as in CSV.
    private static object? ValueAt(IExcelDataReader reader, int column) => reader.GetCellError(column) switch
    {
        null => reader.GetValue(column),
        CellError.NA => "#N/A",
        CellError.DIV0 => "#DIV/0!",
        CellError.NAME => "#NAME?",
        CellError error => $"#{error}!",
    };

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

    private static CellGrid ReadSheet(IExcelDataReader reader, CellGrid grid, List<Note> notes)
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
        string?[] headers = new string?[reader.FieldCount];
        List<int> hidden = [];
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = ValueAt(reader, column);
                if (values[column] is not null && mergedUntil.TryGetValue((row, column), out int until))
                {
                    held[column] = (values[column], until);
                }

                values[column] ??= row <= held[column].Until ? held[column].Value : null;
            }

            if (reader.RowHeight == 0 && Array.Exists(values, value => value is not null))
            {
                hidden.Add(row + 1);
            }

            AddRow(grid, reader, values, headers, row + 1);
        }

        NoteHidden(hidden, notes);

        return grid;
    }

    private static void AddRow(CellGrid grid, IExcelDataReader reader, object?[] values, string?[] headers, int line)
    {
        for (int column = 0, last = Array.FindLastIndex(values, value => value is not null); column <= last; column++)
        {
            switch (values[column])
            {
                case double share when IsPercent(reader.GetNumberFormatString(column)):
                    grid.AddQuantity(100 * share, "%", line);
                    break;
                case TimeSpan duration:
                    grid.AddDuration(duration, headers[column], line);
                    break;
                case string text:
                    headers[column] = TimeLabels.UnitOf(text) is null ? headers[column] : text;
                    grid.AddValue(text, line);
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

    // A percent sign that is quoted, escaped or a mere width of padding is only a label, and does not multiply by 100.
    private static bool IsPercent(string? format) =>
        format?.IndexOf('%', StringComparison.Ordinal) is int at and >= 0 && format.AsSpan(0, at).Count('"') % 2 == 0
            && format[..at] is not [.., '\\' or '_' or '*'];

    internal sealed record SheetSummary(string Name, int Promise);
}
