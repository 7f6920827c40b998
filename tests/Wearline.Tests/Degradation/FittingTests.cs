using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Maintenance;
using Wearline.Models;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

public class FittingTests
{
    public static TheoryData<string> Recoverable =>
    [
        "gamma-process(shape_rate=8, scale=0.1, growth_rate=0.1, paris_exponent=0.5)",
        "gamma-process(shape_rate=2, scale=0.5, knots=[4], slope_2=2.5)",
        "gamma-process(shape_rate=3, scale=0.05, start=2, level_power=-0.5)",
        "gamma-process(shape_rate=3, scale=0.3, rate_cv=0.25, gauge_sd=0.3)",
        "gamma-process(shape_rate=0.5, scale=1, resolution=0.5)",
        "inverse-gaussian-process(drift=1, shape=4, exponent=1.4, rate_cv=0.2)",
        "inverse-gaussian-process(drift=1, shape=4, gauge_sd=0.3)",
        "wiener-process(drift=0.5, volatility=0.3, exponent=1.2, drift_sd=0.1, gauge_sd=0.4, start=30, direction=down)",
    ];

    [Theory]
    [MemberData(nameof(Recoverable))]
    public void Fit_SimulatedFleet_RecoversEveryParameter(string expression)
    {
        ModelSpec truth = ExpressionParser.Parse(expression);
        Fit<WearProcess> fit = WearModels.Fit(truth.Name, Fleets.Simulate(expression, 120, 8), OptionsOf(truth));
        Assert.Equal(
            truth.Arguments.Count(pair => pair.Value is double && pair.Key is not ("start" or "resolution")), fit.Parameters.Count);
        Assert.All(
            fit.Parameters, pair => Assert.InRange((pair.Value.Value - truth.Number(pair.Key)) / pair.Value.StandardError.Value, -4, 4));
    }

    [Theory]
    [MemberData(nameof(Recoverable))]
    public void Fit_OtherUnitsOfMeasure_GivesTheSameLifeRescaled(string expression)
    {
        ModelSpec truth = ExpressionParser.Parse(expression);
        double threshold = truth["direction"] is null ? 6 : 24;
        double[] Figures(double seconds, double microns)
        {
            Readings readings = Fleets.Simulate(expression, 15, 8).Map(r => r with { Time = r.Time * seconds, Value = r.Value * microns });
            ProcessOptions options = OptionsOf(truth) with { Knots = truth["knots"] is null ? [] : [4 * seconds] };
            Fit<WearProcess> fit = WearModels.Fit(truth.Name, readings, options);
            Estimate b10 = fit.Estimate(process => process.TimeToReach(threshold * microns).Quantile(0.1));
            return [b10.Value / seconds, b10.Upper.Value / seconds, fit.Predictive(p => p.TimeToReach(threshold * microns))
                .Quantile(0.05) / seconds];
        }

        Assert.All(Figures(1, 1).Zip(Figures(3.15e7, 1e-6)), pair => Near.Relative(pair.First, pair.Second, 1e-5));
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=2, scale=0.5)", 10)]
    [InlineData("gamma-process(shape_rate=2, scale=0.4, exponent=1.3)", 10)]
    [InlineData("wiener-process(drift=1, volatility=0.5)", 10)]
    [InlineData("inverse-gaussian-process(drift=1, shape=4)", 10)]
    [InlineData("gamma-process(shape_rate=6, scale=0.15, rate_cv=0.25)", 15)]
    [InlineData("gamma-process(shape_rate=1, scale=1, resolution=1)", 20)]
    public void Estimate_ManyFleets_Covers95PerCent(string expression, int units)
    {
        const int Fleet = 300;
        ModelSpec spec = ExpressionParser.Parse(expression);
        var policy = new AgeReplacement(1, 5);
        Func<WearProcess, double>[] figures = [p => p.TimeToReach(10).Quantile(0.1), p => policy.CostRate(p.TimeToReach(10), 5)];
        double[] truth = Array.ConvertAll(figures, figure => figure(Fleets.Process(expression)));
        Estimate[][] found = Chunks.Map(Fleet, seed =>
        {
            Fit<WearProcess> fit = WearModels.Fit(spec.Name, Fleets.Simulate(expression, units, 8, seed), OptionsOf(spec));
            return figures.Select(figure => fit.Estimate(figure)).ToArray();
        });
        Assert.All(Enumerable.Range(0, figures.Length), k => Coverage.IsHonest(truth[k], found.Select(one => one[k])));
    }

    [Theory]
    [InlineData("gamma-process")]
    [InlineData("inverse-gaussian-process")]
    [InlineData("wiener-process")]
    public void Fit_ReadingsBelowALimit_RecoversTheLife(string model)
    {
        Readings whole = Fleets.Simulate("gamma-process(shape_rate=10, scale=0.1)", 60, 8);
        Fit<WearProcess> fit = WearModels.Fit(model, whole.WithDetectionLimit(3.5));
        Near.Relative(WearModels.Fit(model, whole).Model.TimeToReach(10).Quantile(0.1), fit.Model.TimeToReach(10).Quantile(0.1), 0.02);
        Assert.Contains(fit.Notes, note => note.Code == "below-limit");
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=4, scale=0.2", "clock")]
    [InlineData("wiener-process(drift=1, volatility=0.3", "rate")]
    [InlineData("inverse-gaussian-process(drift=1, shape=9", "clock")]
    public void Fit_AcceleratedTest_GivesTheLifeInUse(string start, string action)
    {
        var truth =
            (ClockProcess)Fleets.Process($"{start}, stress=[arrhenius(name=c, reference=100)], c_effect=0.4, stress_acts_on={action})");
        Reading[] Test(double celsius) =>
            [.. truth.Under(new Condition("c", celsius)).Simulate(15, [1, 2, 3, 4], (int)celsius).Rows().Select(
                r => r with { Unit = $"{celsius}/{r.Unit}" })];
        double[] settings = [80, 100, 120];
        Readings readings = Readings.From(
            settings.SelectMany(Test), new Dictionary<string,
            double[]>
            { ["c"] = [.. settings.SelectMany(c => Enumerable.Repeat(c, 75))] });
        var options = new ProcessOptions
        {
            Stresses = [new("c", StressLink.Arrhenius)],
            StressActsOn = Words.Parse<StressAction>(action, ""),
            Use = [new("c", 40)],
        };
        Fit<WearProcess> fit = WearModels.Fit(truth.Describe().Name, readings, options).WithConfidence(0.999);
        Assert.True(
            fit.Estimate(p => p.TimeToReach(10).Quantile(0.5)).Holds(truth.Under(new Condition("c", 40)).TimeToReach(10).Quantile(0.5)));
    }

    [Fact]
    public void Fit_NoSpreadAndNoBend_GivesThePlainModelAndSaysSo()
    {
        double[] steps = [1, 0.5, 1.6, 0.9];
        IEnumerable<Reading> rows = Enumerable.Range(0, 4).SelectMany(unit => Enumerable.Range(0, 5)
            .Select(t => new Reading($"{unit}", t, Enumerable.Range(unit, t).Sum(k => steps[k % 4]))));
        Fit<GammaProcess> fit =
            GammaProcess.Fit(Readings.From(rows), new ProcessOptions { RandomEffect = true, Trend = Trend.Exponential });
        Assert.Equal(["shape_rate", "scale"], fit.Parameters.Keys);
        Assert.Subset(fit.Notes.Select(note => note.Code).ToHashSet(), new HashSet<string> { "units-alike", "trend-is-linear" });
    }

    [Fact]
    public void Fit_DataThatCannotTell_NamesWhat()
    {
        static string Refusal(Readings readings, ProcessOptions options) =>
            Assert.Throws<NotEstimableException>(() => GammaProcess.Fit(readings, options)).Message;
        Readings once = Fleets.Simulate("gamma-process(shape_rate=2, scale=1)", 20, 1);
        Assert.Contains("exponent", Refusal(once, new() { Trend = Trend.Power }));
        Assert.Contains(
            "exactly", Refusal(Fleets.Simulate("gamma-process(shape_rate=2, scale=1)", 3, 4).Map(r => r with { Value = r.Time }), new()));

        Reading[] rows = [.. Fleets.Simulate("gamma-process(shape_rate=2, scale=1)", 20, 5).Rows()];
        double[] load = [.. rows.Select(row => (double)(row.Unit.Length % 2))];
        Readings twice = Readings.From(rows, new Dictionary<string, double[]> { ["a"] = load, ["b"] = load });
        Assert.Contains("a_effect and b_effect", Refusal(twice, new() { Stresses = [new("a"), new("b")] }));
    }

    private static ProcessOptions OptionsOf(ModelSpec spec) => new()
    {
        Trend = spec["paris_exponent"] is not null ? Trend.Paris : spec["exponent"] is not null ? Trend.Power : null,
        Knots = spec["knots"] is null ? [] : [4],
        RandomEffect = (spec["rate_cv"] ?? spec["drift_sd"]) is not null,
        GaugeError = spec["gauge_sd"] is not null,
        Transform = spec["level_power"] is null ? null : LevelTransform.Power,
    };
}
