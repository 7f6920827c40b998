using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Models;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Tests.Degradation;

public class ExtendedFittingTests
{
    private const string Perturbed = "perturbed-gamma-process(shape_rate=1, scale=1, volatility=0.7)";
    private const string Initiation = "initiation-process(drift=1.2, volatility=0.5, onset=weibull, shape=2, scale=4)";
    private const string Knots = "ages=[1, 2, 3, 4], trend_1=2, trend_2=3, trend_3=6, trend_4=11";

    [Theory]
    [InlineData(Perturbed, FitMethod.Likelihood, 30, 10, 20)]
    [InlineData(Perturbed, FitMethod.Moments, 100, 10, 40)]
    [InlineData(Initiation, FitMethod.Likelihood, 25, 8, 12)]
    [InlineData(Initiation, FitMethod.TwoStage, 40, 8, 60)]
    [InlineData("curved-wiener-process(drift=0.2, volatility=0.5, exponent=1.8)", FitMethod.Likelihood, 10, 8, 60)]
    public void Fit_SimulatedFleets_CoverTheTruth(string expression, FitMethod method, int units, int inspections, int fleets)
    {
        ModelSpec truth = ExpressionParser.Parse(expression);
        var options = new ProcessOptions
        {
            Method = method,
            Onset = truth["onset"] as string,
            Trend = truth["exponent"] is null ? null : Trend.Power,
        };
        AssertCovers(truth, fleets, seed => WearModels.Fit(truth.Name, Fleets.Simulate(expression, units, inspections, seed), options));
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=1, scale=0.5", 60)]
    [InlineData("gamma-process(shape_rate=1, scale=0.5", 10)]
    [InlineData("wiener-process(drift=1, volatility=0.5", 60)]
    [InlineData("wiener-process(drift=1, volatility=0.5", 10)]
    [InlineData("wiener-process(drift=10, volatility=5, start=10, level_power=0", 25)]
    [InlineData("curved-wiener-process(drift=1, volatility=0.5", 60)]
    [InlineData("curved-wiener-process(drift=1, volatility=0.5", 10)]
    [InlineData("curved-wiener-process(drift=10, volatility=5, start=10, level_power=0", 25)]
    public void Fit_FreeTrend_CoversTheTruth(string model, int units)
    {
        string expression = $"{model}, {Knots})";
        ModelSpec truth = ExpressionParser.Parse(expression);
        var options = new ProcessOptions { Trend = Trend.Free, Transform = truth["level_power"] is null ? null : LevelTransform.Log };
        AssertCovers(truth, 25, seed => WearModels.Fit(truth.Name, Fleets.Simulate(expression, units, 4, seed), options));
    }

    [Theory]
    [InlineData(FitMethod.TwoStage, 300, 20)]
    [InlineData(FitMethod.Likelihood, 20, 4)]
    public void Fit_PerturbedUnderStress_CoversTheTruth(FitMethod method, int unitsAtEach, int fleets)
    {
        ModelSpec truth = ExpressionParser.Parse(Perturbed).With("load_effect", 1.0);
        Readings Fleet(int seed)
        {
            double[] loads = [-1, 1];
            Reading[] rows = [.. loads.SelectMany(load => new PerturbedGammaProcess(Math.Exp(load), 1, 0.7)
                .Simulate(unitsAtEach, Grid.Linear(1, 5, 5), (2 * seed) + (load > 0 ? 1 : 0)).Rows().Select(
                    row => row with { Unit = $"{load}/{row.Unit}" }))];
            return Readings.From(
                rows, new Dictionary<string, double[]> { ["load"] = [.. rows.Select(row => row.Unit[0] == '-' ? -1.0 : 1)] });
        }

        AssertCovers(
            truth,
            fleets,
            seed => PerturbedGammaProcess.Fit(Fleet(seed), new ProcessOptions { Method = method, Stresses = [new("load")] }));
    }

    [Theory]
    [InlineData(Perturbed, "perturbed-gamma-process", 12)]
    [InlineData(Initiation, "initiation-process", 8)]
    public void Fit_OtherUnitsAndDirection_GivesTheSameLife(string expression, string model, double threshold)
    {
        Readings readings = Fleets.Simulate(expression, 20, 8);
        Readings scaled = readings.Map(row => row with { Time = 3.6e6 * row.Time, Value = 2e-6 - (1e-7 * row.Value) });
        Estimate B10(Readings data, double limit) =>
            WearModels.Fit(model, data).Estimate(process => process.TimeToReach(limit).Quantile(0.1));
        (Estimate plain, Estimate other) = (B10(readings, threshold), B10(scaled, 2e-6 - (1e-7 * threshold)));
        Near.Relative(3.6e6 * plain.Value, other.Value, 1e-5);
        Near.Relative(3.6e6 * plain.StandardError.Value, other.StandardError.Value, 1e-3);
    }

    [Fact]
    public void Fit_PureProcess_ReturnsTheBoundaryWithANote()
    {
        Readings leftSkewed =
            Fleets.Simulate("gamma-process(shape_rate=2, scale=0.5)", 10, 8).Map(row => row with { Value = (2 * row.Time) - row.Value });
        Fit<WearProcess> wiener = PerturbedGammaProcess.Fit(leftSkewed);
        Assert.IsType<WienerProcess>(wiener.Model);
        Assert.Contains(wiener.Notes, note => note.Code == "pure-wiener");
        Fit<WearProcess> gamma = PerturbedGammaProcess.Fit(Fleets.Simulate("gamma-process(shape_rate=5, scale=1)", 10, 8));
        Assert.IsType<GammaProcess>(gamma.Model);
        Assert.Contains(gamma.Notes, note => note.Code == "pure-gamma");
    }

    [Fact]
    public void Tests_UnderTheirNulls_RejectOneTimeInTwenty()
    {
        int Rejections(string expression, Func<PerturbationTests, PurityTest> test) =>
            Enumerable.Range(1, 400).Count(seed => test(PerturbationTests.Of(Fleets.Simulate(expression, 20, 10, seed))).PValue < 0.05);
        Near.Frequency(0.05, Rejections("wiener-process(drift=1, volatility=0.5)", tests => tests.PureWiener), 400);
        Near.Frequency(0.05, Rejections("gamma-process(shape_rate=3, scale=0.5)", tests => tests.PureGamma), 400);
    }

    [Fact]
    public void Fit_FreeTrendOnALogLevel_IsTheFitOfTheLogs()
    {
        Readings logs = Fleets.Simulate("wiener-process(drift=0.1, volatility=0.1, exponent=1.3)", 12, 5);
        var options = new ProcessOptions { Trend = Trend.Free };
        WienerProcess geometric =
            WienerProcess.Fit(logs.Map(row => row with { Value = 9 * Math.Exp(row.Value) }),
                options with { Transform = LevelTransform.Log }).Model;
        Near.Relative(
            WienerProcess.Fit(logs, options).Model.TimeToReach(0.6).Cdf(4.5), geometric.TimeToReach(9 * Math.Exp(0.6)).Cdf(4.5), 1e-9);
    }

    [Theory]
    [InlineData(Perturbed, "perturbed-gamma-process")]
    [InlineData(Initiation, "initiation-process")]
    public void Choice_ReadingsThatSuggestAModel_TriesItAndNoOther(string expression, string model)
    {
        var choice = ModelChoice.Of(Fleets.Simulate(expression, 24, 9), new ProcessOptions { Trend = Trend.Linear });
        Assert.Equal(model, choice.Best.Spec.Name);
        Assert.All(
            choice.Candidates.Where(one => one.Fit is not null),
            one => Assert.Equal(model == "initiation-process", one.HeldOutScore is not null));
        Assert.All(
            ModelChoice.Of(Fleets.Simulate("gamma-process(shape_rate=2, scale=0.5)", 4, 3), new ProcessOptions()).Candidates,
            one => Assert.NotEqual(model, one.Model));
    }

    private static void AssertCovers(ModelSpec truth, int fleets, Func<int, Fit<WearProcess>> fit)
    {
        Fit<WearProcess>[] fits = [.. Enumerable.Range(1, fleets * Fleets.Effort).Select(fit)];
        (string Name, int Covered)[] counts =
            [.. fits[0].Parameters.Keys.Select(name => (name, fits.Count(one => one.Parameters[name].Holds(truth.Number(name)))))];
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{truth}, {fits[0].UnitCount} units, {fits.Length} fleets: {string.Join(' ', counts)}");
        IEnumerable<(double, Estimate)> Trials(string name) => fits.Select(one => (truth.Number(name), one.Parameters[name]));
        Assert.All(fits[0].Parameters.Keys, name => Coverage.IsHonest(Trials(name)));

        // A few fleets say little about one parameter's width, and more about all together.
        Coverage.IsNotTooWide(fits[0].Parameters.Keys.SelectMany(Trials));
    }
}
