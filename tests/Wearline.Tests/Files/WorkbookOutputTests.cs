using System.Text;
using ExcelDataReader;
using Wearline.Degradation;
using Wearline.Files;

namespace Wearline.Tests.Files;

/// <summary>Workbooks that were written, as another library reads them.</summary>
public sealed class WorkbookOutputTests : IDisposable
{
    private static readonly string[] Names = ["007", "=1+1", "2024-01-01", "a;=b, \"c\"", "1e5"];

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Forecast_HasTypedCellsAndASummary()
    {
        string[] predict =
            ["predict", Input(), "--model", "gamma-process(shape_rate=0.1, scale=1)", "--threshold", "50", "--horizon", "300"];
        var answer = Tool.Json(predict);
        Tool.Text([.. predict, "--out", tool.PathOf("units.xlsx")]);

        var sheets = Open("units.xlsx");
        Assert.Equal(["Results", "Summary"], sheets.Keys);
        object[][] rows = sheets["Results"];
        Assert.Equal(Names, rows.Skip(1).Select(row => (string)row[0]));
        Assert.Equal(answer["units"].Items.Select(unit => (double)unit["remaining_p50"]), rows.Skip(1).Select(row => (double)row[5]));
        Assert.Equal(new DateTime(2024, 1, 11), rows[1][Array.IndexOf(rows[0], "date")]);
        Assert.Contains(sheets["Summary"], row =>
            row is ["Answer", string text] && text.StartsWith("Among 5 units", StringComparison.Ordinal));
    }

    [Fact]
    public void Readings_SavedByTheLibrary_ReadBack()
    {
        Readings readings = ReadingsFile.Load(Input());
        ReadingsFile.Save(readings, tool.PathOf("clean.XLSX"));
        Assert.Equal(Names, Open("clean.XLSX")["Results"].Skip(1).Select(row => (string)row[0]).Distinct());
        Assert.Equal(Sample.Show(readings), Sample.Show(ReadingsFile.Load(tool.PathOf("clean.XLSX"))));
    }

    [Fact]
    public void Model_IsNoWorkbook()
    {
        Assert.Contains("cannot be a workbook",
            Tool.Refused(2, "fit", Input(), "--model", "wiener-process", "--out", tool.PathOf("m.xlsx")));
        Assert.False(File.Exists(tool.PathOf("m.xlsx")));
    }

    private string Input() => tool.Write("a.csv", "tag,date,wear\n" + string.Concat(Names
        .Select(name => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")
        .Select((name, i) => $"{name},2024-01-01,0\n{name},2024-01-11,1.{i}\n")));

    private OrderedDictionary<string, object[][]> Open(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(File.OpenRead(tool.PathOf(name)));
        OrderedDictionary<string, object[][]> sheets = [];
        do
        {
            List<object[]> rows = [];
            while (reader.Read())
            {
                rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }

            sheets[reader.Name] = [.. rows];
        }
        while (reader.NextResult());
        return sheets;
    }
}
