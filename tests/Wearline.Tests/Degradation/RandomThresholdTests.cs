using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

public class RandomThresholdTests
{
    private const string Gamma = "gamma-process(shape_rate=2, scale=0.5)";
    private const string Phases = "phase-type(start=[0.6, 0.3, 0], generator=[[-2, 1.5, 0], [0, -1, 0.9], [0.8, 0, -1.5]])";

    [Theory]
    [InlineData(Gamma, "exponential(mean=6)")]
    [InlineData(Gamma, "erlang-mixture(weights=[0.6, 0.4], orders=[10, 30], rate=3)")]
    [InlineData(Gamma, Phases)]
    [InlineData("gamma-process(shape_rate=1, scale=0.3, exponent=1.5, rate_cv=0.3, start=4)", "gamma(shape=9, scale=1)")]
    [InlineData("inverse-gaussian-process(drift=1, shape=4, start=12, direction=down)", "weibull(shape=3, scale=8)")]
    [InlineData("gamma-process(shape_rate=2, scale=0.5, start=2, level_power=0)", "lognormal(mu=2.2, sigma=0.5)")]
    [InlineData(
        "modulated-gamma-process(states=[a, b], shape_rate_a=1, shape_rate_b=3, rate_a_b=0.5, rate_b_a=1, scale=0.5)",
        "weibull(shape=4, scale=5)")]
    public void TimeToReach_AnyProcess_AgreesWithItsSimulator(string model, string threshold)
    {
        (WearProcess process, Lifetime law) = (Fleets.Process(model), Law(threshold));
        Lifetime life = process.TimeToReach(law);
        double[] times = [life.Quantile(0.3), life.Quantile(0.9)];
        var random = new RandomStream(5);
        (UnitReadings Unit, double Limit)[] units = [.. process.Simulate(6000, times, 3).Units.Select(unit => (unit, law.Sample(random)))];
        Near.Frequency(0.3, units.Count(one => process.Levels.HasReached(one.Unit.Values[1], one.Limit)), units.Length);
        Near.Frequency(0.9, units.Count(one => process.Levels.HasReached(one.Unit.Values[2], one.Limit)), units.Length);
        Near.Relative(0.6, GaussRule.Legendre(20).Integrate(life.Density, times[0], times[1]), 1e-6);
    }

    [Theory]
    [InlineData("exponential(mean=6)", 3)]
    [InlineData("gamma(shape=0.4, scale=8)", 0)]
    [InlineData("gamma(shape=2000, scale=0.005)", 0)]
    [InlineData("erlang-mixture(weights=[0.6, 0.4], orders=[2, 60], rate=3)", 0)]
    [InlineData(Phases, 2)]
    public void ClosedForm_InBothTails_EqualsQuadrature(string threshold, double level)
    {
        WearProcess process = Fleets.Process(Gamma);
        Lifetime closed = process.RemainingLife(Law(threshold), 4, level);
        var summed = new ThresholdAverage(process.Outlook(process.ReadOnce(4, level)), new Margin(Law(threshold), Direction.Up, level));
        Assert.False(closed is ThresholdAverage or TabulatedLifetime);
        foreach (double time in (double[])[closed.Quantile(1e-4), closed.Quantile(0.5), closed.SurvivalQuantile(1e-60)])
        {
            Near.Relative(closed.Cdf(time), summed.Cdf(time), 1e-7);
            Near.Relative(closed.Survival(time), summed.Survival(time), 1e-7);
            Near.Relative(closed.Density(time), summed.Density(time), 1e-7);
        }
    }

    [Theory]
    [InlineData(Gamma, "weibull(shape=8, scale=10)")]
    [InlineData("gamma-process(shape_rate=1e8, scale=1e-8)", "weibull(shape=3, scale=10)")]
    [InlineData("gamma-process(shape_rate=3e3, scale=3e-4)", "lognormal(mu=2.3, sigma=0.4)")]
    [InlineData("wiener-process(drift=1, volatility=0.5, gauge_sd=0.5)", "gamma(shape=400, scale=0.025)")]
    public void RoughCdf_ByPlainQuadrature_AgreesWithTheCdf(string model, string threshold)
    {
        WearProcess process = Fleets.Process(model);
        var life = new ThresholdAverage(process.Outlook(process.ReadOnce(7, 7)), new Margin(Law(threshold), Direction.Up, 7));
        Assert.All(Grid.Linear(0.1, 8, 30), time => Assert.Equal(life.Cdf(time), life.RoughCdf(time), 3e-7));
    }

    [Fact]
    public void RemainingLife_FreeTrend_IsKnownUpToItsLastKnot()
    {
        Lifetime Life(string trend) =>
            Fleets.Process($"gamma-process(shape_rate=2, scale=0.5{trend})").RemainingLife(new Weibull(8, 10), age: 4, level: 5);
        Lifetime free = Life(", ages=[3, 9], trend_1=3, trend_2=9");
        Near.Relative(Life("").Quantile(0.3), free.Quantile(0.3), 1e-7);
        Assert.Throws<OutsideDataException>(() => free.Cdf(6));
    }

    [Fact]
    public void Life_PosteriorWithoutAClosedForm_IsRefusedWithARemedy()
    {
        using var tool = new Tool();
        string readings = tool.Write("few.csv", "unit,time,wear\na,0,0\na,1,1.2\na,2,1.9\na,3,3.4\nb,0,0\nb,1,0.6\nb,2,2.1\nb,3,2.6\n");
        Tool.Text("fit", readings, "--model", "gamma-process", "--bayes", "--out", tool.PathOf("m.json"));
        Assert.Contains("without --bayes", Tool.Refused(2, "life", tool.PathOf("m.json"), "--threshold", "weibull(shape=8, scale=10)"));
    }

    [Fact]
    public void TimeToReach_DriftAlmostNeverNegative_HasItsChanceOfNeverFailing()
    {
        WearProcess process = Fleets.Process("wiener-process(drift=1, volatility=0.3, drift_sd=0.14)");
        double never = 1 - process.TimeToReach(new GammaLifetime(400, 0.015)).FailureProbability;
        Near.Relative(1 - process.TimeToReach(6).FailureProbability, never, 0.1);
    }

    [Fact]
    public void Predict_ExponentialThreshold_ForgetsTheLevel()
    {
        using var tool = new Tool();
        Accuracy.Node result = Tool.Json(
            "predict", tool.Write("two.csv", "unit,time,wear\na,0,0\na,3,1\nb,0,0\nb,3,25\n"), "--horizon", "4",
            "--model", "gamma-process(shape_rate=2, scale=0.5)", "--threshold", "exponential(mean=10)");
        Assert.All(result["units"].Items, unit => Near.Relative(1 - Math.Pow(1.05, -8), unit["failure_probability"], 1e-7));
    }

    [Fact]
    public void TimeToReach_WienerAndExponential_HasTheMeanOfWaldsIdentity() =>
        Near.Relative(3, Fleets.Process("wiener-process(drift=2, volatility=0.5)").TimeToReach(new Exponential(6)).Mean, 1e-7);

    [Fact]
    public void RemainingLife_ThresholdsWithinRoundingOfTheLevel_StillHasAMean() =>
        Near.Relative(15 / 1.245, new WienerProcess(1.245, 0.4785).RemainingLife(new Exponential(15), 8.27, 7.5).Mean, 1e-7);

    [Fact]
    public void TimeToReach_WienerDriftingAway_FailsWithTheChanceOfItsMaximum() => Near.Relative(
        0.5, Fleets.Process("wiener-process(drift=-0.1, volatility=1)").TimeToReach(new Exponential(5)).FailureProbability, 1e-8);

    [Fact]
    public void TimeToReach_NearlySteadyWear_FollowsTheThreshold()
    {
        var law = new Weibull(3, 10);
        Lifetime life = new GammaProcess(1e8, 1e-8).TimeToReach(law);
        foreach (double time in Grid.Linear(2, 20, 40))
        {
            Near.Relative(law.Cdf(time), life.Cdf(time), 1e-6);
            Near.Relative(law.Density(time), life.Density(time), 1e-5);
        }
    }

    [Fact]
    public void RemainingLife_AfterAFall_KnowsTheThresholdIsBeyondThePeak()
    {
        WearProcess process = Fleets.Process("wiener-process(drift=1, volatility=0.5)");
        UnitReadings unit = Readings.From([new("a", 0, 0), new("a", 1, 7), new("a", 2, 5)]).Units[0];
        Near.Relative(2 + 3, process.RemainingLife(new Exponential(3), unit).Mean, 1e-7);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(60)]
    public void RemainingLife_WithGaugeError_WeighsLevelAndThresholdTogether(double shape)
    {
        WearProcess process = Fleets.Process("gamma-process(shape_rate=8, scale=0.125, gauge_sd=0.5)");
        var law = new Weibull(shape, 10);
        UnitOutlook outlook = process.Outlook(process.ReadOnce(9, 9.5));
        var random = new RandomStream(2);
        (int working, int failing) = (0, 0);
        double[] levels = new double[2];
        for (int draw = 0; draw < 20_000; draw++)
        {
            outlook.SamplePath([0, 1], levels, asRead: false, random);
            double limit = law.Sample(random);
            (working, failing) = (working + (levels[0] < limit ? 1 : 0), failing + (levels[0] < limit && levels[1] >= limit ? 1 : 0));
        }

        Near.Frequency(process.RemainingLife(law, 9, 9.5).Cdf(1), failing, working);
    }

    [Fact]
    public void Survival_HarsherWearOrNearerThreshold_IsLower()
    {
        var random = new RandomStream(9);
        for (int trial = 0; trial < 30; trial++)
        {
            double Any() => Math.Exp(random.NextNormal());
            (double rate, double scale, double shape, double time) = (Any(), Any(), 2 * Any(), 3 * Any());
            double Survival(double a, double xi, double size) =>
                new GammaProcess(a, xi).TimeToReach(new Weibull(shape, size)).LogSurvival(time);
            double usual = Survival(rate, scale, 5);
            Assert.All(
                [Survival(1.1 * rate, scale, 5), Survival(rate, 1.1 * scale, 5), Survival(rate, scale, 4.5)],
                lower => Assert.True(lower < usual));
        }
    }

    [Theory]
    [InlineData("exponential(mean=2)", "gamma(shape=2, scale=2)", Ordering.Smaller)]
    [InlineData("gamma(shape=3, scale=0.5)", "erlang-mixture(weights=[1], orders=[3], rate=2)", Ordering.Equal)]
    [InlineData("weibull(shape=3, scale=10)", "lognormal(mu=3, sigma=0.1)", Ordering.Smaller)]
    [InlineData("weibull(shape=3, scale=10)", "lognormal(mu=1, sigma=0.1)", Ordering.Crossing)]
    public void Compare_LawsOfTwoFamilies_LooksAtBothTails(string first, string second, Ordering expected) =>
        Assert.Equal(expected, StochasticOrder.Compare(Law(first), Law(second)));

    [Theory]
    [InlineData("growth_rate=0.1", AgeingClass.Ifr)]
    [InlineData("growth_rate=0.1, paris_exponent=-2", AgeingClass.Dfr)]
    [InlineData("knots=[1, 2], slope_2=4, slope_3=3", AgeingClass.Ifra)]
    [InlineData("knots=[1, 1.5, 2], slope_2=5, slope_3=1, slope_4=5", AgeingClass.Nbu)]
    [InlineData("knots=[1, 2], slope_2=0.2, slope_3=0.4", AgeingClass.Dfra)]
    [InlineData("knots=[1, 2], slope_2=4, slope_3=0.1", AgeingClass.Undetermined)]
    [InlineData("rate_cv=0.3", AgeingClass.Undetermined)]
    public void Ageing_ExponentialThreshold_FollowsTheTrend(string form, AgeingClass expected) =>
        Assert.Equal(expected, Ageing.Of(Fit.Parse<GammaProcess>($"gamma-process(shape_rate=1, scale=1, {form})"), new Exponential(3)));

    [Fact]
    public void Match_LifeOfAKnownProcess_FindsThatProcess()
    {
        LifeMatch match = LifeMatch.Power(new GammaProcess(3e-7, 0.2, 1.7).TimeToReach(8), 8, 0.2);
        Near.Relative(3e-7, match.Process.ShapeRate, 1e-7);
        Assert.InRange(match.KolmogorovSmirnov, 0, 1e-9);
    }

    [Fact]
    public void Match_FreeTrendSaved_GivesTheTargetsQuantiles()
    {
        using var tool = new Tool();
        string model = tool.PathOf("m.json");
        Tool.Text(
            "threshold", "match", "weibull(shape=0.8, scale=10)", "--threshold", "10", "--scale", "1", "--trend", "free", "--out", model);
        Node life = Tool.Json("life", model, "--threshold", "10");
        Near.Relative(new Weibull(0.8, 10).Quantile(0.1), life["quantiles"].Items[0]["time"]["value"], 0.01);
        Assert.Contains("matched-to-life", Tool.NoteCodes(life));
    }

    [Fact]
    public void Policy_PowerTrendAndExponentialThreshold_IsThatOfAWeibullLaw()
    {
        string[] costs = ["--preventive-cost", "1", "--failure-cost", "5"];
        string weibull = $"weibull(shape=2.5, scale={Math.Pow(2 * Math.Log(1.05), -1 / 2.5):R})";
        foreach (string policy in (string[])["age", "block"])
        {
            Near.Relative(
                Tool.Json(["policy", policy, weibull, .. costs])["interval"]["value"],
                Tool.Json(["policy", policy, "gamma-process(shape_rate=2, scale=0.5, exponent=2.5)", "--threshold", "weibull(shape=1, "
                    + "scale=10)", .. costs])["interval"]["value"],
                1e-6);
        }
    }

    [Fact]
    public void Life_SomeThresholdsBehindTheStart_FailAtOnceWithANote()
    {
        Node life =
            Tool.Json("life", "gamma-process(shape_rate=2, scale=0.5, start=1)", "--threshold", "exponential(mean=10)", "--at", "0");
        Near.Relative(1 - Math.Exp(-0.1), life["at"].Items[0]["cdf"]["value"], 1e-12);
        Assert.Contains("failed-when-new", Tool.NoteCodes(life));
    }

    [Theory]
    [InlineData("already past", "life", "gamma-process(shape_rate=2, scale=0.5, direction=down)", "--threshold", "exponential(mean=1)")]
    [InlineData("not a law", "life", Gamma, "--threshold", Gamma)]
    [InlineData("Drop --threshold", "life", "exponential(mean=1)", "--threshold", "exponential(mean=1)")]
    [InlineData("not a law", "analyze", "x.csv", "--threshold", "exponential(mean=1)")]
    [InlineData(
        "not a law",
        "policy",
        "inspect",
        Gamma,
        "--threshold",
        "exponential(mean=1)",
        "--inspection-cost",
        "1",
        "--preventive-cost",
        "2",
        "--failure-cost",
        "9")]
    [InlineData("--scale", "threshold", "match", "exponential(mean=1)", "--threshold", "3")]
    [InlineData("sum of weights", "life", "erlang-mixture(weights=[0.5], orders=[2], rate=1)")]
    [InlineData("never leave", "life", "phase-type(start=[1, 0], generator=[[-1, 1], [1, -1]])")]
    public void Command_CannotWork_SaysWhy(string expected, params string[] command) => Assert.Contains(expected, Tool.Refused(2, command));

    private static Lifetime Law(string expression) => Fit.Parse<Lifetime>(expression);
}
