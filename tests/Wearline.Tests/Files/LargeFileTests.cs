using System.Globalization;
using System.Text;
using Wearline.Degradation;
using Wearline.Files;
using Wearline.Numerics;

namespace Wearline.Tests.Files;

/// <summary>The block reader against the general one, which is the reference.</summary>
public sealed class LargeFileTests : IDisposable
{
    private static readonly string[] Rows =
    [
        .. Fleets.Simulate("gamma-process(shape_rate=3, scale=0.3, resolution=0.000001)", 22_000, 5).Rows()
            .Select(row => $"pump {row.Unit},{row.Time * 1.5},{row.Value}"),
    ];

    private readonly Tool tool = new();

    public static TheoryData<string, bool> Changes => new()
    {
        { "none", true },
        { "spreadsheet", true },
        { "more columns", true },
        { "blank and exponent", true },
        { "unsorted unit", true },
        { "unit comes back", true },
        { "sorted by time", true },
        { "dates", true },
        { "day first", true },
        { "installed", true },
        { "dates in two ways", false },
        { "below a limit", false },
        { "blank line", false },
        { "thousands", false },
        { "late replacement", false },
        { "late time of day", false },
        { "comment", false },
        { "mean", false },
    };

    public void Dispose() => tool.Dispose();

    [Theory]
    [MemberData(nameof(Changes))]
    public void Load_LargeFile_GivesWhatTheGeneralReaderDoes(string change, bool isPlain)
    {
        string path = tool.Write("fleet.csv", Changed(change));
        Assert.Equal(isPlain, LargeFile.Open(path, new ReadingsFileOptions())?.ReadAll() is not null);
        (Readings quick, Readings general) = (ReadingsFile.Load(path), ReadingsFile.Read(InputFile.Open(path), new ReadingsFileOptions()));
        Assert.True(general.Rows().SequenceEqual(quick.Rows()));
        Assert.Equal(general.Notes, quick.Notes);
        Assert.Equal(general.Units[^1].Place(2), quick.Units[^1].Place(2));
        Assert.Equal(general.DateAt("pump 21000", 3), quick.DateAt("pump 21000", 3));
        Assert.Equal(general.Columns.Conditions.Keys, quick.Columns.Conditions.Keys);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("blank and exponent")]
    [InlineData("unit comes back")]
    [InlineData("sorted by time")]
    [InlineData("dates")]
    [InlineData("installed")]
    [InlineData("blank block")]
    public void Predict_Streamed_WritesWhatItDoesFromMemory(string change)
    {
        string[] options = ["--model", "gamma-process(shape_rate=2, scale=0.3)", "--threshold", "9", "--horizon", "4"];
        Tool.Text(["predict", tool.Write("fleet.csv", Changed(change)), .. options, "--out", tool.PathOf("units.csv")]);
        Assert.True(
            Tool.Pipe(Changed(change), ["predict", "-", .. options, "--out", "-"]).Output == File.ReadAllText(tool.PathOf("units.csv")));
        Assert.Equal(2, Directory.GetFiles(tool.Folder).Length);
    }

    [Fact]
    public void Load_HeadThatLeavesTheDateOrderOpen_Asks()
    {
        IEnumerable<string> rows = from month in Enumerable.Range(1, 6)
                                   from unit in Enumerable.Range(1, 20_000)
                                   select $"pump {unit},0{month}/01/2020,{month}.5";
        string path = tool.Write("fleet.csv", string.Join('\n', rows.Prepend("unit,date,wear")));
        Assert.Contains("`DateOrder`", Assert.Throws<InputException>(() => ReadingsFile.Load(path)).Message);
        Assert.Equal(31, ReadingsFile.Load(path, new() { DateOrder = DateOrder.MonthFirst }).Units[0].Times[1]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(DecimalMark.Comma)]
    public void Load_ThousandsAfterAHeadOfWholeNumbers_GivesWhatTheGeneralReaderDoes(DecimalMark? mark)
    {
        IEnumerable<string> rows = from hours in (string[])["0", "250", "500", "750", "1.000", "1.250"]
                                   from unit in Enumerable.Range(1, 25_000)
                                   select $"pump {unit};{hours};{hours.Length + hours[0]}";
        string path = tool.Write("fleet.csv", string.Join('\n', rows.Prepend("unit;hours;wear")));
        Assert.Equal(1250, ReadingsFile.Load(path, new() { DecimalMark = mark }).Units[0].Times[^1]);
    }

    [Fact]
    public void Predict_FaultFarDown_NamesItsLineAndLeavesNoFile()
    {
        string path = tool.Write("fleet.csv", Changed("typo"));
        string[] options = ["--model", "gamma-process(shape_rate=2, scale=0.3)", "--threshold", "9", "--horizon", "4"];
        Assert.Contains("line 120004", Tool.Refused(2, ["predict", path, .. options, "--out", tool.PathOf("units.csv")]));
        Assert.Single(Directory.GetFiles(tool.Folder));
    }

    [Fact]
    public void ShortestDecimal_AnyDouble_IsTheRuntimesText()
    {
        var random = new RandomStream(1);
        byte[] text = new byte[ShortestDecimal.MaxLength];
        for (int i = 0; i < 200_000; i++)
        {
            double value = (i % 4) switch
            {
                0 => random.NextNormal() * Math.Pow(10, random.Next(-320, 300)),
                1 => Math.Round(random.NextNormal() * Math.Pow(10, random.Next(0, 15)), random.Next(0, 9)),
                2 => Math.Pow(i % 8 == 2 ? 2 : 10, random.Next(-300, 60)),
                _ => random.NextDouble() * Math.Pow(10, random.Next(-8, 17)),
            };
            string written = Encoding.UTF8.GetString(text, 0, ShortestDecimal.Write(value, text));

            // At a power of two the runtime's text is sometimes a figure longer than it need be.
            Assert.True(written == value.ToString(CultureInfo.InvariantCulture)
                || (i % 8 == 2 && double.Parse(written, CultureInfo.InvariantCulture) == value), written);
        }
    }

    private static string Dated(string row, int index, string format)
    {
        DateOnly date = new DateOnly(2020, 1, 1).AddDays((index / 6 % 500) + (index % 6 * 2));
        return $"{row.Split(',')[0]},{date.ToString(format, CultureInfo.InvariantCulture)},{row.Split(',')[2]}";
    }

    private static string Changed(string change)
    {
        List<string> rows = [.. Rows];
        string header = "unit,hours,wear";
        string Level(int row, string level) => rows[row] = rows[row][..(rows[row].LastIndexOf(',') + 1)] + level;
        switch (change)
        {
            case "spreadsheet":
                IEnumerable<string> european =
                    rows.Select(row => $"\"{row.Replace(',', ';').Replace('.', ',')}").Select(row => row.Insert(row.IndexOf(';'), "\""));
                return $"\uFEFFPump survey\r\nunit;hours;wear\r\n{string.Join("\r\n", european)}\r\n\r\n";
            case "more columns":
                (header, rows) = ($"inspector,{header},celsius", [.. rows.Select((row, i) => $"Zoë,{row},{60 + (i / 6 % 3 * 10)}")]);
                break;
            case "blank and exponent":
                Level(120_002, "");
                Level(120_001, "1e-3");
                break;
            case "unsorted unit":
                rows.Reverse(120_000, 6);
                break;
            case "unit comes back":
                rows.Add("pump 7,9,8.5");
                break;
            case "sorted by time":
                rows = [.. rows.Index().OrderBy(row => row.Index % 6).Select(row => row.Item)];
                break;
            case "dates" or "day first" or "dates in two ways":
                header = "unit,date,wear";
                rows = [.. rows.Select((row, i) => Dated(row, i, change == "day first" ? "dd/MM/yyyy" : "yyyy-MM-dd"))];
                rows[^1] = change == "dates in two ways" ? Dated(Rows[^1], rows.Count - 1, "dd/MM/2040") : rows[^1];
                rows[^2] = change == "dates in two ways" ? "pump 22000,25/01/2039,1" : rows[^2];
                break;
            case "installed":
                header = "unit,date,wear,installed";
                rows = [.. rows.Select((row, i) => $"{Dated(row, i, "yyyy-MM-dd")},{(i == 120_005 ? "2020-01-11" : "2019-12-30")}")];
                break;
            case "late replacement":
                (header, rows) = ($"{header},action", [.. rows.Select((row, i) => $"{row},{(i == 120_003 ? "replaced" : "inspection")}")]);
                break;
            case "late time of day":
                header = "unit,date,wear,time";
                rows = [.. rows.Select((row, i) => $"{Dated(row, i, "yyyy-MM-dd")},{(i == 120_003 ? "18:00" : "00:00")}")];
                break;
            case "comment":
                rows[120_005] = $"//{rows[120_005]}";
                break;
            case "mean":
                rows.Add("Mean,3.75,2.2");
                break;
            case "blank block":
                rows = [.. rows.Select((row, i) => i is >= 60_000 and < 120_000 ? row[..(row.LastIndexOf(',') + 1)] : row)];
                break;
            case "below a limit":
                Level(120_001, "<0.5");
                break;
            case "blank line":
                rows.Insert(120_000, "");
                break;
            case "thousands":
                rows[^1] = "pump 22000,\"1,500\",8";
                break;
            case "typo":
                Level(120_002, "2.o");
                break;
        }

        return string.Join('\n', rows.Prepend(header));
    }
}
