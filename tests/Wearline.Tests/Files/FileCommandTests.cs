using System.Globalization;
using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Files;

namespace Wearline.Tests.Files;

public sealed class FileCommandTests : IDisposable
{
    private static readonly string Pipes = Path.Combine(Folders.Root, "examples", "pipe-walls.csv");

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("gaas-laser.csv", 15, "unit hours increase")]
    [InlineData("virkler-crack.csv", 68, "unit cycles mm")]
    [InlineData("alloy-a-crack.csv", 21, "unit megacycles inches")]
    [InlineData("cylinder-liner-wear.csv", 32, "unit hours wear_mm")]
    [InlineData("connector-stress-relaxation.csv", 18, "unit hours relaxation celsius")]
    [InlineData("carbon-film-resistors.csv", 29, "unit hours increase celsius")]
    [InlineData("device-b-power.csv", 34, "unit hours power_db celsius")]
    [InlineData("led-a-output.csv", 180, "unit hours relative_output celsius milliamps")]
    [InlineData("metal-wear.csv", 12, "unit cycles microns grams")]
    [InlineData("nasa-battery-capacity.csv", 4, "unit cycle capacity_ah")]
    [InlineData("coating-weathering.csv", 36, "unit time damage")]
    public void Check_PublicPaths_NeedNoOptionAndRaiseNoAlarm(string name, int units, string columns)
    {
        Node result = Tool.Json("check", Tool.Data(name));
        Assert.Equal(units, result["unit_count"].Whole);
        Assert.Equal(columns, string.Join(' ', result["columns"].Items.Select(column => column["name"].Text)));
        Assert.DoesNotContain(Tool.NoteCodes(result), code => code.StartsWith("likely", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("gaaslasers_data.txt")]
    [InlineData("GaAs_Laser.xlsx")]
    [InlineData("GaAs_Laser.xlsx", "--sheet", "Sheet1")]
    public void Fit_LasersAsFound_GivesTheReferenceScale(string name, params string[] options)
    {
        Node fit = Tool.Json(["fit", Tool.Data($"as-found/{name}"), "--layout", "wide", "--model", "gamma-process", .. options]);
        Near.Relative(0.07084933, fit["parameters"]["scale"]["value"], 1e-7);
    }

    [Fact]
    public void Commands_LasersWithATypingError_NameTheCell()
    {
        string[] file = [Tool.Data("as-found/GaAs_Laser.xlsx"), "--sheet", "Sheet2"];
        Node note = Assert.Single(Tool.Json(["check", .. file])["notes"].Items, note => note["code"].Text == "likely-typo");
        Assert.Contains("cell F4", note["message"].Text);
        Assert.Contains("was 0.61 meant?", Tool.Refused(2, ["fit", .. file, "--model", "gamma-process"]));
    }

    [Fact]
    public void Load_BridgesAsFound_EqualTheTidiedFile()
    {
        static IEnumerable<string> Paths(Readings readings) =>
            readings.Units.Select(unit => Sample.Show(readings.Of([unit]))[unit.Name.Length..]);
        Readings found = ReadingsFile.Load(Tool.Data("as-found/bridge_data.csv"), new ReadingsFileOptions { Installed = "none" });
        Readings tidied =
            ReadingsFile.Load(Tool.Data("ontario-bridges.csv"), new ReadingsFileOptions { Value = "bci", Installed = "none" });
        Assert.Equal((2781, 17467), (found.Units.Count, found.Count));
        Assert.Equal(Paths(tidied), Paths(found));
        Assert.Equal(17467 - 646, ReadingsFile.Load(Tool.Data("as-found/bridge_data.csv")).Count);
    }

    [Theory]
    [InlineData("as-found/pistonrings.txt", 0, "piston-rings.csv", 2)]
    [InlineData("as-found/TurbineWheel.csv", 1, "turbine-wheels.csv", 1)]
    [InlineData("as-found/TurbineWheel.csv", 3, "turbine-wheels.csv", 2)]
    public void Table_AsFound_EqualsTheTidiedFile(string found, int column, string tidied, int tidiedColumn)
    {
        static double[] Read(string name, int index) =>
            TableFile.Read(InputFile.Open(Tool.Data(name)), new TableOptions()).Columns[index].Numbers();
        Assert.Equal(Read(tidied, tidiedColumn).Order(), Read(found, column).Order());
        Assert.Equal(Read(tidied, 0).Length, Tool.Json("check", Tool.Data(found), "--table")["row_count"].Whole);
    }

    [Fact]
    public void Check_PictureTrace_IsRefusedWithAReason() =>
        Assert.Contains("both run in order", Tool.Refused(2, "check", Tool.Data("as-found/VirklerData-Raw.csv"), "--layout", "wide"));

    [Fact]
    public void Fit_TimesOutOfOrderOrRepeated_AreSortedOrNamed()
    {
        const string Sorted = "unit,t,wear\nA,0,0\nA,1,1\nA,2,2.5\nB,0,0\nB,1,0.8\n";
        string Fitted(string text) => Tool.Pipe(text, "fit", "-", "--model", "gamma-process").Output;
        Assert.Contains("Fitted", Fitted(Sorted));
        Assert.Equal(Fitted(Sorted), Fitted("unit,t,wear\nA,0,0\nA,2,2.5\nA,1,1\nB,0,0\nB,1,0.8\n"));

        string repeated = tool.Write("r.csv", Sorted + "B,1,0.9\n");
        Assert.Contains("line 7 (unit B, t 1) has the same time as line 6", Tool.Refused(2, "fit", repeated, "--model", "gamma-process"));
        Assert.Contains("repeated-times", Tool.NoteCodes(Tool.Json("check", repeated)));
    }

    [Fact]
    public void Predict_DatedFile_UsesTheModelsUnitAndAnswersInDates()
    {
        string model = tool.PathOf("m.json");
        Tool.Text("fit", Pipes, "--model", "gamma-process", "--time-unit", "years", "--out", model);
        string[] predict = ["predict", Pipes, "--model", model, "--threshold", "8", "--horizon", "1"];
        Node[] units = Tool.Json(predict)["units"].Items;
        Assert.Equal(Enumerable.Range(1, 6).Select(i => $"Coude {i}"), units.Select(unit => unit["unit"].Text));
        Assert.All(units, unit =>
        {
            int Day(string key) => DateOnly.Parse(unit[key].Text, CultureInfo.InvariantCulture).DayNumber;
            Assert.InRange(unit["time"], 3.0, 9.0);
            Assert.Equal(Math.Floor(365.25 * unit["remaining_p50"]), Day("failure_date_p50") - Day("date"));
        });
        Assert.Matches(@"replace\sCoude\s\d,\sthe\sfirst\sdue,\sby\s[A-Z][a-z]+\s20\d\d", Tool.Text(predict));
        Assert.Contains("status,date,failure_date_p05,failure_date_p50,failure_date_p95\n", Tool.Text([.. predict, "--out", "-"]));
        Assert.Contains("fitted in 'years'", Tool.Refused(2, [.. predict, "--time-unit", "days"]));
    }

    [Fact]
    public void Outputs_NamesThatLookLikeCode_StayText()
    {
        string[] names = ["=1+1", "<b>x</b>", "\u001B[31mred", "@SUM(A1)"];
        string file =
            tool.Write("n.csv", "unit,hours,<i>wear\n" + string.Concat(names.Select((name, i) => $"{name},0,0\n{name},1,1.{i}\n")));
        string text = Tool.Text("check", file, "--report", tool.PathOf("r.html"), "--out", tool.PathOf("clean.csv"));
        string html = File.ReadAllText(tool.PathOf("r.html"));
        Assert.DoesNotContain('\u001B', text + html);
        Assert.Contains("&lt;b&gt;x", html);
        Assert.DoesNotMatch("<b>x|<i>wear", html);
        Assert.DoesNotMatch("\n[=@]", File.ReadAllText(tool.PathOf("clean.csv")));
        Assert.Equal(names, ReadingsFile.Load(tool.PathOf("clean.csv")).Units.Select(unit => unit.Name));
    }

    [Theory]
    [InlineData("about 835.9")]
    [InlineData("#DIV/0!")]
    public void Fit_SpoiltFirstFigure_IsRefusedAndNotTakenForAHeader(string cell)
    {
        Outcome outcome = Tool.Pipe($"seal,life_hours\nS2,{cell}\nS3,100\nS4,200\nS5,300\n", "fit", "-", "--model", "weibull");
        Assert.Equal(2, outcome.Code);
        Assert.Contains("line 2", outcome.Error);
    }
}
