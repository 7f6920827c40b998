namespace Wearline.Files;

/// <summary>Turns a file into a <see cref="Table"/>. The format is known from the content, whatever the file is called.</summary>
internal static class TableFile
{
    /// <summary>Text is split in place, so the file's bytes cannot be used again.</summary>
    public static Table Read(InputFile file, TableOptions options)
    {
        List<Note> notes = [];
        CellGrid grid = file.Bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => Workbook.Read(file, options.Sheet, notes),
            _ when options.Sheet is not null =>
                throw new InputException($"{file.Name} is not a workbook, so it has no sheets. Drop {OptionId.Sheet}."),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..] => ParquetTable.Read(file, notes),
            _ => ReadText(file, options, notes),
        };
        if (grid.RowCount == 0)
        {
            throw new InputException($"{grid.Origin} is empty. It should be a table with a header row, such as unit,hours,wear.");
        }

        return new Table(TableFrame.Find(grid), options, notes);
    }

    private static CellGrid ReadText(InputFile file, TableOptions options, List<Note> notes)
    {
        (ArraySegment<byte> text, string encoding) = TextEncoding.ToUtf8(file, options.Encoding, notes);
        (Dialect dialect, int skipped) = Dialect.Of(text, options.Separator);
        int lines = text.AsSpan().Count((byte)'\n') + 1;
        var grid = new CellGrid(file.Name, $"{encoding} text, {dialect}", text.Array!, lines) { Dialect = dialect };
        new DelimitedText(text[skipped..], dialect, grid).Split();
        return grid;
    }
}
