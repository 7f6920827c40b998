using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>One sheet of an OpenDocument spreadsheet (ods) as a grid.</summary>
internal static class OpenDocument
{
    /// <summary>The part of the archive that holds the sheets.</summary>
    public const string Content = "content.xml";

    private static readonly XNamespace Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static readonly XNamespace Tables = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static readonly XNamespace Texts = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private static readonly XNamespace Calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    public static CellGrid Read(string fileName, ZipArchiveEntry content, string? sheet, List<Note> notes)
    {
        List<(string Name, List<Row> Rows)> sheets = Sheets(fileName, content);
        if (sheets.Count == 0)
        {
            throw new InputException($"{fileName} is an OpenDocument file without a sheet. Save the table as ods, xlsx or CSV.");
        }

        List<Workbook.SheetSummary> summaries =
            sheets.ConvertAll(one => new Workbook.SheetSummary(one.Name, Workbook.Promise(one.Rows.Select(row => row.Cells))));
        (string name, List<Row> rows) = sheets[Workbook.Pick(summaries, sheet, fileName, notes)];
        var grid = new CellGrid(fileName, $"ods workbook, sheet '{name}'", []) { Sheet = name };
        Limits.CheckCells(grid.Origin, rows.Sum(row => (double)row.Repeats * row.Cells.Length), 1);
        Dictionary<int, string> headers = [];
        foreach (Row row in rows)
        {
            for (int line = row.Line; line < row.Line + row.Repeats; line++)
            {
                AddRow(grid, row.Cells, headers, line);
            }
        }

        Workbook.NoteHidden([.. rows.Where(row => row.IsHidden).Select(row => row.Line)], notes);
        return grid;
    }

    private static void AddRow(CellGrid grid, object?[] cells, Dictionary<int, string> headers, int line)
    {
        foreach ((int column, object? value) in cells.Index())
        {
            if (value is string text && TimeLabels.UnitOf(text) is not null)
            {
                headers[column] = text;
            }

            switch (value)
            {
                case Percentage share:
                    grid.AddQuantity(100 * share.Fraction, "%", line);
                    break;
                case TimeSpan duration:
                    grid.AddDuration(duration, headers.GetValueOrDefault(column), line);
                    break;
                default:
                    grid.AddValue(value, line);
                    break;
            }
        }

        grid.EndRow(line);
    }

    private static List<(string Name, List<Row> Rows)> Sheets(string fileName, ZipArchiveEntry content)
    {
        List<(string Name, List<Row> Rows)> sheets = [];
        Dictionary<int, (object? Value, int Until)> merged = [];
        using XmlReader xml = XmlReader.Create(content.Open(), new XmlReaderSettings { CloseInput = true });
        (int line, double cellCount) = (1, 0);
        while (!xml.EOF)
        {
            bool opens = xml.NodeType == XmlNodeType.Element && xml.NamespaceURI == Tables.NamespaceName;
            if (opens && xml.LocalName == "table-row")
            {
                var row = (XElement)XNode.ReadFrom(xml);
                int repeats = Count(row, "number-rows-repeated");
                if (Cells(fileName, row, line, merged) is [_, ..] cells)
                {
                    Limits.CheckCells(fileName, cellCount += cells.Length, 1);
                    bool isHidden = (string?)row.Attribute(Tables + "visibility") is "collapse" or "filter";
                    sheets[^1].Rows.Add(new Row(line, repeats, isHidden, cells));
                }

                line = checked(line + repeats);
                continue;
            }

            if (opens && xml.LocalName == "table")
            {
                sheets.Add((xml.GetAttribute("name", Tables.NamespaceName) ?? "", []));
                merged.Clear();
                line = 1;
            }

            xml.Read();
        }

        return sheets;
    }

    // A cell merged down several rows belongs to each of them. Empty cells at the end may be repeated to the edge of the sheet.
    private static object?[] Cells(string fileName, XElement row, int line, Dictionary<int, (object? Value, int Until)> merged)
    {
        List<object?> cells = [];
        int column = 0;
        foreach (XElement cell in row.Elements())
        {
            int repeats = Count(cell, "number-columns-repeated");
            object? value = ValueOf(cell);
            if (Count(cell, "number-rows-spanned") is var span and > 1)
            {
                merged[column] = (value, line + span);
            }

            value ??= merged.TryGetValue(column, out (object? Value, int Until) above) && line < above.Until ? above.Value : null;
            column = checked(column + repeats);
            if (value is not null)
            {
                if (column > Limits.Columns)
                {
                    throw Limits.Exceeded($"{fileName}, row {line}", "the row", Limits.Columns, "columns", "Remove stray cells.");
                }

                cells.AddRange(new object?[column - repeats - cells.Count]);
                cells.AddRange(Enumerable.Repeat(value, repeats));
            }
        }

        return [.. cells];
    }

    private static object? ValueOf(XElement cell)
    {
        string Stored(string name) => (string?)cell.Attribute(Office + name) ?? "";
        string shown = string.Join('\n', cell.Elements(Texts + "p").Select(TextOf));
        return Stored("value-type") switch
        {
            _ when (string?)cell.Attribute(Calc + "value-type") == "error" => shown,
            "float" or "currency" => double.Parse(Stored("value"), CultureInfo.InvariantCulture),
            "percentage" => new Percentage(double.Parse(Stored("value"), CultureInfo.InvariantCulture)),
            "date" => DateTime.Parse(Stored("date-value"), CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal),
            "time" => XmlConvert.ToTimeSpan(Stored("time-value")),
            "boolean" => Stored("boolean-value") == "true",
            _ => shown.Length > 0 ? shown : null,
        };
    }

    private static string TextOf(XElement paragraph) => string.Concat(paragraph.DescendantNodes().Select(node => node switch
    {
        XText text => text.Value,
        XElement { Name.LocalName: "s" or "tab" or "line-break" } => " ",
        _ => "",
    }));

    private static int Count(XElement element, string attribute) => Math.Max(1, (int?)element.Attribute(Tables + attribute) ?? 1);

    private sealed record Row(int Line, int Repeats, bool IsHidden, object?[] Cells);

    private sealed record Percentage(double Fraction);
}
