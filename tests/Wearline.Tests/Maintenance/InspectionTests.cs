using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Maintenance;

namespace Wearline.Tests.Maintenance;

public class InspectionTests
{
    private static readonly string[] Costs = ["--inspection-cost", "1", "--preventive-cost", "10", "--failure-cost", "50"];

    [Theory]
    [InlineData("gamma-process(shape_rate=2, scale=0.5)", 25.0, 0.1)]
    [InlineData("gamma-process(shape_rate=0.5, scale=0.3, exponent=1.7)", null, 0.1)]
    [InlineData("inverse-gaussian-process(drift=1, shape=2)", 25.0, 0)]
    public void CostRate_ByIntegrals_MatchesSimulation(string model, double? downtime, double rate)
    {
        var policy = new ConditionBasedReplacement(1, 10, 50, downtime) { DiscountRate = rate };
        WearProcess process = Fit.Parse<WearProcess>(model);
        Estimate exact = policy.CostRate(process, 10, 2, 7);
        Estimate simulated = policy.Simulate(policy.Inspect(process, 10), 2, 0.7, 20_000);
        Assert.Null(exact.StandardError);
        Assert.InRange((simulated.Value - exact.Value) / simulated.StandardError.Value, -4, 4);
    }

    // Replacing at the first inspection is block replacement, whose cost comes from the exact first-passage law.
    [Theory]
    [InlineData("wiener-process(drift=1, volatility=2)")]
    [InlineData("wiener-process(drift=0.3, volatility=1, drift_sd=0.03, exponent=1.5, gauge_sd=0.5)")]
    [InlineData("gamma-process(shape_rate=2, scale=0.5, rate_cv=0.3)")]
    public void CostRate_Simulated_LocatesFailuresBetweenInspections(string model)
    {
        WearProcess process = Fit.Parse<WearProcess>(model);
        Estimate simulated = new ConditionBasedReplacement(1, 10, 50, 25).CostRate(process, 10, 8, 0);
        double exact = new BlockReplacement(11, 25, 51).CostRate(process.TimeToReach(10), 8);
        Assert.InRange((simulated.Value - exact) / simulated.StandardError.Value, -4, 4);
    }

    [Fact]
    public void CostRate_ThresholdAtFailure_IsInspectionForFailuresOnly()
    {
        var process = new GammaProcess(2, 0.5);
        Near.Relative(
            new PeriodicInspection(1, 50, 25) { DiscountRate = 0.05 }.CostRate(process.TimeToReach(10), 2),
            new ConditionBasedReplacement(1, 10, 50, 25) { DiscountRate = 0.05 }.CostRate(process, 10, 2, 10).Value,
            1e-8);
    }

    [Fact]
    public void Optimize_BySimulation_FindsASettingAsGoodAsTheIntegrals()
    {
        var policy = new ConditionBasedReplacement(1, 10, 50, 25) { Runs = 16_000 };
        var best = (Optimum)policy.Optimize(Fit.Parse<WearProcess>("gamma-process(shape_rate=2, scale=0.5, gauge_sd=1e-6)"), 10);
        Assert.InRange(policy.CostRate(new GammaProcess(2, 0.5), 10, best.Interval, best.PreventiveThreshold.Value).Value, 1.94176, 1.96);
        Assert.InRange((best.CostRate - 1.94176) / best.SimulationError.Value, -4, 5);
    }

    [Fact]
    public void Optimize_OtherUnitsAndDirection_GivesTheSameSimulatedAnswer()
    {
        Optimum Best(string model, double threshold, double hour) => (Optimum)new ConditionBasedReplacement(1, 10, 50, 25 / hour)
        { Runs = 2000 }.Optimize(Fit.Parse<WearProcess>(model), threshold);
        Optimum plain = Best("wiener-process(drift=1, volatility=1)", 10, 1);
        Optimum scaled = Best("wiener-process(drift=1e-7, volatility=1e-5, start=5, direction=down)", 4.99, 1e4);
        Near.Relative(plain.Interval * 1e4, scaled.Interval, 1e-6);
        Near.Relative(plain.CostRate / 1e4, scaled.CostRate, 1e-6);
        Near.Relative(5 - (plain.PreventiveThreshold.Value / 1000), scaled.PreventiveThreshold.Value, 1e-9);
    }

    [Fact]
    public void Inspect_UnderACap_MeetsItAndCostsThePresentPractice()
    {
        Node result = Tool.Json([
            "policy", "inspect", "gamma-process(shape_rate=2, scale=0.5)", "--threshold", "10", .. Costs, "--downtime-cost", "25",
            "--max-failure-probability", "0.005", "--current-interval", "2", "--current-threshold", "7"]);
        Assert.InRange(result["failure_probability"]["value"], 0.00499, 0.005);
        Assert.InRange(result["cost_rate"]["value"], 1.94176, 2.1);
        Near.Relative(2.0714599796953683, result["current"]["cost_rate"]["value"], 1e-8);
        Assert.Contains("cap-binds", Tool.NoteCodes(result));
    }

    [Fact]
    public void Inspect_FailureNoDearer_RunsToFailure() => Assert.IsType<RunToFailure>(
        new ConditionBasedReplacement(1, 10, 10).Optimize(new GammaProcess(2, 0.5), 10));

    [Fact]
    public void Advise_FittedProcess_CarriesTheUncertaintyOfTheRate()
    {
        Fit<GammaProcess> fit = GammaProcess.Fit(new GammaProcess(2, 0.5).Simulate(10, [2, 4, 6, 8], seed: 2));
        PolicyAdvice advice = new ConditionBasedReplacement(1, 10, 50).Advise(fit, 10);
        Estimate atBest = fit.Estimate(process =>
            new ConditionBasedReplacement(1, 10, 50)
                .CostRate(process, 10, advice.Interval.Value.Value, advice.PreventiveThreshold.Value.Value).Value);
        Near.Relative(atBest.StandardError.Value, advice.CostRate.StandardError.Value, 0.01);
        Assert.InRange(advice.Interval.Value.StandardError.Value / advice.Interval.Value.Value, 0.02, 0.2);
        Assert.True(advice.PreventiveThreshold.Value.Lower < advice.PreventiveThreshold.Value.Upper);
    }

    [Fact]
    public void Inspect_LifetimeLawWithAnnouncedFailures_IsRefused() =>
        Assert.Contains("--downtime-cost", Tool.Refused(2, ["policy", "inspect", "weibull(shape=2, scale=10)", .. Costs]));

    [Theory]
    [InlineData(null, "adaptive,age,block,inspect")]
    [InlineData(25.0, "adaptive,block,inspect")]
    public void Compare_EachRegime_RanksItsOwnPolicies(double? downtime, string names)
    {
        IReadOnlyList<PolicyAdvice> all = new Costs { Preventive = 10, Failure = 50, Inspection = 0.3, Downtime = downtime }
            .Compare(Fit.Known(new GammaProcess(2, 0.5)), 10);
        Assert.Equal(names.Split(','), all.Select(advice => advice.Policy).Order());
        Assert.Equal(all.Select(advice => advice.CostRate.Value).Order(), all.Select(advice => advice.CostRate.Value));
        Assert.Single(all.Select(advice => advice.Failures).Distinct());
    }

    [Fact]
    public void Advise_SimulatedCheck_HasTheLevelThatWasAskedFor()
    {
        Node check = Tool.Json(
            "policy", "inspect", "gamma-process(shape_rate=2, scale=0.5)", "--threshold", "10", "--inspection-cost", "1",
            "--preventive-cost", "10", "--failure-cost", "50", "--confidence", "0.5")["simulated_cost_rate"];
        Near.Relative(0.6745, (check["upper"] - check["value"]) / check["se"], 1e-3);
    }
}
