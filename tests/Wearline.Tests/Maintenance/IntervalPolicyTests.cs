using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Numerics;

namespace Wearline.Tests.Maintenance;

public class IntervalPolicyTests
{
    private static readonly Weibull Worn = new(2.5, 10);

    public static TheoryData<string, double> Kinds => new(
        from kind in new[] { "age", "block", "hidden-block", "inspect" } from rate in new[] { 0, 0.08 } select (kind, rate));

    [Theory]
    [InlineData(3.5, 700800, 5, 0, 364129.2)]
    [InlineData(2.5, 0.5, 5, 0, 0.246523)]
    [InlineData(3.5, 80, 5, 0, 41.567261)]
    [InlineData(3.5, 80, 5, 0.04, 50.290626)]
    [InlineData(3.5, 80, 2, 0.04, 82.515733)]
    [InlineData(3.5, 80, 20, 0.04, 29.990253)]
    public void Age_KnownCases_FindsTheKnownAge(double shape, double scale, double failureCost, double rate, double age) => Near.Relative(
        age, ((Optimum)new AgeReplacement(1, failureCost) { DiscountRate = rate }.Optimize(new Weibull(shape, scale))).Interval, 2e-6);

    [Theory]
    [InlineData("age", 1, 5, 0.0625)]
    [InlineData("age", 0.8, 5, 0.0551631)]
    [InlineData("block", 0.8, 5, 0.0551631)]
    [InlineData("age", 2, 1, 0.01410474)]
    public void Policy_NothingToGain_RunsToFailureWithAReason(string kind, double shape, double failureCost, double costRate)
    {
        Node result =
            Tool.Json("policy", kind, $"weibull(shape={shape}, scale=80)", "--preventive-cost", "1", "--failure-cost", $"{failureCost}");
        Assert.Equal("run-to-failure", result["outcome"].Text);
        Assert.NotEmpty(result["reason"].Text);
        Assert.False(result.Has("interval"));
        Near.Relative(costRate, result["cost_rate"]["value"], 1e-6);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void CostRate_AnyPolicy_MatchesAnEventSimulation(string kind, double rate)
    {
        const double Interval = 7;
        var random = new Random(3);
        double Life() => 10 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 2.5);
        double Now(double time) => Math.Exp(-rate * time);
        double Span(double time) => rate == 0 ? time : (1 - Now(time)) / rate;
        (double Cost, double Length) Cycle()
        {
            double life = Life();
            if (kind == "block")
            {
                double cost = Now(Interval);
                for (; life < Interval; life += Life())
                {
                    cost += 5 * Now(life);
                }

                return (cost, Span(Interval));
            }

            int visits = kind == "inspect" ? (int)Math.Ceiling(life / Interval) : 1;
            double end = kind == "age" ? Math.Min(life, Interval) : visits * Interval;
            double looks = kind == "inspect" ? Enumerable.Range(1, visits).Sum(k => 0.1 * Now(k * Interval)) : 0;
            return (looks + ((life <= end ? 5 : 1) * Now(end)) + (2 * (Span(end) - Span(Math.Min(life, end)))), Span(end));
        }

        (double Cost, double Length)[] cycles = [.. Enumerable.Range(0, 100_000).Select(_ => Cycle())];
        double expected = Policy(kind, rate).CostRate(Worn, Interval);
        double[] misses = Array.ConvertAll(cycles, cycle => cycle.Cost - (expected * cycle.Length));
        Assert.InRange(misses.Sum() / Math.Sqrt(misses.Sum(miss => miss * miss)), -4, 4);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Optimize_AnyPolicy_BeatsAScanAndScalesWithTime(string kind, double rate)
    {
        IntervalPolicy policy = Policy(kind, rate);
        var best = (Optimum)policy.Optimize(Worn);
        Near.Relative(policy.CostRate(Worn, best.Interval), best.CostRate, 1e-9);
        Assert.All(Grid.Logarithmic(0.1, 40, 60), interval => Assert.True(policy.CostRate(Worn, interval) >= best.CostRate * (1 - 1e-9)));
        var inSeconds = (Optimum)Policy(kind, rate / 3.6e6, downtime: 2 / 3.6e6).Optimize(new Weibull(2.5, 3.6e7));
        Near.Relative(best.Interval * 3.6e6, inSeconds.Interval, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Advise_UnderACap_MeetsItAtAHigherCost(string kind, double rate)
    {
        PolicyAdvice capped = Policy(kind, rate, cap: 0.01).Advise(Fit.Known<Lifetime>(Worn));
        Near.Relative(0.01, capped.FailureProbability.Value.Value, 1e-9);
        Assert.True(capped.CostRate.Value > Policy(kind, rate).Optimize(Worn).CostRate);
        Assert.Contains(capped.Notes, note => note.Code == "cap-binds");
    }

    [Fact]
    public void Advise_CurrentPractice_GivesItsSavingAndTheNearlyBestRange()
    {
        var policy = new AgeReplacement(1, 5);
        PolicyAdvice advice = policy.Advise(Fit.Known<Lifetime>(Worn), currentInterval: 6);
        Near.Relative(1 - (0.346204 / 0.355029), advice.Current.Saving.Value, 1e-4);
        Near.Relative(1.01 * advice.CostRate.Value, policy.CostRate(Worn, advice.NearOptimal.Value.Lower), 1e-6);
        Near.Relative(1.01 * advice.CostRate.Value, policy.CostRate(Worn, advice.NearOptimal.Value.Upper), 1e-6);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(4)]
    [InlineData(500)]
    public void Renewals_ErlangLaw_MatchTheClosedForm(double time) => Near.Relative(
        (time / 2) - ((1 - Math.Exp(-2 * time)) / 4), DiscountedLife.Of(new GammaLifetime(2, 1), 0).Renewals.At(time), 1e-6);

    [Fact]
    public void Advise_FittedLaw_CoversTheTrueOptimum()
    {
        const int Fleets = 120;
        var policy = new AgeReplacement(1, 5);
        double truth = ((Optimum)policy.Optimize(Worn)).Interval;
        Coverage.IsHonest(truth, Enumerable.Range(0, Fleets).Select(fleet =>
        {
            var random = new RandomStream(7, fleet);
            Fit<Lifetime> fit = LifetimeModels.Fit(
                "weibull", LifeRecords.From(Enumerable.Range(0, 60).Select(_ => LifeRecord.Failed(Worn.Sample(random)))));
            return policy.Advise(fit).Interval ?? new Estimate(double.PositiveInfinity);
        }));
    }

    [Fact]
    public void Advise_OptimumStationaryInTheParameter_ResamplesItsInterval()
    {
        Fit<Lifetime> fit = LifetimeModels.Fit("exponential", LifeRecords.From([LifeRecord.Failed(1) with { Count = 100 }]));
        PolicyAdvice advice = new BlockReplacement(0.53516, 1).Advise(fit);
        Assert.Contains(advice.Notes, note => note.Code == "resampled-interval");
        Assert.True(advice.Interval.Value.Upper > 1.005 * advice.Interval.Value.Value);
    }

    [Theory]
    [InlineData("age")]
    [InlineData("block")]
    [InlineData("inspect")]
    public void Optimize_MeanInfiniteThroughANegligibleTail_IsCloseToThePlainProcess(string kind)
    {
        double Cost(string spread) => Policy(kind, 0)
            .Optimize(Fit.Parse<WearProcess>($"wiener-process(drift=1, volatility=0.5{spread})").TimeToReach(10)).CostRate;
        Near.Relative(Cost(""), Cost(", drift_sd=0.13"), 0.25);
    }

    [Fact]
    public void Reversal_TwoGammaProcesses_SeparatesTheOrderOfTheirPeriods()
    {
        (Lifetime slow, Lifetime fast) = (new GammaProcess(2, 0.5).TimeToReach(10), new GammaProcess(3, 0.5).TimeToReach(10));
        double ratio = BlockComparison.Reversal(slow, fast).Value.CostRatio;
        double Period(Lifetime life, double cost) => ((Optimum)new BlockReplacement(cost, 1).Optimize(life)).Interval;
        Assert.True(Period(fast, ratio - 0.005) < Period(slow, ratio - 0.005));
        Assert.True(Period(fast, ratio + 0.005) > Period(slow, ratio + 0.005));
    }

    private static IntervalPolicy Policy(string kind, double rate, double? cap = null, double downtime = 2)
    {
        var costs = new Costs { Preventive = 1, Failure = 5, Inspection = 0.1, DiscountRate = rate, MaxFailureProbability = cap };
        return kind switch
        {
            "age" => costs.Age(),
            "block" => costs.Block(),
            "hidden-block" => (costs with { Downtime = downtime }).Block(),
            _ => (IntervalPolicy)(costs with { Downtime = downtime }).Inspect(readsLevels: false),
        };
    }
}
