using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace Wearline.Files;

/// <summary>The flat columns of a Parquet file as a grid, with their names as its first row.</summary>
internal static class ParquetTable
{
    public static CellGrid Read(InputFile file, List<Note> notes)
    {
        try
        {
            ParquetFooter.Check(file.Bytes);
            return Task.Run(() => ReadAsync(file, notes)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library reports damage with exceptions of many types.
            throw new InputException(
                $"{file.Name} cannot be opened as Parquet: it is damaged, cut short or encrypted. Write it again, or as CSV.", error);
        }
    }

    private static async Task<CellGrid> ReadAsync(InputFile file, List<Note> notes)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(
            new MeteredStream(file.Bytes), new ParquetOptions { TreatByteArrayAsString = true });
        DataField[] fields =
            [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray && field.ClrType != typeof(ReadOnlyMemory<byte>))];
        string[] nested = [.. reader.Schema.Fields.Where(field => !fields.Contains(field)).Select(field => $"'{field.Name}'")];
        if (nested.Length > 0)
        {
            notes.Add(new Note(NoteKind.Columns, $"Columns of lists, records or raw bytes were not read: {Words.List(nested)}."));
        }

        List<Parquet.Meta.RowGroup> groups = reader.Metadata!.RowGroups;
        Limits.CheckCells(file.Name, groups.Sum(group => Math.Abs((double)group.NumRows)), Math.Max(1, fields.Length));
        Limits.CheckUnpacked(
            file.Name, groups.SelectMany(group => group.Columns).Sum(chunk => (double)(chunk.MetaData?.TotalUncompressedSize ?? 0)));

        var grid = new CellGrid(file.Name, "Parquet", []) { HasSchema = true };
        Array.ForEach(fields, field => grid.AddValue(field.Name, 0));
        grid.EndRow(0);
        for (int index = 0, line = 1; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
            List<Array> columns = [];
            foreach (DataField field in fields)
            {
                columns.Add(await ReadColumnAsync(group, field));
            }

            for (int row = 0; row < group.RowCount; row++, line++)
            {
                columns.ForEach(column => grid.AddValue(column.GetValue(row), line));
                grid.EndRow(line);
            }
        }

        return grid;
    }

    private static async Task<Array> ReadColumnAsync(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            string?[] texts = new string?[group.RowCount];
            await group.ReadAsync(field, texts.AsMemory());
            return texts;
        }

        MethodInfo read = typeof(ParquetTable).GetMethod(nameof(ReadValuesAsync), BindingFlags.NonPublic | BindingFlags.Static)!;
        return await (Task<Array>)read.MakeGenericMethod(field.ClrType).Invoke(null, [group, field])!;
    }

    private static async Task<Array> ReadValuesAsync<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync(field, optional.AsMemory());
            return optional;
        }

        var values = new T[group.RowCount];
        await group.ReadAsync(field, values.AsMemory());
        return values;
    }
}
