using Wearline.Degradation;
using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Tests.Prognosis;

public sealed class FleetTests : IDisposable
{
    private static readonly Fit<WearProcess> Known = Fit.Known<WearProcess>(new GammaProcess(2, 0.5));
    private static readonly Costs Usual = new() { Preventive = 1, Failure = 5 };
    private static readonly Readings Three = Known.Model.Simulate(3, [2, 4, 6], seed: 1);

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Forecast_SavedModel_IsTheSameFromLibraryAndTool()
    {
        // The model is fitted in days, from a start that no row shows. The units are each read once, in hours.
        IEnumerable<string> history = Fleets.Simulate("gamma-process(shape_rate=6, scale=0.15, rate_cv=0.3)", 15, 4).Rows()
            .Where(row => row.Time > 0).Select(row => $"{row.Unit},{row.Time},{row.Value}");
        string model = tool.PathOf("model.json");
        Tool.Text(
            "fit", tool.Write("history.csv", $"unit,days,wear\n{string.Join('\n', history)}"), "--model", "gamma-process",
            "--random-effect", "--start-level", "0", "--out", model);
        string file = tool.Write("now.csv", "unit,hours,wear\nslow,96,2\nfast,48,4\n");

        Fit<WearProcess> fit = ModelFile.Load<WearProcess>(model);
        FleetForecast forecast = FleetForecast.Of(fit, ReadingsFile.Load(file), 30, 20);
        var printed = Tool.Json("predict", file, "--model", model, "--threshold", "30", "--horizon", "20");
        Readings byHand = Readings.From([new("slow", 0, 0), new("slow", 4, 2), new("fast", 0, 0), new("fast", 2, 4)]);
        Assert.Equal(FleetForecast.Of(fit, byHand, 30, 20).Units, forecast.Units);
        Assert.All(printed["units"].Items, row =>
            Assert.Equal(row["remaining_p50"], forecast.Units.Single(unit => unit.Unit == row["unit"].Text).RemainingP50));
        Assert.Equal(Tool.NoteCodes(printed).Except(["columns"]), forecast.Notes.Select(note => note.Code));
        Assert.Subset(forecast.Notes.Select(note => note.Code).ToHashSet(), new HashSet<string> { "ages", "start-level", "extrapolation" });

        FleetPlan plan = FleetPlan.Of(fit, ReadingsFile.Load(file), 30, new PlanOptions(Usual, 5, 1) { Runs = 100 });
        var planned = Tool.Json(
            "plan", file, "--model", model, "--threshold", "30", "--preventive-cost", "1", "--failure-cost", "5", "--period", "5",
            "--periods", "1", "--runs", "100");
        Assert.All(planned["units"].Items, row =>
            Assert.Equal(row["due_in"], plan.Units.Single(unit => unit.Unit == row["unit"].Text).DueIn));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    public void Forecast_OwnThreshold_IsThatOfAFleetWithThatThreshold(double fleetSize)
    {
        Fleet fleet = Fleet.Prepare(Three.With(Three.Table with { Thresholds = [20, double.NaN, 1] }), Known, 12, []);
        UnitForecast[] rows = new Forecaster(Known, 12, 3, fleetSize).Forecast(fleet);
        Assert.Equal(FleetForecast.Of(Known, Three, 20, 3).Units[0], rows[0]);
        Near.Relative(FleetForecast.Of(Known, Three, 12, 3).Units[1].RemainingP50, rows[1].RemainingP50, 1e-7);
        Assert.Equal(UnitStatus.Failed, rows[2].Status);
    }

    [Fact]
    public void PlanBacktestAndChecks_OwnThresholds_ReplaceTheCommonOne()
    {
        Readings plain = Known.Model.Simulate(6, [2, 4, 6, 8], seed: 2);
        Readings own = plain.With(plain.Table with { Thresholds = [7, 7, 7, 7, 7, 7] });
        var options = new PlanOptions(Usual, 2, 1) { Runs = 100 };
        Assert.Equal(FleetPlan.Of(Known, plain, 7, options).Units, FleetPlan.Of(Known, own, 50, options).Units);
        Assert.Equal(Backtest.Of(plain, 7, model: "gamma-process").Model, Backtest.Of(own, 50, model: "gamma-process").Model);
        Assert.Equal(new LifeChecks(Known, Fleet.Prepare(plain, 7)).Failures(), new LifeChecks(Known, Fleet.Prepare(own, 50)).Failures());
    }

    [Fact]
    public void Prepare_OwnStart_ComesBeforeTheCommonOne()
    {
        Readings late = Readings.From([new("a", 2, 5), new("b", 2, 5), new("c", 0, 3)]);
        late = late.With(late.Table with { Starts = [1, double.NaN, 2] });
        Assert.Equal([1, 5, 3], Fleet.Prepare(late, 10).Readings.Units.Select(unit => unit.Values[0]));
        Assert.Equal([1, 0, 3], late.WithStartLevel(0).Units.Select(unit => unit.Values[0]));
    }

    [Fact]
    public void Forecast_OwnNow_LeavesOutLaterReadingsAndCountsTheTimeUnseen()
    {
        FleetForecast forecast = FleetForecast.Of(Known, Three.With(Three.Table with { Nows = [5, double.NaN, 40] }), 12, 3);
        Lifetime sinceRead = Known.Model.RemainingLife(12, 4, Three.Units[0].Values[2]);
        Assert.Equal([5, 6, 40], forecast.Units.Select(unit => unit.Time));
        Near.Relative(sinceRead.Cdf(1 + 3), forecast.Units[0].FailureProbability, 1e-9);
        Near.Relative(sinceRead.Quantile(0.5) - 1, forecast.Units[0].RemainingP50, 1e-7);
        Assert.Equal((UnitStatus.Failed, 0), (forecast.Units[2].Status, forecast.Units[2].RemainingP95));
        Assert.Contains(forecast.Notes, note => note.Code == "rows-left-out");
    }

    [Fact]
    public void Plan_CostsInTheReadingsFile_ReachTheLibraryToo()
    {
        Readings readings = ReadingsFile.Load(tool.Write("a.csv", "unit,time,wear,failure_cost\na,0,0,9\na,3,4,50\nb,0,0,\nb,3,4,\n"));
        var options = new PlanOptions(Usual, 2, 1) { Runs = 100 };
        PlanOptions byName = options with { UnitCosts = new Dictionary<string, Costs> { ["a"] = Usual with { Failure = 50 } } };
        FleetPlan plan = FleetPlan.Of(Known, readings, 10, options);
        Assert.Equal(FleetPlan.Of(Known, Readings.From(readings.Rows()), 10, byName).Units, plan.Units);
        Assert.True(plan.Units[0].DueIn < plan.Units[1].DueIn);
    }
}
