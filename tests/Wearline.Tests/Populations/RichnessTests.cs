using Wearline.Accuracy;
using Wearline.Populations;

namespace Wearline.Tests.Populations;

public sealed class RichnessTests
{
    [Fact]
    public void Richness_MadisonsCounts_GiveThePublishedPair()
    {
        Node result = Piped("count,blocks\n1,63\n2,29\n3,8\n4,4\n5,1\n6,1\n", "--species-count", "blocks", "--runs", "20");
        Assert.Equal(217.0, result["species"]["value"]);
        Assert.Equal(1.998, result["theta"], 3);
    }

    [Theory]
    [InlineData("seal leak\nworn bearing\nseal leak\nbent shaft\nworn bearing\nseal leak\n")]
    [InlineData("failure mode\nseal leak\nworn bearing\nseal leak\nbent shaft\nworn bearing\nseal leak\n")]
    [InlineData("mode;count\nseal leak;2\nworn bearing;2\nbent shaft;1\nseal leak;1\n")]
    [InlineData("count\n3\n2\n1\n")]
    public void Richness_AnyFormOfOneLog_IsReadAlike(string text)
    {
        Node result = Piped(text);
        Assert.Equal([6, 3, 1 / 6.0], new double[] { result["individuals"], result["seen"], result["good_turing"]["value"] });
    }

    [Fact]
    public void Richness_NoRepeats_HasNoUpperLimit()
    {
        RichnessEstimate estimate = RichnessEstimate.Of(Spectrum.FromLabels(["a", "b", "c", "d"]));
        Assert.Equal((RichnessStatus.NoRepeats, double.PositiveInfinity), (estimate.Status, estimate.Species.Upper));
    }

    [Fact]
    public void Interval_SimulatedSamples_HoldsTheTruth()
    {
        var random = new Random(1);
        var truth = new SpeciesModel(80, 1);
        Coverage.IsHonest(80, Enumerable.Range(0, 300).Select(_ => RichnessEstimate.Of(truth.Sample(300, random)).Species));
    }

    [Fact]
    public void Urn_SpeciesSeen_FollowsTheExactLaw()
    {
        var random = new Random(2);
        var model = new SpeciesModel(6, 0.7);
        int[] seen = [.. Enumerable.Range(0, 20_000).Select(_ => model.Sample(9, random).Species)];
        Assert.All(model.SpeciesSeen(9).Index().Skip(1), law => Near.Frequency(law.Item, seen.Count(one => one == law.Index), seen.Length));
    }

    [Fact]
    public void Richness_BarroColorado_IsAboveChaosLowerBound() => Assert.InRange(
        (double)Tool.Json("populations", "richness", Tool.Data("bci-tree-counts.csv"), "--runs", "20")["species"]["lower"], 236, 400);

    private static Node Piped(string text, params string[] options)
    {
        using var tool = new Tool();
        return Tool.Json(["populations", "richness", tool.Write("log.csv", text), .. options]);
    }
}
