using System.Buffers.Binary;
using System.Text.Unicode;

namespace Wearline.Files;

/// <summary>The flat columns of a Parquet file as a grid, with their names as its first row.</summary>
internal static class ParquetTable
{
    public static CellGrid Read(InputFile file, List<Note> notes)
    {
        try
        {
            int length = BinaryPrimitives.ReadInt32LittleEndian(file.Bytes.AsSpan(^8));
            return Read(file, Thrift.Read(new ByteReader(file.Bytes.AsMemory(^(length + 8)..^8))), notes);
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // Damage shows as a length or an index out of range, or as an error of a decompressor.
            throw new InputException(
                $"{file.Name} cannot be opened as Parquet: it is damaged, cut short or encrypted. Write it again, or as CSV.", error);
        }
    }

    private static CellGrid Read(InputFile file, Thrift footer, List<Note> notes)
    {
        Thrift[] groups = footer.List(4);
        List<ParquetField> fields = Fields(footer, notes);
        Limits.CheckCells(file.Name, groups.Sum(group => Math.Abs((double)group.Required(3))), Math.Max(1, fields.Count));
        Limits.CheckUnpacked(
            file.Name, groups.SelectMany(group => group.List(1)).Sum(chunk => Math.Abs((double)(chunk.Inner(3)?.Number(6) ?? 0))));

        List<(ParquetField Field, List<ReadOnlyMemory<byte>?> Values)> columns = [];
        foreach (ParquetField field in fields)
        {
            if (Values(file, groups, field, notes) is { } values)
            {
                columns.Add((field, values));
            }
        }

        // A dictionary lets a small file stand for any amount of text.
        Limits.CheckUnpacked(file.Name, columns.Sum(column => column.Values.Sum(value => (double)(value?.Length ?? 0))));
        var grid = new CellGrid(file.Name, "Parquet", []) { HasSchema = true };
        columns.ForEach(column => grid.AddValue(column.Field.Name, 0));
        grid.EndRow(0);
        for (int row = 0; columns.Count > 0 && row < columns[0].Values.Count; row++)
        {
            foreach ((ParquetField field, List<ReadOnlyMemory<byte>?> values) in columns)
            {
                if (values[row] is { } value)
                {
                    field.AddCell(grid, value.Span, row + 1);
                }
                else
                {
                    grid.Add([], row + 1);
                }
            }

            grid.EndRow(row + 1);
        }

        return grid;
    }

    // Null, with a note, for a column that cannot be read. The others may be all that is needed.
    private static List<ReadOnlyMemory<byte>?>? Values(InputFile file, Thrift[] groups, ParquetField field, List<Note> notes)
    {
        List<ReadOnlyMemory<byte>?> values = [];
        string? fault = null;
        try
        {
            foreach (Thrift group in groups)
            {
                Thrift meta = group.List(1)[field.Chunk].Inner(3) ?? throw new NotSupportedException("encryption");
                values.AddRange(new ParquetChunk(file.Bytes, meta, field).Read(group.Required(3)));
            }
        }
        catch (NotSupportedException error)
        {
            fault = $"it uses {error.Message}, which Wearline does not know";
        }

        if (field.IsRaw && values.Exists(value => value is { } bytes && !Utf8.IsValid(bytes.Span)))
        {
            fault = "it holds raw bytes";
        }

        if (fault is not null)
        {
            notes.Add(new Note(NoteKind.Columns, $"The column '{field.Name}' was not read: {fault}."));
        }

        return fault is null ? values : null;
    }

    private static List<ParquetField> Fields(Thrift footer, List<Note> notes)
    {
        Thrift[] schema = footer.List(2);
        Thrift? arrow = Array.Find(footer.List(5), pair => pair.Text(1) == "ARROW:schema");
        Dictionary<string, double> durations = ArrowDurations.In(arrow?.Text(2));
        List<ParquetField> fields = [];
        List<string> unread = [];

        // The schema is a tree, listed depth first. Each of its leaves has a chunk.
        for (int next = 1, chunk = 0; next < schema.Length;)
        {
            Thrift top = schema[next];
            bool isFlat = top.Number(5) is null or 0 && top.Number(3) != 2;
            if (isFlat)
            {
                fields.Add(new ParquetField(top, chunk, durations.TryGetValue(top.Text(4), out double steps) ? steps : null));
            }
            else
            {
                unread.Add(top.Text(4));
            }

            for (long open = 1; open > 0; next++)
            {
                long children = schema[next].Number(5) ?? 0;
                (open, chunk) = (open + children - 1, chunk + (children == 0 ? 1 : 0));
            }
        }

        // Some old writers mark no text as such. Where others are marked, unmarked bytes are not text.
        bool marksText = fields.Exists(field => field.IsText);
        unread.AddRange(fields.Where(field => field.IsRaw && marksText).Select(field => field.Name));
        fields.RemoveAll(field => field.IsRaw && marksText);
        if (unread.Count > 0)
        {
            string names = Words.List(unread.Select(name => $"'{name}'"));
            notes.Add(new Note(NoteKind.Columns, $"Columns of lists, records or raw bytes were not read: {names}."));
        }

        if (fields.RemoveAll(field => field.IsPlainNumber && field.Name.StartsWith("__index_level_", StringComparison.Ordinal)) > 0)
        {
            notes.Add(new Note(NoteKind.Columns, "The unnamed index of pandas was not read. Name an index to keep it."));
        }

        return fields;
    }
}
