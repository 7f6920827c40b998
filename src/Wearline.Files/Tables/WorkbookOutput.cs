using System.Globalization;
using System.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Wearline.Files;

/// <summary>
/// Takes what a <see cref="CsvWriter"/> writes, and saves it as an xlsx workbook: numbers as numbers, dates as dates, and text as text
/// whatever it looks like. So every CSV output is a workbook too, if its name asks for one.
/// </summary>
internal sealed class WorkbookOutput(string name) : MemoryStream
{
    /// <summary>The limits of the format. Further rows go on to further sheets.</summary>
    private const int RowsInSheet = 1_048_576 - 1;
    private const int LongestText = 32_767;

    /// <summary>Spreadsheets disagree about the days before this, so such a date stays text.</summary>
    private static readonly DateTime FirstSureDate = new(1900, 3, 1);

    private readonly HashSet<int> textColumns = [];

    public static bool IsAskedBy(string? name) => name?.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>A writer of CSV as a writer of whatever the name asks for.</summary>
    /// <param name="name">The name of the output.</param>
    /// <param name="write">Writes CSV.</param>
    /// <param name="summary">Gives the rows of the summary sheet, when the time comes to write it.</param>
    public static Action<Stream> For(string name, Action<Stream> write, Func<IEnumerable<(string, string)>> summary)
    {
        void Convert(Stream stream)
        {
            using var workbook = new WorkbookOutput(name);
            write(workbook);
            workbook.Save(stream, summary());
        }

        return IsAskedBy(name) ? Convert : write;
    }

    /// <summary>Keeps these columns as text, as a unit named 007 or 2024-01-01 must be.</summary>
    public void KeepAsText(IEnumerable<int> columns) => textColumns.UnionWith(columns);

    /// <summary>Writes the rows on the first sheet, where any reader looks for them, and the summary on the last.</summary>
    public void Save(Stream stream, IEnumerable<(string Label, string Text)> summary)
    {
        ReadOnlySpan<byte> content = GetBuffer().AsSpan(0, (int)Length);
        if (content.StartsWith("{\n"u8) || content.StartsWith("<!DOCTYPE"u8))
        {
            throw new InputException($"{name} would not hold a table, so it cannot be a workbook. End its name in .json or .html.");
        }

        // The library writes only asynchronously. A thread of the pool keeps a caller's own context out of it.
        Task.Run(() => SaveAsync(stream, [.. summary])).GetAwaiter().GetResult();
    }

    private static WorksheetOptions Layout(string[] header, string[] first)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach ((int column, string title) in header.Index())
        {
            options.Column(column + 1).Width =
                Math.Clamp(Math.Max(title.Length, first.ElementAtOrDefault(column)?.Length ?? 0) + 2, 12, 24);
        }

        return options;
    }

    private static async Task WriteSummaryAsync(Spreadsheet workbook, StyleId bold, int rows, (string Label, string Text)[] summary)
    {
        var options = new WorksheetOptions();
        options.Column(1).Width = 20;
        options.Column(2).Width = 110;
        StyleId wrapped = workbook.AddStyle(new Style { Alignment = { WrapText = true, Horizontal = HorizontalAlignment.Left } });
        await workbook.StartWorksheetAsync("Summary", options).ConfigureAwait(false);
        foreach ((string label, string text) in summary)
        {
            StyledCell[] line = [new(label, bold), new(text[..Math.Min(text.Length, LongestText)], wrapped)];
            await workbook.AddRowAsync(line).ConfigureAwait(false);
        }

        await workbook.AddRowAsync((StyledCell[])[new("Rows", bold), new(rows, wrapped)]).ConfigureAwait(false);
    }

    private async Task SaveAsync(Stream stream, (string Label, string Text)[] summary)
    {
        var options = new SpreadCheetahOptions { DefaultDateTimeFormat = NumberFormat.Custom("yyyy-mm-dd") };
        using Spreadsheet workbook = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        StyleId bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        string[] header = Rows().FirstOrDefault() ?? [];
        async Task StartSheetAsync(int number)
        {
            WorksheetOptions layout = Layout(header, Rows().ElementAtOrDefault(1) ?? []);
            await workbook.StartWorksheetAsync(number == 1 ? "Results" : $"Results {number}", layout).ConfigureAwait(false);
            await workbook.AddHeaderRowAsync(header, bold).ConfigureAwait(false);
        }

        // Rows that were merged from shards come as plain bytes.
        textColumns.Add(Array.IndexOf(header, "unit"));
        await StartSheetAsync(1).ConfigureAwait(false);
        int count = 0;
        foreach (string[] row in Rows().Skip(1))
        {
            if (count > 0 && count % RowsInSheet == 0)
            {
                await StartSheetAsync((count / RowsInSheet) + 1).ConfigureAwait(false);
            }

            await workbook.AddRowAsync(row.Select(CellOf).ToArray()).ConfigureAwait(false);
            count++;
        }

        await WriteSummaryAsync(workbook, bold, count, summary).ConfigureAwait(false);
        await workbook.FinishAsync().ConfigureAwait(false);
    }

    private DataCell CellOf(string text, int column)
    {
        if (text.Length > LongestText)
        {
            throw new InputException($"{name}: {CellText.Quote(text)} is too long for a workbook's cell. Shorten it, or write CSV.");
        }

        if (text.Length == 0 || textColumns.Contains(column))
        {
            return new DataCell(text.Length == 0 ? null : text);
        }

        if (Words.AsNumber(text) is double number)
        {
            return new DataCell(number);
        }

        bool isDate = DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date);
        return isDate && date >= FirstSureDate ? new DataCell(date) : new DataCell(text);
    }

    // The writer's own CSV is regular: commas, line feeds, and quotes around any cell that holds one of those.
    private IEnumerable<string[]> Rows()
    {
        byte[] bytes = GetBuffer();
        List<string> cells = [];
        bool isQuoted = false;
        for (int start = 0, at = 0, end = (int)Length; at < end; at++)
        {
            isQuoted ^= bytes[at] == '"';
            if (isQuoted || bytes[at] is not ((byte)',' or (byte)'\n'))
            {
                continue;
            }

            string cell = Encoding.UTF8.GetString(bytes, start, at - start);
            cells.Add(CsvWriter.Unmarked(cell is ['"', .. string inner, '"']
                ? inner.Replace("\"\"", "\"", StringComparison.Ordinal)
                : cell));
            start = at + 1;
            if (bytes[at] == '\n')
            {
                yield return [.. cells];
                cells.Clear();
            }
        }
    }
}
