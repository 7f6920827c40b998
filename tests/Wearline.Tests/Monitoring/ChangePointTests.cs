using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Monitoring;
using Wearline.Numerics;

namespace Wearline.Tests.Monitoring;

public class ChangePointTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Find_NoChange_EveryTestHoldsItsLevel(bool assumeExponential)
    {
        const int Trials = 300;
        Lifetime law = assumeExponential ? new Exponential(3) : new Lognormal(0, 1.5);
        ChangePoint[] found = Chunks.Map(Trials, trial => ChangePoint.Of(
            Draw(law, 14, trial), new() { AssumeExponential = assumeExponential, Runs = 99, Seed = trial + 7 }));
        Assert.Equal(12, found[0].Tests.Count);
        foreach (int test in Enumerable.Range(0, 12))
        {
            Near.Frequency(0.05, found.Count(one => one.Tests[test].PValue <= 0.05), Trials);
        }
    }

    [Fact]
    public void Find_LivesCutToAThird_FindsTheChangeAndItsRangeCovers()
    {
        const int Trials = 80;
        ChangePoint[] found = Chunks.Map(Trials, trial => ChangePoint.Of(
            Draw(new Exponential(1), 50, trial).Select((life, i) => i < 20 ? 3 * life : life), new() { Runs = 199 }));
        Assert.InRange(found.Count(one => one.Changed), 0.85 * Trials, Trials);
        Assert.InRange(found.Count(one => one.EarliestPlace <= 20 && one.LatestPlace >= 20), 0.87 * Trials, Trials);
    }

    [Fact]
    public void Find_OneSplit_MatchesTheFLaw()
    {
        double[] lives = [9, 4, 7, 5, 1, 3, 2, 2];
        ChangeTest test =
            ChangePoint.Of(lives, new() { LeastSegment = 4, AssumeExponential = true, Statistic = ChangeStatistic.Max }).Test;
        double exact = 1 - MathNet.Numerics.Distributions.FisherSnedecor.CDF(8, 8, 25.0 / 8);
        Assert.InRange(test.PValue, exact - (4 * test.SimulationError), exact + (4 * test.SimulationError));
    }

    [Fact]
    public void Find_ReversedOrRescaled_MirrorsThePlaceAndKeepsEveryPValue()
    {
        double[] lives = [.. Draw(new Weibull(2, 1), 24, 1).Select((life, i) => i < 9 ? 4 * life : life)];
        var options = new ChangePointOptions { Runs = 999 };
        var plain = ChangePoint.Of(lives, options);
        var other = ChangePoint.Of(Enumerable.Reverse(lives).Select(life => life * 1e-20), options with { Direction = Direction.Up });
        Assert.Equal(24 - plain.Place, other.Place);
        Assert.Equal(plain.Tests.Select(test => test.PValue), other.Tests.Select(test => test.PValue));
    }

    [Fact]
    public void Find_DegenerateSeries_SaysWhatCannotBeTested()
    {
        Assert.All(ChangePoint.Of([5, 5, 5, 5, 5, 5, 5]).Tests, test => Assert.Equal(1, test.PValue));
        Assert.Throws<NotEstimableException>(() => ChangePoint.Of([3, 2, 1]));
        Assert.Contains("`Basis` rank", Assert.Throws<InputException>(() => ChangePoint.Of([4, 5, 6, 0, 0, 0])).Message);
        Near.Relative(1.0 / 20, ChangePoint.Of([4, 5, 6, 0, 0, 0], new() { Basis = ChangeBasis.Rank }).Test.PValue, 1e-12);
        Assert.Throws<InputException>(() => ChangePoint.Of(
            [4, 5, 6, 1], new() { Basis = ChangeBasis.Rank, Statistic = ChangeStatistic.Quadratic, Centred = true, LeastSegment = 1 }));
    }

    [Fact]
    public void Command_CoalMineExplosions_FindsLongerGapsFrom1890()
    {
        string file = Tool.Data("coal-disasters.csv");
        Assert.Equal(124, Tool.Json("monitor", "changepoint", file, "--direction", "up", "--runs", "999")["place"]["value"].Whole);
        Assert.Contains("longer instead", Tool.Text("monitor", "changepoint", file, "--runs", "999"));
    }

    [Theory]
    [InlineData("life,event\n5,1\n3,left\n4,1\n9,1\n2,1\n1,1\n", "line 3")]
    [InlineData("life\n5\n3\n-4\n9\n2\n1\n", "line 4")]
    [InlineData("a,b\n5,1\n3,2\n", "--value")]
    public void Command_UnfitSeries_NamesThePlace(string text, string expected)
    {
        using var tool = new Tool();
        Assert.Contains(expected, Tool.Refused(2, "monitor", "changepoint", tool.Write("lives.csv", text)));
    }

    private static double[] Draw(Lifetime law, int count, int trial)
    {
        var random = new RandomStream(99, trial);
        return [.. Enumerable.Range(0, count).Select(_ => law.Sample(random))];
    }
}
