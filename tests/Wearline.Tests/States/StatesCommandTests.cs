using Wearline.Accuracy;

namespace Wearline.Tests.States;

public class StatesCommandTests
{
    private const string Cav = "--unit PTNUM --time years --state state --transitions 1-2,1-4,2-1,2-3,2-4,3-2,3-4 --exact-failure 4";

    /// <summary>Rows with a space between them; the header is line 1.</summary>
    private const string Small =
        "unit,time,state,x,y a,0,1,1,1 a,1,1,1,1 a,2,2,1,1 a,3,3,1,1 b,0,1,2,2 b,2,2,2,2 b,3,2,2,2 c,0,1,3,3 c,1,1,3,3";

    [Fact]
    public void Fit_Cav_MatchesMsm()
    {
        Node result = Tool.Json(["states", "fit", Tool.Data("cav.csv"), .. Cav.Split(' ')]);
        Assert.Equal(3968.79788, -2 * result["loglik"], 5);
        Assert.Equal((622, 2846), (result["unit_count"].Whole, result["reading_count"].Whole));
    }

    [Fact]
    public void Fit_CavWithAgeInYearsOrDays_HasOneLikelihood()
    {
        using var tool = new Tool();
        string[] lines = File.ReadAllLines(Tool.Data("cav.csv"));
        string days = tool.Write("days.csv", string.Join('\n', lines.Skip(1).Select(line => line.Split(','))
            .Select(cells => string.Join(',', [cells[0], $"{double.Parse(cells[1], null) * 365.25:R}", .. cells[2..]])).Prepend(lines[0])));
        double Loglik(string file) => Tool.Json(["states", "fit", file, .. Cav.Split(' '), "--covariates", "age"])["loglik"];
        Near.Relative(Loglik(Tool.Data("cav.csv")), Loglik(days), 1e-11);
    }

    [Fact]
    public void Fit_Bridges_ReportsBlanksAndUpgradesAndForecastsThePoorOnes()
    {
        string[] fit = ["states", "fit", Tool.Data("ontario-bridges.csv"), "--time", "year", "--transitions", "1-2,2-3"];
        Assert.Contains("line 8, unit '1-32'", Tool.Refused(2, fit), StringComparison.Ordinal);
        Node result = Tool.Json([.. fit, "--upgrades", "restart", "--as-of", "2013", "--horizon", "10"]);
        Assert.Superset(new HashSet<string> { "rows-left-out", "upgrades" }, Tool.NoteCodes(result).ToHashSet());
        Assert.Equal(17467 - 239, result["reading_count"].Whole);
        double risks = result["units"].Items.Sum(unit => unit["failure_probability"]["value"]);
        Near.Relative(risks, result["forecast"].Items[^1]["failed"]["value"], 1e-10);
    }

    [Theory]
    [InlineData(" b,4,1,2,2", "fit --transitions 1-2,2-3", 2, "line 11, unit 'b': state 1 is impossible after state 2 (line 8)")]
    [InlineData(" b,3,3,2,2", "fit --transitions 1-2,2-3", 2, "line 11, unit 'b': a second, different record")]
    [InlineData(" b,4,7,2,2", "fit --transitions 1-2,2-3", 2, "line 11, unit 'b': '7' is not one of the states")]
    [InlineData(" b,4,,2,2", "fit --transitions 1-2,2-3 --blanks refuse", 2, "line 11, unit 'b': the grade is blank")]
    [InlineData(" b,4,2,,2", "fit --transitions 1-2,2-3 --covariates x", 2, "line 11, unit 'b': x is blank")]
    [InlineData(" b,,2,2,2", "fit --transitions 1-2,2-3", 2, "line 11, column 'time'")]
    [InlineData("", "fit --transitions 1-2,2-3 --as-of 2", 2, "no earlier than the last grade")]
    [InlineData("", "fit --transitions 1-2,2-3,3-4", 3, "rate_3_4: no history visits state 4")]
    [InlineData("", "fit --transitions 1-2,2-3,1-3", 3, "The rate of 1-3 runs to 0")]
    [InlineData("", "fit --transitions 1-2,2-3 --covariates x@1-2,y@1-2", 3, "beta_x_1_2 and beta_y_1_2 apart")]
    [InlineData(" b,4,1,2,2", "steps", 2, "line 11, unit 'b': state 1 is impossible")]
    [InlineData(" b,4.5,2,2,2", "steps", 2, "not a whole number of steps")]
    [InlineData(" b,4,22,2,2", "steps", 2, "1, 2, 3 and 22 leave a gap")]
    [InlineData("", "steps --states 1,2,3,4", 3, "alpha_3")]
    public void Grades_FaultyInput_IsNamed(string extraRows, string arguments, int code, string message)
    {
        string[] words = arguments.Split(' ');
        Outcome outcome = Tool.Pipe((Small + extraRows).Replace(' ', '\n'), ["states", words[0], "-", .. words[1..]]);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Equal(code, outcome.Code);
    }

    [Theory]
    [InlineData(" b,4,1,2,2 b,6,2,2,2", "--upgrades restart", " d,4,1,2,2 d,6,2,2,2")]
    [InlineData(" b,4,1,2,2 b,6,2,2,2", "--upgrades stop", "")]
    [InlineData(" c,5,,3,3", "--blanks skip", "")]
    [InlineData(" c,5,,3,3", "--blanks working", " c,5,1|2,3,3")]
    [InlineData(" c,5,ok,3,3", "--state-set ok=1/2", " c,5,1|2,3,3")]
    [InlineData(" c,1,1,3,3", "--blanks skip", "")]
    public void Fit_UntidyRows_EqualTheirTidyForm(string untidy, string option, string tidy)
    {
        using var tool = new Tool();
        double Loglik(string rows, string[] options) => Tool.Json(
            ["states", "fit", tool.Write("g.csv", (Small + rows).Replace(' ', '\n')), "--transitions", "1-2,2-3", .. options])["loglik"];
        Near.Relative(Loglik(tidy, []), Loglik(untidy, option.Split(' ')), 1e-10);
    }

    [Fact]
    public void Fit_SavedWithAWordCovariate_ServesForecastsLivesAndPolicies()
    {
        using var tool = new Tool();
        string text = File.ReadAllText(Simulate.Example("pipe-grades")).Replace(",0\n", ",inland\n", StringComparison.Ordinal);
        (string file, string model) =
            (tool.Write("p.csv", text.Replace(",1\n", ",coast\n", StringComparison.Ordinal)), tool.PathOf("m.json"));
        Node fit = Tool.Json(
            "states", "fit", file, "--transitions", "good-fair,fair-poor,poor-burst", "--exact-failure", "burst",
            "--covariates", "coastal@good-fair", "--out", model, "--report", tool.PathOf("r.html"));
        Node forecast = Tool.Json("states", "forecast", file, "--model", model, "--out", tool.PathOf("u.csv"));

        Near.Relative(fit["expected_failures"]["upper"], forecast["expected_failures"]["upper"], 1e-7);
        Assert.Equal(81, File.ReadAllLines(tool.PathOf("u.csv")).Length);
        Near.Relative(fit["sojourns"].Items.Sum(stay => stay["mean"]["value"]), Tool.Json("life", model)["mean"]["value"], 1e-10);
        Assert.Equal("optimum", Tool.Json("policy", "age", model, "--preventive-cost", "1", "--failure-cost", "8")["outcome"].Text);
        Assert.Contains("'salt'", Tool.Refused(2, "life", model, "--use", "salt=1"), StringComparison.Ordinal);
    }

    [Fact]
    public void Damage_ThenMaintain_CarriesTheIntervalsIntoTheSavedModel()
    {
        using var tool = new Tool();
        (string field, string maintained) = (tool.PathOf("a.json"), tool.PathOf("b.json"));
        Assert.Equal("dependent", Tool.Json("states", "damage", Simulate.Example("workshop"), "--out", field)["mechanisms"].Text);
        Node periods = Tool.Json("states", "maintain", field, "--period", "500", "--out", maintained)["periods"];
        Near.Relative(periods.Items[0]["mean_life"]["lower"], Tool.Json("life", maintained)["mean"]["lower"], 1e-7);
        Assert.Contains("ill-conditioned", Tool.NoteCodes(Tool.Json("states", "intrinsic", field, "--period", "1000")));
    }

    [Theory]
    [InlineData("5,3,3", "line 3: only one mechanism")]
    [InlineData("5,0,1", "line 3: a crack has no tolerable level")]
    [InlineData("5,worn,0", "line 3, column 'wear'")]
    [InlineData("-5,0,0", "line 3: the age")]
    public void Damage_ImpossibleRecord_IsRefusedByLine(string row, string message) =>
        Assert.Contains(message, Tool.Pipe($"age,wear,crack\n1,0,0\n{row}\n", "states", "damage", "-").Error, StringComparison.Ordinal);
}
