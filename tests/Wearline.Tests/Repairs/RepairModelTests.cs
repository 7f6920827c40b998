using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Numerics;
using Wearline.Repairs;

namespace Wearline.Tests.Repairs;

public class RepairModelTests
{
    [Fact]
    public void TimeToNextFailure_MinimalRepair_DependsOnTheAgeAlone()
    {
        Lifetime next = new PowerLawProcess(2, 10).TimeToNextFailure(RepairHistory.FromAges([3, 8], end: 12));
        Near.Relative(Math.Exp((1.2 * 1.2) - (1.7 * 1.7)), next.Survival(5), 1e-12);
    }

    [Fact]
    public void Fit_PowerLaw_MatchesCrowsClosedForm()
    {
        RepairRecords records = Draw(new PowerLawProcess(2, 10), systems: 3, end: 40, seed: 1);
        double shape = records.FailureCount / records.Systems.SelectMany(system => system.Ages).Sum(age => Math.Log(40 / age));
        Fit<RepairModel> fit = RepairModels.Fit(records, new(RepairModelKind.PowerLawProcess));
        Near.Relative(shape, fit.Parameters["shape"].Value, 1e-6);
        Near.Relative(shape / Math.Sqrt(records.FailureCount), fit.Parameters["shape"].StandardError.Value, 1e-4);
        Near.Relative(records.FailureCount / 3.0, fit.Model.ExpectedFailures(40).Mean, 1e-6);
    }

    [Theory]
    [InlineData("virtual-age-process(shape=3, scale=10, age_kept=0.3)", RepairModelKind.VirtualAgeProcess, "age_kept")]
    [InlineData("geometric-process(a=0.7, sequence=log, law=weibull, shape=3, scale=10)", RepairModelKind.GeometricProcess, "a")]
    public void Fit_SimulatedFleets_IntervalsCover(string expression, RepairModelKind kind, string parameter)
    {
        RepairModel truth = Fit.Parse<RepairModel>(expression);
        double value = truth.Spec.Number(parameter);
        Estimate[] found = Chunks.Map(
            30, seed => RepairModels.Fit(Draw(truth, 8, 35, seed), new(kind) { Sequence = GapSequence.Log() }).Parameters[parameter]);
        Coverage.IsHonest(value, found);
    }

    [Fact]
    public void Analysis_AnyUnitOfTime_FindsTheTrueModelAndTheSameForecast()
    {
        RepairRecords records = Draw(new GeometricProcess(0.7, new Weibull(4, 10), GapSequence.Log()), 8, 80, seed: 3);
        var plain = RepairAnalysis.Of(records, horizon: 10);
        var scaled = RepairAnalysis.Of(
            RepairRecords.From(records.Systems.Select(one => RepairHistory.FromAges(one.Ages.Select(age => age * 3.6e6), 80 * 3.6e6))),
            3.6e7);
        Assert.Equal(RepairTrend.Worsening, plain.Trend);
        Assert.Equal(GapSequence.Log(), Assert.IsType<GeometricProcess>(plain.Best.Model).Sequence);
        Near.Relative(plain.Forecast.Failures.Value, scaled.Forecast.Failures.Value, 1e-4);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1)]
    [InlineData(4)]
    public void TrendTests_NoTrend_HoldTheirLevel(double shape)
    {
        RepairRecords[] fleets = Chunks.Map(1500, seed => Draw(new RenewalProcess(new Weibull(shape, 1)), 6, 15, seed));
        Near.Frequency(0.05, fleets.Count(fleet => TrendTest.LewisRobinson(fleet).PValue < 0.05), fleets.Length);
        if (shape == 1)
        {
            Near.Frequency(0.05, fleets.Count(fleet => TrendTest.Laplace(fleet).PValue < 0.05), fleets.Length);
            Near.Frequency(0.05, fleets.Count(fleet => GapRegression.Of(FirstGaps(fleet)).PValue < 0.05), fleets.Length);
        }
    }

    [Fact]
    public void MeanCumulative_CommonEnd_IsTheMeanCountWithItsStandardError()
    {
        RepairRecords records = Draw(new PowerLawProcess(1.5, 5), 9, 20, seed: 2);
        double[] counts = [.. records.Systems.Select(system => (double)system.Ages.Count)];
        Estimate last = MeanCumulative.Of(records)[^1].Failures;
        Near.Relative(counts.Average(), last.Value, 1e-12);
        Near.Relative(Math.Sqrt(counts.Sum(count => Math.Pow(count - counts.Average(), 2))) / 9, last.StandardError.Value, 1e-9);
    }

    [Theory]
    [InlineData("geometric-process(a=0.8, sequence=log, law=lognormal, mu=0, sigma=0.7)")]
    [InlineData("renewal-process(law=weibull, shape=2, scale=1)")]
    [InlineData("power-law-process(shape=1.7, scale=2)")]
    public void ExpectedFailures_EachModel_AgreesWithSimulation(string expression)
    {
        RepairModel model = Fit.Parse<RepairModel>(expression);
        (ExpectedCount best, ExpectedCount drawn) = (model.ExpectedFailures(6), model.SimulateFailures(6));
        Assert.Null(best.SimulationError);
        Assert.InRange(best.Mean - drawn.Mean, -4 * drawn.SimulationError.Value, 4 * drawn.SimulationError.Value);
    }

    [Fact]
    public void ExpectedFailures_ShrinkingGaps_IsInfiniteUnlessGapsHaveAFloor()
    {
        var process = new GeometricProcess(0.9, new Exponential(1));
        Assert.Equal(double.PositiveInfinity, process.SimulateFailures(0.01).Mean);

        // The mean time of the explosion is the sum of the mean gaps, 10.
        Near.Relative(10, 2 * Enumerable.Range(0, 15).Sum(i => 1 - process.ExplosionProbability((2 * i) + 1).Value), 0.02);
        var floored = new GeometricProcess(0.5, new EmpiricalLaw([1, 3]));
        Assert.True(double.IsFinite(floored.ExpectedFailures(1.9).Mean));
        Assert.Equal(double.PositiveInfinity, floored.ExpectedFailures(2.1).Mean);
    }

    [Fact]
    public void Periodic_NearlyAsBadAsOld_SimulatesTheMinimalRepairOptimum()
    {
        var policy = new PeriodicReplacement(replacementCost: 9, repairCost: 1);
        var exact = Assert.IsType<Optimum>(policy.Optimize(new PowerLawProcess(2, 10)));
        var drawn = Assert.IsType<Optimum>(policy.Optimize(new VirtualAgeProcess(2, 10, 1 - 1e-9)));
        Near.Relative(30, exact.Interval, 1e-12);
        Near.Relative(0.6, exact.CostRate, 1e-12);
        Near.Relative(30, drawn.Interval, 0.1);
        Assert.InRange(drawn.CostRate - 0.6, -4 * drawn.SimulationError.Value, 4 * drawn.SimulationError.Value);
        Assert.IsType<NeverReplace>(policy.Optimize(new PowerLawProcess(0.9, 10)));
    }

    [Fact]
    public void ShortGap_EmpiricalLaw_BeatsADenseGridButNotTheBestCount()
    {
        var process = new GeometricProcess(0.6, new EmpiricalLaw([0.3, 1.1, 2.9, 4.1, 7.7, 13]), GapSequence.Log());
        var policy = new ShortGapReplacement(10, 1);
        double least = Grid.Logarithmic(0.01, 13, 3000).Min(threshold => policy.CostRate(process, threshold));
        Assert.InRange(policy.Optimize(process).CostRate, new FailureCountReplacement(10, 1).Optimize(process).CostRate, least + 1e-12);
        Assert.IsType<NeverReplace>(policy.Optimize(new GeometricProcess(1.1, new Exponential(1))));
    }

    [Fact]
    public void Regression_ExactGaps_GivesThePointRatio()
    {
        var records = RepairRecords.From(RepairHistory.FromGaps([3, 2.7, 3 * Math.Pow(0.9, 4), 3 * Math.Pow(0.9, 5)]));
        Estimate ratio = GapRegression.Of(records, GapSequence.Listed([0, 1, 4, 5])).A;
        Near.Relative(0.9, ratio.Value, 1e-13);
        Assert.Equal(ratio.Lower, ratio.Upper);
        Assert.Null(GapRegression.Of(RepairRecords.From(RepairHistory.FromGaps([4, 2]))).A.Lower);
    }

    private static RepairRecords FirstGaps(RepairRecords fleet) =>
        RepairRecords.From(fleet.Systems.Select(system => RepairHistory.FromGaps(system.Gaps.Take(4))));

    private static RepairRecords Draw(RepairModel model, int systems, double end, int seed) => RepairRecords.From(
        Enumerable.Range(0, systems).Select(system =>
        {
            var random = new RandomStream(seed, system);
            List<double> gaps = [];
            for (double state = 0; gaps.Sum() <= end; state = model.Advance(state, gaps[^1]))
            {
                gaps.Add(model.GapLaw(state).Sample(random));
            }

            return RepairHistory.FromGaps(gaps.SkipLast(1), end);
        }));
}
