using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Models;
using Wearline.Prognosis;

namespace Wearline.Tests.Degradation;

public class OwnerTests
{
    private static readonly Readings Fleet = Fleets.Simulate("gamma-process(shape_rate=3, scale=0.5, exponent=1.4, start=5)", 8, 5);

    // One change for each property of the options, each to a value that should alter a fit.
    private static readonly Dictionary<string, ProcessOptions> Changes = new()
    {
        ["Trend"] = new() { Trend = Trend.Exponential },
        ["Knots"] = new() { Knots = [2] },
        ["Extrapolation"] = new() { Extrapolation = Extrapolation.Recent },
        ["Onset"] = new() { Onset = "weibull" },
        ["RandomEffect"] = new() { RandomEffect = true },
        ["GaugeError"] = new() { GaugeError = true },
        ["Resolution"] = new() { Resolution = 0.1 },
        ["Transform"] = new() { Transform = LevelTransform.Log },
        ["Stresses"] = new() { Stresses = [new StressFactor("load")] },
        ["StressActsOn"] = new() { StressActsOn = StressAction.Rate },
        ["Use"] = new() { Use = [new Condition("load", 1)] },
        ["NewLevel"] = new() { NewLevel = 4 },
        ["Direction"] = new() { Direction = Direction.Down },
        ["Stride"] = new() { Stride = 2 },
        ["Fixed"] = new() { Fixed = new Dictionary<string, double> { ["exponent"] = 1.2 } },
        ["Method"] = new() { Method = FitMethod.TwoStage },
    };

    public static TheoryData<Trend> Trends => [.. TrendShape.All.Where(shape => shape.IsParametric).Select(shape => shape.Trend)];

    [Fact]
    public void Options_EveryProperty_IsOneSetting()
    {
        Assert.Equal(typeof(ProcessOptions).GetProperties().Select(property => property.Name).Order(), Changes.Keys.Order());
        Assert.Equal(Changes.Count, Changes.Values.Select(options => Assert.Single(options.Outside([])).Option).Distinct().Count());
        Assert.Empty(new ProcessOptions().Outside([]));
    }

    [Theory]
    [InlineData("wiener-process")]
    [InlineData("curved-wiener-process")]
    [InlineData("path-method")]
    public void Fit_AnyOption_IsRefusedOrChangesTheFit(string model)
    {
        static string Show<T>(Fit<T> fit) => $"{fit.Spec} {string.Join(' ', fit.Notes)}";
        string Outcome(ProcessOptions options)
        {
            try
            {
                return model == PathMethod.Name ? Show(PathMethod.Fit(Fleet, 30, options)) : Show(WearModels.Fit(model, Fleet, options));
            }
            catch (Exception error) when (error is InputException or NotEstimableException)
            {
                return "refused";
            }
        }

        string plain = Outcome(new ProcessOptions());
        Assert.NotEqual("refused", plain);

        // A straight line crosses the threshold at the same time whatever level its scale starts from.
        string[] ignored = [.. Changes.Where(change => Outcome(change.Value) == plain).Select(change => change.Key)];
        Assert.Empty(ignored.Except(model == PathMethod.Name ? ["NewLevel"] : []));
    }

    [Fact]
    public void Fit_OptionOfAnotherOwner_NamesThatOwner()
    {
        string Refusal(ProcessOptions options) => Assert.Throws<InputException>(() => GammaProcess.Fit(Fleet, options)).Message;
        Assert.Contains("piecewise or free", Refusal(new() { Trend = Trend.Power, Knots = [2] }));
        Assert.Contains("initiation-process", Refusal(new() { Onset = "weibull" }));
    }

    [Fact]
    public void Parse_ArgumentOfAnotherTrend_IsRefused() => Assert.Contains(
        "no argument 'growth_rate'",
        Assert.Throws<InputException>(() => Fit.Parse<WearProcess>("gamma-process(shape_rate=1, scale=1, trend=power, growth_rate=2)"))
            .Message);

    [Theory]
    [MemberData(nameof(Trends))]
    public void Trend_AsPlanned_KeepsItsClockAndTitleThroughASpec(Trend trend)
    {
        TrendShape shape = TrendShape.Of(trend);
        FitPlan plan = FitPlan.OfExactReadings("any", Fleet, new ProcessOptions { Trend = trend });
        ModelSpec moved = plan.Shape.Aggregate(plan.Template, (spec, one) => spec.With(one.Name, 1.1 * spec.Number(one.Name)));
        Clock clock = shape.Read(new SpecReader(moved));
        ModelSpec written = clock.Write(new ModelSpec("any"));
        Assert.Equal(shape.Title, TrendShape.TitleIn(written));
        Assert.Equal(clock.At(3), SpecReader.Build(written, TrendShape.ReadClock).At(3));
        Near.Relative(2, clock.Span(1, clock.Increment(1, 2)), 1e-10);
        Near.Relative(clock.Increment(1.3, 1e-7) / 1e-7, clock.Rate(1.3), 1e-5);
    }

    [Fact]
    public void Life_OnAClockThatLevelsOff_MayNeverEnd()
    {
        // With shape 1 in all, the wear that a unit ever reaches is exponential.
        var process = new GammaProcess(1, 2, 0, new ProcessSetup(new LevellingClock()), new LevelScale());
        Lifetime life = process.TimeToReach(3);
        Near.Relative(Math.Exp(-1.5), life.FailureProbability, 1e-12);
        Near.Relative(0.1, life.Cdf(life.Quantile(0.1)), 1e-9);
        Assert.Equal(double.PositiveInfinity, life.Quantile(0.5));
        Assert.Equal(double.PositiveInfinity, life.Mean);
        Lifetime left = process.RemainingLife(3, age: 1, level: 2);
        Near.Relative(left.Cdf(100), left.FailureProbability, 1e-12);
    }

    private sealed class LevellingClock : Clock
    {
        public override double Remaining(double age) => Math.Exp(-age);

        public override double Increment(double age, double span) => Remaining(age) * (1 - Math.Exp(-span));

        public override double Span(double age, double increment) => -Math.Log(Math.Max(0, 1 - (increment / Remaining(age))));

        public override double Rate(double age) => Remaining(age);
    }
}
