using MathNet.Numerics.Distributions;
using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Maintenance;
using Wearline.Models;
using Wearline.Prognosis;

namespace Wearline.Tests.Maintenance;

public class AdaptiveTests
{
    private const string Alike = "gamma-process(shape_rate=2, scale=0.5)";
    private const string Differing = "gamma-process(shape_rate=8, scale=0.125, rate_cv=0.3)";

    private static readonly Costs Usual = new() { Preventive = 10, Failure = 50, Inspection = 0.5 };
    private static readonly Costs Quick = Usual with { Runs = 6000 };

    private static readonly Readings FastAndSlow = Readings.From(
        [new("FAST", 0, 0), new("FAST", 1, 3.2), new("FAST", 2, 6.6), new("SLOW", 0, 0), new("SLOW", 6, 3), new("SLOW", 14, 7.4)]);

    // The references come from a dynamic programme on exact transition laws.
    [Theory]
    [InlineData(Alike, 1.490)]
    [InlineData(Differing, 1.331)]
    public void Optimize_ComesWithinTwoPerCentOfTheExactProgramme(string model, double reference) =>
        Near.Relative(reference, Usual.Adaptive(true).Optimize(WeightedModels.Of(Known(model), 10.0)).CostRate, 0.02);

    [Theory]
    [InlineData(null, 0)]
    [InlineData(25.0, 0.05)]
    public void Solve_ItsRuleFollowedStepByStep_CostsWhatItClaims(double? downtime, double discount)
    {
        AdaptiveReplacement policy = (Quick with { Downtime = downtime, DiscountRate = discount }).Adaptive(true);
        AdaptiveSolution best = policy.Solve(policy.Sample(new WearToFailure(Known(Alike), 10.0)));
        var random = new Random(1);
        double cost = 0;
        double time = 0;
        for (int life = 0; life < 6000; life++)
        {
            double age = 0;
            double level = 0;
            for (Decision next = best.Rule.First; ; next = best.Rule.After(age, level / 10))
            {
                for (int step = 0; step < 20 && next.Wait > 0 && (level < 10 || downtime is not null); step++)
                {
                    double span = next.Wait / 20;
                    cost += level >= 10 ? downtime.Value * span * Math.Exp(-discount * age) : 0;
                    time += span * Math.Exp(-discount * (age + (span / 2)));
                    level += Gamma.Sample(random, 2 * span, 2);
                    age += span;
                }

                bool inspects = !next.Replaces && (level < 10 || downtime is not null);
                cost += Math.Exp(-discount * age) * ((inspects ? 0.5 : 0) + (level >= 10 ? 50 : next.Replaces ? 10 : 0));
                if (level >= 10 || next.Replaces)
                {
                    break;
                }
            }
        }

        var found = (Optimum)best.Outcome;
        Assert.Equal(cost / time, found.CostRate, 6 * found.SimulationError.Value);
    }

    [Fact]
    public void Plan_FastAndSlowUnits_GetTheirOwnSteps()
    {
        var options = new PlanOptions(Quick, 1, 1) { Runs = 100 };
        IReadOnlyList<UnitPlan> units = FleetPlan.Of(Known(Differing), FastAndSlow, 10, options).Units;
        Assert.All(units, unit => Assert.InRange(unit.RiskUntilDue.Value, 0, 0.05));
        Assert.InRange(units[0].DueIn, 0, 0.8);
        Assert.InRange(units[1].DueIn, 1.5, 4);

        units = FleetPlan.Of(Known(Differing), FastAndSlow, 10, options with { Policy = PlanPolicy.Inspect }).Units;
        Assert.Equal([PoorFit.InspectedTooLate, PoorFit.ReplacedTooEarly], units.Select(unit => unit.Flag.Value));
    }

    [Theory]
    [InlineData(PlanPolicy.Adaptive)]
    [InlineData(PlanPolicy.Inspect)]
    [InlineData(PlanPolicy.Age)]
    public void Plan_UnderACap_KeepsEveryUnitWithinIt(PlanPolicy policy)
    {
        var options = new PlanOptions(Quick with { MaxFailureProbability = 0.01 }, 1, 1) { Runs = 100, Policy = policy };
        Fit<WearProcess> fit = Known(Differing);
        foreach ((UnitPlan plan, UnitReadings unit) in FleetPlan.Of(fit, FastAndSlow, 10, options).Units.Zip(FastAndSlow.Units))
        {
            Assert.InRange(plan.RiskUntilDue.Value, 0, 0.01);
            Assert.Equal(fit.Model.RemainingLife(10, unit).Cdf(plan.DueIn), plan.RiskUntilDue.Value, 1e-4);
        }
    }

    [Fact]
    public void Plan_Adaptive_HasTheRiskAndTheLongRunCostThatItClaims()
    {
        double[] levels = [0.5, 2, 3.5, 5, 6, 7];
        Readings readings = Readings.From(levels.Select((level, i) => new Reading($"{i}", 4, level)));
        FleetPlan plan = FleetPlan.Of(Known(Alike), readings, 10, new PlanOptions(Quick, 50, 2) { Runs = 200 });
        Near.Relative(1.490, plan.Periods[1].Cost.Value / 50 / levels.Length, 0.04);
        Assert.All(plan.Units.Where(unit => unit.DueIn > 0), unit =>
            Assert.Equal(1 - Gamma.CDF(2 * unit.DueIn, 2, 10 - unit.Level.Value), unit.RiskUntilDue.Value, 1e-4));
    }

    [Fact]
    public void Plan_ARegister_StartsOnOneDayWithEachUnitsOwnThreshold()
    {
        using var tool = new Tool();
        string file = tool.Write("register.csv", """
            unit,date,wear,limit,status
            old,2010-01-01,0,10,running
            old,2014-01-01,4,10,running
            near,2020-01-01,0,6,running
            near,2024-01-01,4,6,running
            far,2020-01-01,0,16,running
            far,2024-01-01,4,16,running
            gone,2018-01-01,0,10,running
            gone,2023-01-01,6,10,removed
            """);
        string[] command =
        [
            "plan", file, "--model", Alike, "--threshold", "limit", "--time-unit", "years", "--preventive-cost", "1", "--failure-cost", "5",
            "--period", "1", "--runs", "100",
        ];
        Node[] units = Tool.Json(command)["units"].Items;
        Assert.Equal(["old", "near", "far"], units.Select(unit => unit["unit"].Text));
        Assert.Equal("2024-01-01", units[0]["due_date"].Text);
        Assert.Equal(1 - Gamma.CDF(20, 2, 6), units[0]["failed_by_now"], 1e-3);
        Assert.True(units[1]["due_in"] < 1 && units[2]["due_in"] > 6);

        Node[] later = Tool.Json([.. command, "--as-of", "2026-01-01"])["units"].Items;
        Assert.Equal("2026-01-01", later[1]["due_date"].Text);
        Assert.Equal(units[2]["due_in"] - 2, later[2]["due_in"], 0.01);
    }

    [Fact]
    public void Policy_RatesWithAUnitOfTime_AreConvertedAndAbsurdOnesQuestioned()
    {
        using var tool = new Tool();
        string model = tool.PathOf("model.json");
        Tool.Text("fit", tool.Write("lives.csv", "days\n1400\n2100\n2600\n3300\n"), "--model", "weibull", "--out", model);
        string[] command = ["policy", "age", model, "--preventive-cost", "1", "--failure-cost", "5", "--discount-rate"];
        Near.Relative(0.08 / 365.25, Tool.Json([.. command, "8%/year"])["discount_rate"], 1e-12);
        Assert.Contains("rate-doubtful", Tool.NoteCodes(Tool.Json([.. command, "0.08"])));
        Assert.Contains("can be per", Tool.Refused(2, [.. command, "8%/fortnight"]));
        command[2] = "weibull(shape=2, scale=5)";
        Assert.Contains("cannot be converted", Tool.Refused(2, [.. command, "8%/year"]));
    }

    [Fact]
    public void Replay_OfSimulatedHistories_FindsTheLongRunCosts()
    {
        Readings readings = new GammaProcess(2, 0.5).Simulate(120, [.. Enumerable.Range(1, 50).Select(i => i / 2.0)], seed: 1);
        var costs = new Costs { Preventive = 10, Failure = 50 };
        IReadOnlyList<ReplayScore> scores = PolicyReplay.Of(readings, 10, costs, model: "gamma-process", folds: 2).Scores;
        Assert.Equal(["age", "run-to-failure"], scores.Select(score => score.Policy));
        Assert.Equal(1.786, scores[0].CostRate.Value, 4 * scores[0].CostRate.StandardError.Value);
        Assert.Equal((120, 0.0), (scores[1].Failures, scores[1].LifeThrownAway));
        Near.Relative(scores[1].ServiceTime, scores[0].ServiceTime + scores[0].LifeThrownAway, 1e-9);
    }

    private static Fit<WearProcess> Known(string model) => Fit.Known(WearModels.Create(ExpressionParser.Parse(model)));
}
