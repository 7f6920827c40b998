using MathNet.Numerics.Statistics;
using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;

namespace Wearline.Tests.Maintenance;

public class FleetPlanTests
{
    private const int Futures = 4000;

    private static readonly Costs Usual = new() { Preventive = 1, Failure = 5 };
    private static readonly double[] Ages = [0, 1, 2.5, 4, 4.5, 7, 12];
    private static readonly Fit<Lifetime> Worn = Fit.Known<Lifetime>(new Weibull(2.5, 10));

    [Fact]
    public void PlanFile_SavedPlan_HasARowForEachUnitAndPeriod()
    {
        using var tool = new Tool();
        FleetPlan plan = FleetPlan.Of(Worn, Fleet(Ages), new PlanOptions(Usual, 3, 5) { Runs = 200 });
        PlanFile.SaveUnits(plan, tool.PathOf("units.csv"));
        PlanFile.SavePeriods(plan, tool.PathOf("periods.csv"));
        double[] Column(string file, int cell) =>
            [.. File.ReadLines(tool.PathOf(file)).Skip(1).Select(row => CsvWriter.NumberOf(row.Split(',')[cell]))];
        Assert.Equal(plan.Units.Select(unit => unit.DueIn), Column("units.csv", 4));
        Assert.Equal([3.0, 6, 9, 12, 15], Column("periods.csv", 2));
    }

    [Fact]
    public void Of_Ages_MatchesAnEventSimulation()
    {
        const double Best = 4.930470;
        FleetPlan plan = FleetPlan.Of(Worn, Fleet(Ages), new PlanOptions(Usual, 3, 5) { LeadTime = 4, ServiceLevel = 0.9, Runs = Futures });
        Assert.All(plan.Units, unit => Assert.Equal(Math.Max(0, Best - unit.Age), unit.DueIn, 1e-5));

        var random = new Random(1);
        IEnumerable<Event> Events(double age)
        {
            for (double now = 0; now < 20; age = 0)
            {
                double left = (10 * Math.Pow(Math.Pow(age / 10, 2.5) - Math.Log(1 - random.NextDouble()), 1 / 2.5)) - age;
                now += Math.Min(left, Math.Max(0, Best - age));
                yield return left < Best - age ? new Event(now, "corrective", 5) : new Event(now, "preventive", 1);
            }
        }

        Event[][] futures = [.. Enumerable.Range(0, Futures).Select(_ => Ages.SelectMany(Events).ToArray())];
        AssertMatches(plan, futures);
        foreach (PlanPeriod period in plan.Periods)
        {
            // The hardest lead time of the period is covered at the service level, and would not be by one spare fewer.
            int[][] demands =
            [
                .. Enumerable.Range(0, 31).Select(i => period.From + (i / 10.0)).Select(
                    from => Array.ConvertAll(futures, events => events.Count(one => one.Time >= from && one.Time < from + 4))),
            ];
            Assert.True(demands.Min(all => all.Count(demand => demand <= period.Spares)) > 0.88 * Futures);
            Assert.True(demands.Min(all => all.Count(demand => demand < period.Spares)) < 0.92 * Futures);
        }
    }

    [Fact]
    public void Of_ReadingsUnderInspection_MatchesAnEventSimulation()
    {
        double[] levels = [0.5, 3, 5, 8, 11];
        Readings readings = Readings.From(levels.Select((level, i) => new Reading($"{i}", 4, level)));
        var costs = new Costs { Inspection = 0.3, Preventive = 10, Failure = 50, Downtime = 25 };
        var options = new PlanOptions(costs, 5, 4) { Runs = Futures, Policy = PlanPolicy.Inspect };
        FleetPlan plan = FleetPlan.Of(Fit.Known(new GammaProcess(2, 0.5)), readings, 10, options);
        Assert.Equal(
            [NextAction.Inspect, NextAction.Inspect, NextAction.Inspect, NextAction.Replace, NextAction.ReplaceFailed],
            plan.Units.Select(unit => unit.Action));

        (double interval, double limit) = (plan.Units[0].Interval.Value, plan.Units[0].PreventiveThreshold.Value);
        var random = new Random(2);
        IEnumerable<Event> Events(double level)
        {
            const int Steps = 12;
            for (double now = 0; now < 20; now += interval)
            {
                if (level >= limit)
                {
                    yield return level >= 10 ? new Event(now, "corrective", 50) : new Event(now, "preventive", 10);
                    level = 0;
                }

                for (int step = 0; step < Steps; step++)
                {
                    bool was = level >= 10;
                    level += MathNet.Numerics.Distributions.Gamma.Sample(random, 2 * interval / Steps, 2);
                    if (level >= 10)
                    {
                        yield return new Event(now + ((step + 0.5) * interval / Steps), "down", (was ? 25 : 12.5) * interval / Steps);
                    }
                }

                yield return new Event(now + interval, "inspection", 0.3);
            }
        }

        AssertMatches(plan, [.. Enumerable.Range(0, Futures).Select(_ => levels.SelectMany(Events).ToArray())]);
    }

    [Fact]
    public void Of_PartsOfAFleet_AddUpToTheWhole()
    {
        var options = new PlanOptions(Usual, 3, 4) { Runs = 200 };
        double Cost(double[] ages) => FleetPlan.Of(Worn, Fleet(ages), options).Total.Cost.Value;
        Near.Relative(Cost(Ages), Cost(Ages[..3]) + Cost(Ages[3..]), 1e-12);
    }

    [Fact]
    public void Of_UnderABudget_FundsTheUnitsThatLoseMostByWaiting()
    {
        var own = new Dictionary<string, Costs> { ["4.5"] = Usual with { Failure = 500 } };
        FleetPlan plan = FleetPlan.Of(Worn, Fleet(Ages), new PlanOptions(Usual, 1, 2) { Budget = 2, UnitCosts = own, Runs = 200 });
        Assert.Equal(
            ["4.5", "12", "7", "4"], plan.Units.Where(unit => unit.Priority > 0).OrderBy(unit => unit.Priority).Select(unit => unit.Unit));
        Assert.Equal(["4.5", "12"], plan.Units.Where(unit => unit.Funded == true).Select(unit => unit.Unit));
    }

    [Fact]
    public void Of_UnderABudget_MatchesAnEventSimulation()
    {
        const double Best = 4.930470;
        const double Budget = 6;
        double[] ages = [3, 3.5, 4, 4.2, 4.4, 4.6, 5, 6, 7, 8, 9, 12];
        FleetPlan plan = FleetPlan.Of(Worn, Fleet(ages), new PlanOptions(Usual, 2, 4) { Budget = Budget, Runs = Futures });
        var random = new Random(3);
        double Life(double age) => 10 * Math.Pow(Math.Pow(age / 10, 2.5) - Math.Log(1 - random.NextDouble()), 1 / 2.5);
        int failedWhileDeferred = 0;
        IEnumerable<Event> Future()
        {
            double[] due = [.. ages.Select(age => Math.Max(0, Best - age))];
            double[] fails = [.. ages.Select(age => Life(age) - age)];
            double[] rank = [.. plan.Units.Select(unit => (double)(unit.Priority ?? 99))];
            for (double from = 0; from < 8; from += 2)
            {
                int[] all = [.. Enumerable.Range(0, ages.Length)];
                double left = Budget;
                double[] when = [.. fails];
                bool[] paid = new bool[ages.Length];
                Event Renew(int i, double time)
                {
                    bool failed = fails[i] <= time;
                    failedWhileDeferred += failed && fails[i] > due[i] ? 1 : 0;
                    left -= failed ? 5 : 1;
                    (due[i], fails[i], rank[i], paid[i]) = (time + Best, time + Life(0), 99, false);
                    when[i] = fails[i];
                    return failed ? new Event(time, "corrective", 5) : new Event(time, "preventive", 1);
                }

                foreach (int i in all.Where(i => fails[i] <= from).OrderBy(i => rank[i]).ThenBy(i => due[i]).ToArray())
                {
                    when[i] = double.PositiveInfinity;
                    if (left >= 5)
                    {
                        yield return Renew(i, from);
                    }
                }

                foreach (int i in all.Where(i => fails[i] > from && due[i] < from + 2).OrderBy(i => rank[i]).ThenBy(i => due[i]))
                {
                    paid[i] = left >= 1;
                    left -= paid[i] ? 1 : 0;
                    when[i] = paid[i] ? Math.Min(fails[i], Math.Max(from, due[i])) : fails[i];
                }

                while (all.MinBy(i => when[i]) is var i && when[i] is var time && time < from + 2)
                {
                    left += paid[i] ? 1 : 0;
                    when[i] = double.PositiveInfinity;
                    if (left >= (fails[i] <= time ? 5 : 1))
                    {
                        yield return Renew(i, time);
                    }
                }
            }

            failedWhileDeferred += fails.Where((time, i) => time > due[i] && time < 8).Count();
        }

        AssertMatches(plan, [.. Enumerable.Range(0, Futures).Select(_ => Future().ToArray())]);
        Estimate added = plan.BudgetEffect.AddedFailures;
        Assert.Equal((double)failedWhileDeferred / Futures, added.Value, 6 * added.StandardError.Value);
        Assert.True(added.Value > 0.5 && plan.BudgetEffect.AddedCost.Value > 0);
        Assert.All(plan.Periods, period => Assert.True(period.Cost.Upper <= Budget && period.OverrunProbability == 0));
    }

    [Fact]
    public void Of_AnAmpleBudget_ChangesNothing()
    {
        var options = new PlanOptions(Usual, 3, 4) { Runs = 200, LeadTime = 1 };
        FleetPlan free = FleetPlan.Of(Worn, Fleet(Ages), options);
        FleetPlan capped = FleetPlan.Of(Worn, Fleet(Ages), options with { Budget = 1000 });
        Assert.Equal(free.Periods.Select(one => (one.Cost, one.Spares)), capped.Periods.Select(one => (one.Cost, one.Spares)));
    }

    [Fact]
    public void Of_OneBatch_HoldsSparesForItsReplacement()
    {
        LifeRecords batch = Fleet([.. Enumerable.Range(0, 40).Select(i => 4.3 + (i / 400.0))]);
        FleetPlan plan = FleetPlan.Of(Worn, batch, new PlanOptions(Usual, 1, 2) { LeadTime = 0.25, Runs = 400 });
        Assert.InRange(plan.Periods[0].Spares.Value, 39, 41);
        Assert.InRange(plan.Periods[1].Spares.Value, 0, 2);
    }

    [Fact]
    public void Of_Windows_TakeTheWorkThatCanWait()
    {
        FleetPlan plan = FleetPlan.Of(Worn, Fleet([0, 3, 4.8, 12]), new PlanOptions(Usual, 1, 8) { Windows = [0.3, 3.5, 7], Runs = 400 });
        Assert.Equal([2, 1, 1, null], plan.Units.Select(unit => unit.Window));
        Assert.Equal([false, false, false, true], plan.Units.Select(unit => unit.CannotWait.Value));
        Assert.Equal(["3", "4.8"], plan.Windows[0].Replace);
        Assert.Equal(1 - Worn.Model.Survival(3.5), plan.Units[0].RiskUntilDue.Value, 1e-9);
        Assert.All([1, 2, 4, 5, 6], period => Assert.Equal(0, plan.Periods[period].Preventive.Value, 0.1));
    }

    [Fact]
    public void Of_WornUnitWithoutFurtherInspections_IsReplacedWhenWaitingCostsMoreThanTheAverage()
    {
        var process = new GammaProcess(2, 0.5);
        FleetPlan plan =
            FleetPlan.Of(Fit.Known(process), Readings.From([new Reading("a", 3, 5)]), 10, new PlanOptions(Usual, 1, 2) { Runs = 100 });
        Near.Relative(0.178644, (5 - 1) * process.RemainingLife(10, 3, 5).Hazard(plan.Units[0].DueIn), 1e-5);
    }

    [Fact]
    public void Of_ALargeFleet_GetsTheDatesOfASmallOne()
    {
        Reading[] readings = [.. Enumerable.Range(0, 500).Select(i => new Reading($"{i}", 3, i % 10))];
        IEnumerable<UnitPlan> Plan(int count) => FleetPlan.Of(
            Fit.Known(new GammaProcess(2, 0.5)), Readings.From(readings[..count]), 10, new PlanOptions(Usual, 1, 1) { Runs = 100 }).Units;
        Assert.All(Plan(10).Zip(Plan(500)), pair =>
        {
            Assert.Equal(pair.First.DueIn, pair.Second.DueIn, 0.06);
            Assert.Equal(pair.First.DeferralLoss ?? 0, pair.Second.DeferralLoss ?? 0, 0.02);
        });
    }

    [Fact]
    public void Of_FittedModel_HasWiderBandsThanAKnownOne()
    {
        Fit<Lifetime> fit = LifetimeModels.Fit("weibull", LifeRecords.From(new[] { 4.0, 6, 8, 9, 11, 14 }.Select(LifeRecord.Failed)));
        LifeRecords fleet = Fleet([.. Enumerable.Range(0, 200).Select(i => i / 50.0)]);
        double Width(Fit<Lifetime> life) =>
            FleetPlan.Of(life, fleet, new PlanOptions(Usual, 10, 1) { Runs = 384 }).Total.Corrective is var band
                ? (band.Upper - band.Lower).Value
                : 0;
        Assert.True(Width(fit) > 2 * Width(Fit.Known(fit.Model)));
    }

    [Fact]
    public void Plan_UnitsWithoutAnOptimumOrAnAnswer_LeaveTheRestAlone()
    {
        using var tool = new Tool();
        string file = tool.Write("fleet.csv", "asset,age,preventive cost\nA,1,\nB,1,5\nC,1,0\nD,20,\n");
        Node result = Tool.Json(
            "plan", file, "--model", "weibull(shape=2.5, scale=10)", "--preventive-cost", "1", "--failure-cost", "5", "--period", "2",
            "--periods-out", tool.PathOf("periods.csv"), "--report", tool.PathOf("plan.html"));
        Assert.Equal(["replace", "run-to-failure", "unknown", "replace"], result["units"].Items.Select(unit => unit["action"].Text));
        Assert.Contains("units-left-out", Tool.NoteCodes(result));
        Assert.Equal(11, File.ReadAllLines(tool.PathOf("periods.csv")).Length);
        Assert.Contains("<svg", File.ReadAllText(tool.PathOf("plan.html")));
    }

    [Fact]
    public void Plan_CostsInAFileOfTheirOwn_ApplyByName()
    {
        using var tool = new Tool();
        string[] command =
        [
            "plan", tool.Write("wear.csv", "unit,time,level\nA,0,0\nA,3,4\nB,0,0\nB,3,4\n"), "--model",
            "gamma-process(shape_rate=2, scale=0.5)",
            "--threshold", "10", "--preventive-cost", "1", "--failure-cost", "5", "--horizon", "10", "--runs", "100", "--unit-costs",
        ];
        Node[] units = Tool.Json([.. command, tool.Write("costs.csv", "unit,failure_cost\nB,50\n")])["units"].Items;
        Assert.True(units[1]["due_in"] < 0.8 * units[0]["due_in"]);
        Assert.Contains("'Z'", Tool.Refused(2, [.. command, tool.Write("wrong.csv", "unit,failure_cost\nZ,50\n")]));
    }

    [Fact]
    public void Plan_AgesInAnotherUnit_AreConvertedToTheModels()
    {
        using var tool = new Tool();
        Tool.Text("fit", tool.Write("lives.csv", "years\n4\n6\n7\n9\n"), "--model", "weibull", "--out", tool.PathOf("model.json"));
        Node result = Tool.Json(
            "plan", tool.Write("fleet.csv", "unit,months\nA,18\n"), "--model", tool.PathOf("model.json"), "--preventive-cost", "1",
            "--failure-cost", "5", "--period", "1", "--runs", "100");
        Near.Relative(1.5, result["units"].Items[0]["age"], 1e-12);
    }

    [Fact]
    public void Plan_DatedReadings_GivesDueDates()
    {
        using var tool = new Tool();
        Node unit = Tool.Json(
            "plan", tool.Write("wear.csv", "unit,date,wear\nA,2024-01-01,0\nA,2024-01-04,3\nB,2024-01-01,0\nB,2024-01-04,2\n"), "--model",
            "gamma-process(shape_rate=2, scale=0.5)", "--threshold", "10", "--preventive-cost", "1", "--failure-cost", "5", "--period", "1",
            "--runs", "100")["units"].Items[0];
        Assert.Equal($"2024-01-{4 + (int)unit["due_in"]:00}", unit["due_date"].Text);
    }

    private static LifeRecords Fleet(double[] ages) =>
        LifeRecords.From(ages.Select(age => LifeRecord.Running(age) with { Unit = $"{age}" }));

    private static void AssertMatches(FleetPlan plan, Event[][] futures)
    {
        foreach (PlanPeriod period in plan.Periods.Append(plan.Total))
        {
            void Same(Estimate planned, Func<Event, double> amount)
            {
                double[] sums =
                    Array.ConvertAll(futures, all => all.Where(one => one.Time >= period.From && one.Time < period.To).Sum(amount));
                double error = double.Hypot(sums.StandardDeviation() / Math.Sqrt(Futures), planned.StandardError.Value);
                Assert.InRange(planned.Value - sums.Mean(), (-4 * error) - 1e-9, (4 * error) + 1e-9);
                Assert.True(sums.Count(sum => sum >= planned.Lower - 1e-9 && sum <= planned.Upper + 1e-9) > 0.93 * Futures);
            }

            Same(period.Preventive, one => one.Kind == "preventive" ? 1 : 0);
            Same(period.Corrective, one => one.Kind == "corrective" ? 1 : 0);
            Same(period.Inspections, one => one.Kind == "inspection" ? 1 : 0);
            Same(period.Cost, one => one.Cost);
        }
    }

    private readonly record struct Event(double Time, string Kind, double Cost);
}
