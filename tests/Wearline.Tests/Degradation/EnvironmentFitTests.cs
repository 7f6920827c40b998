using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Inference;

namespace Wearline.Tests.Degradation;

public class EnvironmentFitTests
{
    private const string Model =
        "modulated-gamma-process(states=[calm, storm], shape_rate_calm=1, shape_rate_storm=4, rate_calm_storm=0.5, "
        + "rate_storm_calm=1, scale=0.3)";

    private const string Site = """
        {"states": [{"name": "calm", "shape_rate": 1, "switch_rates": {"storm": 0.5}},
                    {"name": "storm", "shape_rate": 4, "switch_rates": {"calm": 1}}]}
        """;

    private static readonly double[] Times = [2, 4, 5, 8, 10, 12, 15, 18];

    private static ModulatedGammaProcess Truth => Fit.Parse<ModulatedGammaProcess>(Model);

    [Fact]
    public void Fit_SimulatedFleets_CoversEveryParameterAndTheLife()
    {
        const int Fleets = 200;
        Fit<ModulatedGammaProcess>[] fits = [.. Enumerable.Range(1, Fleets).Select(seed => Truth.SimulateRecorded(15, Times, seed))
            .Select(data => ModulatedGammaProcess.Fit(data.Readings, data.Log))];
        Assert.Equal(5, fits[0].Parameters.Count);
        Assert.All(fits[0].Parameters.Keys, name =>
            Coverage.IsHonest(Truth.Describe().Number(name), fits.Select(fit => fit.Parameters[name])));
        static double Risk(WearProcess process) => process.TimeToReach(10).Cdf(12);
        Coverage.IsHonest(Risk(Truth), fits.Select(fit => fit.Estimate(Risk, Domain.Probability)));
    }

    [Fact]
    public void Fit_OtherUnitsAndDirection_IsTheSameFit()
    {
        (Readings readings, EnvironmentLog log) = Truth.SimulateRecorded(10, Times, 1);
        Fit<ModulatedGammaProcess> other = ModulatedGammaProcess.Fit(
            readings.Map(one => one with { Time = 3.6e6 * one.Time, Value = 2e-4 - (1e-6 * one.Value) }),
            EnvironmentLog.From(log.Entries.Reverse().Select(one => one with { Time = 3.6e6 * one.Time })));
        Near.Relative(
            3.6e6 * ModulatedGammaProcess.Fit(readings, log).Estimate(process => process.TimeToReach(10).Quantile(0.1)).Upper.Value,
            other.Estimate(process => process.TimeToReach(1.9e-4).Quantile(0.1)).Upper.Value,
            1e-6);
    }

    [Fact]
    public void Fit_StateWithoutWear_ReportsTheBound()
    {
        ModulatedGammaProcess idle = Fit.Parse<ModulatedGammaProcess>(
            "modulated-gamma-process(states=[on, off], shape_rate_on=9, shape_rate_off=0, rate_on_off=2, rate_off_on=4, scale=0.3)");
        Fit<ModulatedGammaProcess>[] fits = [.. Enumerable.Range(1, 40).Select(seed => idle.SimulateRecorded(10, [3, 6, 9, 12], seed))
            .Select(data => ModulatedGammaProcess.Fit(data.Readings, data.Log))];
        Near.Frequency(0.5, fits.Count(fit => fit.Notes.Any(note => note.Code == "estimate-on-bound")), fits.Length);
    }

    [Fact]
    public void Fit_MisspeltStateAndRespeltUnits_NotesTheStateAndMatchesTheUnits()
    {
        (Readings readings, EnvironmentLog log) = Truth.SimulateRecorded(10, Times, 1);
        var typed = EnvironmentLog.From(
            log.Entries.Select((one, i) => new EnvironmentEntry($"{one.Unit}.0", one.Time, i == 0 ? "clam" : one.State)));
        Assert.Contains("clam", Assert.Single(ModulatedGammaProcess.Fit(readings, typed).Notes, note => note.Code == "rare-state").Message);
    }

    [Fact]
    public void Fit_RegularStays_SaysTheyAreNotExponential()
    {
        (Readings readings, EnvironmentLog log) = Fit.Parse<ModulatedGammaProcess>(
            Model.Replace("rate_calm_storm=0.5", "sojourn_calm=weibull(shape=4, scale=2)", StringComparison.Ordinal)).SimulateRecorded(
                10, Times, 1);
        Assert.Contains(
            "calm", Assert.Single(ModulatedGammaProcess.Fit(readings, log).Notes, note => note.Code == "not-exponential").Message);
    }

    [Theory]
    [InlineData(3, "same mix of a and b", "time,state\n0,a\n1,b\n2,a\n3,b\n4,a\n5,b\n6,a\n7,b\n")]
    [InlineData(3, "state c between", "time,state\n0,a\n3,b\n9,c\n")]
    [InlineData(3, "fewer than two states", "time,state\n0,a\n")]
    [InlineData(2, "does not give the unit's state", "time,state\n1,a\n3,b\n")]
    [InlineData(2, "does not give the unit's state", "unit,time,state\nQ,0,a\nQ,3,b\n")]
    [InlineData(2, "line 4: both b and a", "time,state\n0,a\n3,b\n3,a\n")]
    [InlineData(2, "--log-unit", "who,time,state\nP,0,a\nP,3,b\n")]
    public void Fit_RecordThatCannotServe_SaysWhy(int code, string expected, string log)
    {
        using var tool = new Tool();
        string readings = tool.Write("r.csv", "unit,time,level\nP,0,0\nP,2,1\nP,4,2.5\nP,6,3.1\nP,8,5\n");
        Assert.Contains(expected, Tool.Refused(code, "environment", "fit", readings, "--log", tool.Write("l.csv", log)));
    }

    [Fact]
    public void Commands_FromFileToForecast_NeedTheFileOnlyOnce()
    {
        using var tool = new Tool();
        (string saved, string fitted, string readings, string log) =
            (tool.PathOf("m.json"), tool.PathOf("f.json"), tool.PathOf("r.csv"), tool.PathOf("l.csv"));
        Tool.Text(
            "environment",
            "describe",
            $"modulated-gamma-process(environment='{tool.Write("site.json", Site)}', scale=0.3)",
            "--out",
            saved);
        File.Delete(tool.PathOf("site.json"));
        Near.Relative(Truth.TimeToReach(10).Mean, Tool.Json("life", saved, "--threshold", "10")["mean"]["value"], 1e-12);

        Tool.Text("environment", "simulate", saved, "--units", "40", "--times", "2:16:2", "--out", readings, "--log", log);
        Near.Relative(
            4, Tool.Json("environment", "fit", readings, "--log", log, "--out", fitted)["parameters"]["shape_rate_storm"]["value"], 0.25);

        string fleet = tool.Write("fleet.csv", "unit,time,level,storm,calm\nA,0,0,0,1\nA,9,8,0,1\nB,0,0,0,1\nB,9,8,1,0\n");
        double[] Risks(params string[] more) =>
            [.. Tool.Json(["predict", fleet, "--model", fitted, "--threshold", "10", "--horizon", "2", .. more])
            ["units"].Items.Select(unit => (double)unit["failure_probability"])];
        double[] own = Risks();
        Assert.True(own[1] > 1.5 * own[0]);
        Assert.Equal([own[1], own[1]], Risks("--use", "state=storm"));
    }

    [Theory]
    [InlineData("\"shape_rate\": 4", "\"shape\": 4", "unknown key \"shape\"")]
    [InlineData("\"shape_rate\": 4", "\"shape_rate\": \"4\"", "\"shape_rate\" of storm must be")]
    [InlineData("{\"calm\": 1}", "{\"clam\": 1}", "'clam' is not one of the states")]
    [InlineData("{\"calm\": 1}", "{\"storm\": 1}", "switches to itself")]
    [InlineData("{\"calm\": 1}", "{\"calm\": 1}, \"sojourn\": \"exponential(mean=1)\"", "either rates")]
    [InlineData("{\"states\"", "{\"initial\": {\"calm\": 0.7}, \"states\"", "sum of the initial chances")]
    [InlineData("}}]}", "}}", "line 2 is not valid JSON")]
    public void EnvironmentFile_Faulty_NamesTheFault(string before, string after, string expected)
    {
        using var tool = new Tool();
        string path = tool.Write("site.json", Site.Replace(before, after, StringComparison.Ordinal));
        Assert.Contains(expected, Tool.Refused(2, "life", $"modulated-gamma-process(environment='{path}', scale=1)", "--threshold", "5"));
    }

    [Theory]
    [InlineData("gauge_sd", ", gauge_sd=0.1)")]
    [InlineData("recovery_scale", ", recovery_rate_calm=1)")]
    [InlineData("--use exposure=E", ", exponent=2)", "--age", "1", "--level", "1")]
    [InlineData("no state named 'celsius'", ")", "--use", "celsius=40")]
    [InlineData("elapsed", ")", "--use", "storm=1,elapsed=2")]
    public void Life_OptionThatTheModelCannotTake_IsRefusedByName(string expected, string ending, params string[] options) =>
        Assert.Contains(expected, Tool.Refused(2, ["life", Model[..^1] + ending, "--threshold", "5", .. options]));

    [Fact]
    public void Life_SimulatedLaw_ShowsItsStandardError()
    {
        Node life = Tool.Json("life", Model[..^1] + ", exponent=1.2, clock=calendar, paths=1024)", "--threshold", "5");
        Assert.InRange((double)life["mean"]["se"], 1e-3, 0.2);
        Assert.Contains("simulated-law", Tool.NoteCodes(life));
    }
}
