using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using Wearline.Degradation;
using Wearline.Files;

namespace Wearline.Tests.Files;

/// <summary>Tables made in memory, and their readings as text that a test can compare at a glance.</summary>
internal static class Sample
{
    /// <summary>In the text, " / " stands for a line end.</summary>
    public static Table Table(string text, TableOptions options = null) =>
        TableFile.Read(new InputFile("f.csv", Bytes(text)), options ?? new TableOptions());

    public static Readings Read(string text, ReadingsFileOptions options = null) => Read(Bytes(text), options);

    public static Readings Read(byte[] bytes, ReadingsFileOptions options = null) =>
        ReadingsFile.Read(new InputFile("f.csv", [.. bytes]), options ?? new ReadingsFileOptions());

    public static string Refusal(string text, ReadingsFileOptions options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;

    /// <summary>Such as "A 0:0 1:0.5; B 0:0".</summary>
    public static string Show(Readings readings) => string.Join("; ", readings.Units.Select(unit => unit.Name + string.Concat(
        Enumerable.Range(0, unit.Count).Select(
            i => $" {Words.Exact(unit[i].Time)}:{(unit[i].BelowLimit ? "<" : "")}{Words.Exact(unit[i].Value)}"))));

    public static string Said(Readings readings, string code) =>
        string.Join(" ", readings.Notes.Where(note => note.Code == code).Select(note => note.Message));

    /// <summary>
    /// An xlsx file. A cell is a string, a number, a DateTime or null; <paramref name="firstRow"/> is the number of the top row.
    /// </summary>
    public static byte[] Workbook(IReadOnlyList<(string Name, object[][] Rows)> sheets, int firstRow = 1)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Part(string name, string xml)
            {
                using Stream stream = zip.CreateEntry(name).Open();
                stream.Write(Encoding.UTF8.GetBytes(xml));
            }

            string Each(Func<int, string> xml) => string.Concat(Enumerable.Range(0, sheets.Count).Select(xml));
            Part("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Office}\"><sheets>"
                + Each(i => $"<sheet name=\"{sheets[i].Name}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"/>") + "</sheets></workbook>");
            Part("xl/_rels/workbook.xml.rels", "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + Each(i => $"<Relationship Id=\"r{i}\" Type=\"{Office}/worksheet\" Target=\"worksheets/s{i}.xml\"/>")
                + "</Relationships>");
            Part("xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>");
            foreach ((int i, (_, object[][] rows)) in sheets.Index())
            {
                string Cells(object[] row, int line) => string.Concat(row.Select((cell, c) => Cell(cell, $"{CellGrid.Letters(c)}{line}")));
                IEnumerable<string> lines = rows.Select((row, r) => $"<row r=\"{r + firstRow}\">{Cells(row, r + firstRow)}</row>");
                Part($"xl/worksheets/s{i}.xml", $"<worksheet {Main}><sheetData>{string.Concat(lines)}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace(" / ", "\n", StringComparison.Ordinal));

    private static string Cell(object value, string place) => value switch
    {
        null => "",
        string text => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        DateTime date => $"<c r=\"{place}\" s=\"1\"><v>{Words.Exact(date.ToOADate())}</v></c>",
        _ => $"<c r=\"{place}\"><v>{Convert.ToString(value, CultureInfo.InvariantCulture)}</v></c>",
    };
}
