using Wearline.Inference;
using Wearline.Models;
using Wearline.Numerics;
using Wearline.States;

namespace Wearline.Tests.States;

public class GradeChainTests
{
    private static readonly GradeOptions Form = new("0-1", "1-0", "1-2") { ExactFailures = ["2"], Covariates = ["x@0-1"] };

    [Fact]
    public void Fit_TwoStatesAndEqualGaps_HasTheClosedForm()
    {
        IEnumerable<GradeRecord> records = Enumerable.Range(0, 40)
            .SelectMany(unit => new GradeRecord[] { new($"{unit}", 5, unit < 10 ? "Bad" : "ok"), new($"{unit}", 3, "ok") });
        Estimate rate = GradeChain.Fit(GradeHistories.From(records), new GradeOptions("ok-bad")).Parameters["rate_ok_bad"];
        Near.Relative(-Math.Log(0.75) / 2, rate.Value, 1e-8);
        Near.Relative(Math.Sqrt(0.25 / 0.75 / 40) / 2, rate.StandardError.Value, 1e-6);
    }

    [Fact]
    public void Fit_ExactJumps_IsCountOverExposure()
    {
        GradeRecord Jump(string unit, double time, string state) => new(unit, time, state) { Kind = ObservationKind.Jump };
        GradeRecord[] records =
            [new("a", 0, "1"), Jump("a", 2, "2"), Jump("a", 3, "1"), Jump("a", 7, "1"), new("b", 0, "2"), Jump("b", 4, "1")];
        GradeChain chain = GradeChain.Fit(GradeHistories.From(records), new GradeOptions("1-2", "2-1")).Model;
        Near.Relative(1.0 / 6, chain.Rate("1", "2"), 1e-7);
        Near.Relative(2.0 / 5, chain.Rate("2", "1"), 1e-7);
    }

    [Fact]
    public void Fit_SimulatedPanels_IntervalsCoverTheTruthAndTheCheckStaysQuiet()
    {
        const int Runs = 100;
        const string Truth = "grade-chain(states=[0,1,2], rate_0_1=0.2, rate_1_0=0.15, rate_1_2=0.3, covariates=[x], beta_x_0_1=0.5)";
        static double Risk(GradeChain chain) => chain.Under(new Condition("x", 2)).TimeToFailure.Cdf(4);
        double risk = Risk(Fit.Parse<GradeChain>(Truth));
        List<Estimate> slopes = [];
        List<Estimate> risks = [];
        int alarms = 0;
        for (int seed = 0; seed < Runs; seed++)
        {
            var fitter = new GradeFitter(GradeHistories.From(Simulate.Panel(seed, 100)), Form);
            Fit<GradeChain> fit = fitter.Fit();
            slopes.Add(fit.Parameters["beta_x_0_1"]);
            risks.Add(fit.Estimate(Risk, Domain.Probability));
            alarms += new GradeShares(fit, fitter.Panel).Misfit is null ? 0 : 1;
        }

        Coverage.IsHonest(0.5, slopes);
        Coverage.IsHonest(risk, risks);
        Assert.InRange(alarms, 0, 2);
    }

    [Fact]
    public void Shares_UnitsOfTwoHiddenKinds_AreFlagged()
    {
        var random = new RandomStream(3);
        IEnumerable<GradeRecord> History(int unit)
        {
            double failure = random.NextExponential() * (unit % 2 == 0 ? 1 : 100);
            return Enumerable.Range(0, 9).Select(t => new GradeRecord($"{unit}", t, t > failure ? "2" : "1"));
        }

        (GradeHistories data, GradeOptions options) = (GradeHistories.From(Enumerable.Range(0, 400).SelectMany(History)), new("1-2"));
        Assert.Equal("poor-fit", GradeShares.Of(GradeChain.Fit(data, options), data, options).Notes.Single().Code);
    }

    [Fact]
    public void Gradient_SetsOfStatesAndEveryKindOfRecord_MatchesDifferences()
    {
        IEnumerable<GradeRecord> blurred = Simulate.Panel(1, 60).Select((record, i) => record.State == "2" ? record : record with
        {
            State = i % 3 == 0 ? record.State : "0|1",
            Kind = (ObservationKind)(i % 7 % 3),
        });
        var fitter = new GradeFitter(GradeHistories.From(blurred), Form);
        PanelLikelihood likelihood = fitter.Likelihood(fitter.Panel.Patterns);
        double[] point = [-1, -2, -1.5, 0.3];
        double[] gradient = new double[4];
        double At(int axis, double by) => likelihood.Evaluate([.. point.Select((x, i) => i == axis ? x + by : x)], new double[4]);
        likelihood.Evaluate(point, gradient);
        Assert.All(gradient, (slope, axis) => Near.Relative((At(axis, 1e-5) - At(axis, -1e-5)) / 2e-5, slope, 1e-7));
    }

    [Theory]
    [InlineData(3.15e7, 1e-6, 0)]
    [InlineData(1e-5, 365, 2000 * 365)]
    public void Fit_OtherUnitsOfTimeAndCovariate_IsTheSameFit(double clock, double factor, double offset)
    {
        List<GradeRecord> records = Simulate.Panel(2, 80);
        Fit<GradeChain> plain = GradeChain.Fit(GradeHistories.From(records), Form);
        Fit<GradeChain> scaled = GradeChain.Fit(
            GradeHistories.From(records.Select(record => record with
            {
                Time = record.Time * clock,
                Covariates = new Dictionary<string, double> { ["x"] = (record.Covariates["x"] * factor) + offset },
            })),
            Form);
        Near.Relative(plain.Parameters["beta_x_0_1"].Upper.Value / factor, scaled.Parameters["beta_x_0_1"].Upper.Value, 1e-5);
        Near.Relative(
            plain.Estimate(m => m.TimeToFailure.Mean).Lower.Value * clock, scaled.Estimate(m => m.TimeToFailure.Mean).Lower.Value, 1e-5);
    }

    [Fact]
    public void Forecast_KnownChain_HasTheClosedFormsAndWeighsASetByItsPast()
    {
        Fit<GradeChain> fit = Fit.Known(Fit.Parse<GradeChain>("grade-chain(states=[1,2,3], rate_1_2=0.5, rate_2_3=0.5)"));
        GradeRecord[] records = [new("a", 8, "1"), new("b", 10, "2"), new("c", 9, "3"), new("d", 8, "1"), new("d", 10, "1|2")];
        GradeForecast forecast = GradeForecast.Of(fit, GradeHistories.From(records), horizon: 2, asOf: 10);
        double[] risks = [1 - (3 * Math.Exp(-2)), 1 - Math.Exp(-1), 1, 1 - (1.5 * Math.Exp(-1))];
        Assert.All(forecast.Units, (unit, i) => Near.Relative(risks[i], unit.FailureProbability.Value, 1e-12));
        Near.Relative(risks.Sum() - 1, forecast.ExpectedFailures.Value, 1e-12);
        Near.Relative(risks.Sum(), forecast.Census[^1].Counts["3"].Value, 1e-12);
    }

    [Fact]
    public void Forecast_RangeOfTheNumberFailed_CoversTheOutcome()
    {
        const int Runs = 150;
        double[][] rates = [[0, 0.2, 0], [0, 0, 0.15], [0, 0, 0]];
        Coverage.IsHonest(Enumerable.Range(0, Runs).Select(seed =>
        {
            var random = new RandomStream(seed);
            int[] seen = [.. Enumerable.Range(0, 300).Select(_ => Simulate.Move(random, rates, 0, 5).State)];
            var data =
                GradeHistories.From(seen.SelectMany((state, i) => new GradeRecord[] { new($"{i}", 0, "0"), new($"{i}", 5, $"{state}") }));
            GradeCensus end = GradeForecast.Of(GradeChain.Fit(data, new GradeOptions("0-1", "1-2")), data, horizon: 8).Census[^1];
            double failed = seen.Count(state => Simulate.Move(random, rates, state, 8).State == 2);
            return (failed, new Estimate(end.Counts["2"].Value, null, end.FewestFailed, end.MostFailed));
        }));
    }

    [Theory]
    [InlineData("9-8,8-7", "9,8,7")]
    [InlineData("2-1,1-2,2-10", "1,2,10")]
    [InlineData("new-dead,new-worn,worn-dead", "new,worn,dead")]
    [InlineData("very-good-good,good>so-so", "very-good,good,so-so")]
    public void Parse_Transitions_OrderTheStatesFromNewToFailed(string transitions, string states) =>
        Assert.Equal(states.Split(','), TransitionGraph.Parse(transitions.Split(','), states.Split(',')).States.Names);
}
