using Wearline.Accuracy;
using Wearline.CrossChecks;
using Wearline.Lifetimes;
using Wearline.Numerics;
using Wearline.Systems;
using Wearline.Tests.States;

namespace Wearline.Tests.Systems;

public class SystemTests
{
    public static TheoryData<string, int> Structures => new()
    {
        { "k-out-of-n", 3 }, { "consecutive", 1 }, { "consecutive", 2 }, { "circular", 2 }, { "circular", 5 }, { "circular", 6 },
        { "series-of-parallel", 2 }, { "parallel-of-series", 3 },
    };

    [Theory]
    [MemberData(nameof(Structures))]
    public void Unavailability_AnyStructure_IsTheSumOverAllSetsOfParts(string kind, int k)
    {
        SystemStructure structure = Six(kind, k);
        double sum = Enumerable.Range(0, 64).Select(bits => Enumerable.Range(0, 6).Select(i => ((bits >> i) & 1) != 0).ToArray())
            .Where(structure.IsDown).Sum(down => down.Aggregate(1.0, (chance, part) => chance * (part ? 0.3 : 0.7)));
        Near.Relative(sum, structure.Unavailability(0.3), 1e-13);
        Near.Relative(1 - sum, structure.Availability(0.3), 1e-13);
    }

    [Theory]
    [MemberData(nameof(Structures))]
    public void TimeToFailure_WithAndWithoutRepair_MatchesTheChainOfEveryPart(string kind, int k)
    {
        foreach (double repairRate in new[] { 0, 2.0 })
        {
            var system = new RedundantSystem(Six(kind, k), Component.Repairable(1, repairRate));
            Lifetime unlumped = SystemChain.OfParts((MarkovComponent)system.Part, system.Structure);
            Near.Relative(unlumped.Survival(0.8), system.TimeToFailure.Survival(0.8), 1e-10);
            Near.Relative(unlumped.Density(0.8), system.TimeToFailure.Density(0.8), 1e-8);
            Near.Relative(unlumped.Quantile(1e-6), system.TimeToFailure.Quantile(1e-6), 1e-9);
            Near.Relative(unlumped.Mean, system.TimeToFailure.Mean, 1e-9);
            Assert.True(system.TimeToFailure.Survival(0.8) <= system.Availability(0.8) * (1 + 1e-12));
        }
    }

    [Fact]
    public void TimeToFailure_ConsecutiveWithRepair_MatchesSimulation()
    {
        var random = new RandomStream(1);
        bool Fails(int _)
        {
            bool[] down = new bool[5];
            for (double time = random.NextExponential() / 10; time < 1; time += random.NextExponential() / 10)
            {
                int part = random.Next(5);
                down[part] = !down[part] && random.NextDouble() < 0.25;
                if (down.Zip(down[1..]).Any(pair => pair.First && pair.Second))
                {
                    return true;
                }
            }

            return false;
        }

        var system = new RedundantSystem(SystemStructure.Consecutive(2, 5), Component.Repairable(0.5, 2));
        Near.Frequency(system.TimeToFailure.Cdf(1), Enumerable.Range(0, 20_000).Count(Fails), 20_000);
    }

    [Fact]
    public void Limit_ReadyMadeParts_HaveTheBinaryClosedForm()
    {
        Component[] parts = [Component.Repairable(1, 0.5), Component.Wearing(3, 1, 1, 2, 0.5), Component.WithTwoModes(1, 0.3, 0.5, 0.5)];
        foreach (Component part in parts)
        {
            LargeSystemLimit limit = new RedundantSystem(SystemStructure.KOutOfN(40, 100), part).Limit();
            Near.Relative(-Math.Log(0.4) / 1.5, limit.Time, 1e-12);
            Near.Relative(Math.Sqrt(0.015), limit.StandardDeviation.Value, 1e-11);
        }

        Assert.Equal(
            new(double.PositiveInfinity, null), new RedundantSystem(SystemStructure.KOutOfN(50, 100), Component.Repairable(1, 1)).Limit());
    }

    [Fact]
    public void MeanScore_ErlangRepair_HasItsTransformAndTendsToTheFixedRepair()
    {
        Component erlang = Component.Repairable(2, 1, 3);
        double transform = Quadrature.Integrate(t => Math.Exp(-0.5 * t) * erlang.MeanScore(t), 0, 70);
        Near.Relative(FailureFormulas.ErlangTransform(2, 1, 3, 0.5), transform, 1e-10);

        // The gap falls as 1/stages, so two counts of stages extrapolate to the limit.
        double limit = (2 * Component.Repairable(2, 1, 200).MeanScore(2.5)) - Component.Repairable(2, 1, 100).MeanScore(2.5);
        Near.Relative(Component.WithFixedRepair(2, 1).MeanScore(2.5), limit, 1e-3);
    }

    [Fact]
    public void ScoreCovariance_EveryKindOfPart_AgreesWithAMarkovPart()
    {
        Near.Relative(
            Component.Repairable(2, 0).ScoreCovariance(0.3, 1), Component.Unrepaired(new Exponential(0.5)).ScoreCovariance(1, 0.3), 1e-12);
        Near.Relative(
            Component.Repairable(2, 1, 60).ScoreCovariance(0.2, 0.5), Component.WithFixedRepair(2, 1).ScoreCovariance(0.2, 0.5), 1e-4);
    }

    [Fact]
    public void WithFamily_OneFailureSuffices_IsThePlainFit()
    {
        double[] times = [3, 9, 4, 20];
        Near.Relative(5 * times.Average(), Redundancy.WithFamily(times, 5, PartFamily.Exponential).Candidates[0].PartMean, 1e-7);
        Near.Relative(times.Average(), Redundancy.WithKnownMean(times, 1, 7).Candidates[0].PartMean, 1e-12);
        Assert.Throws<NotEstimableException>(() => Redundancy.WithFamily([2, 2, 2], 3, PartFamily.Weibull));
    }

    [Fact]
    public void Life_OfFittedPartsSaved_KeepsItsIntervals()
    {
        using var tool = new Tool();
        (string part, string whole) = (tool.PathOf("part.json"), tool.PathOf("whole.json"));
        Tool.Text("states", "damage", Simulate.Example("workshop"), "--out", part);
        Node single = Tool.Json("system", "life", part, "--n", "1", "--k", "1");
        Node pair = Tool.Json("system", "life", part, "--n", "2", "--k", "2", "--out", whole, "--report", tool.PathOf("r.html"));
        Near.Relative(Tool.Json("life", part)["mean"]["upper"], single["mean"]["upper"], 1e-6);
        Near.Relative(pair["mean"]["upper"], Tool.Json("life", whole)["mean"]["upper"], 1e-6);
    }

    [Theory]
    [InlineData("--part", "exponential(mean=1000)", "law-taken-as-known")]
    [InlineData("--family", "weibull", "weakly-identified")]
    [InlineData("--part-mean", "1000", "weakly-identified")]
    public void Redundancy_EveryMethod_StatesItsWeakness(string option, string value, string code) =>
        Assert.Contains(
            code, Tool.NoteCodes(Tool.Json("system", "redundancy", Simulate.Example("system-lives"), "--n", "5", option, value)));

    [Theory]
    [InlineData("component(failure_rate=1,repair_time=1) --n 9 --k 3", 3, "fixed repair time")]
    [InlineData("component(failure_rate=1,repair_rate=1,repair_stages=4) --n 900 --k 300", 3, "--law normal")]
    [InlineData("component(failure_rate=1,repair_rate=1) --n 10 --k 8 --law normal", 3, "no normal limit")]
    [InlineData("exponential(mean=1) --n 3 --k 4", 2, "at most 3")]
    [InlineData("exponential(mean=1) --n 7 --k 2 --structure series-of-parallel", 2, "a multiple")]
    public void Life_WithoutAnAnswer_SaysWhy(string arguments, int code, string message) =>
        Assert.Contains(message, Tool.Refused(code, ["system", "life", .. arguments.Split(' ')]), StringComparison.Ordinal);

    private static SystemStructure Six(string kind, int k) => new(Words.Parse<StructureKind>(kind, "kind"), 6, k);
}
