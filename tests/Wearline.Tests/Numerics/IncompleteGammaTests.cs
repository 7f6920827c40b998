using Wearline.Accuracy;
using Wearline.Numerics;

namespace Wearline.Tests.Numerics;

public class IncompleteGammaTests
{
    public static TheoryData<string> Widths => [.. Enum.GetNames<LaneWidth>()];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Batch_EveryWidth_MatchesTheReferenceTable(string width)
    {
        Case[] rows = Runner.Load(Folders.ReferenceFiles.Single(file => file.EndsWith(".csv", StringComparison.Ordinal)));
        foreach (string key in new[] { "P", "Q" })
        {
            double[] result = new double[rows.Length];
            IncompleteGamma.Batch(
                [.. rows.Select(row => (double)row["a"])],
                [.. rows.Select(row => (double)row["x"])],
                result,
                key == "Q",
                Enum.Parse<LaneWidth>(width));
            Assert.All(rows.Zip(result), pair => Agree(pair.First.Whole["expected"][key], pair.Second));
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Batch_EveryLengthAndInPlace_MatchesTheScalar(string width)
    {
        var random = new RandomStream(3);
        foreach (int length in Enumerable.Range(0, 40).Concat([511, 512, 513, 30_000]))
        {
            double[] a = [.. Enumerable.Range(0, length).Select(_ => Math.Pow(10, (6 * random.NextDouble()) - 2))];
            double[] x =
                [.. a.Select(shape => shape * Math.Exp(random.NextNormal() * (random.Next(2) == 0 ? 2 : 3 / Math.Sqrt(1 + shape))))];
            double[] q = [.. a];
            IncompleteGamma.Batch(q, x, q, upper: true, Enum.Parse<LaneWidth>(width));
            Assert.All(Enumerable.Range(0, length), i => Agree(IncompleteGamma.Q(a[i], x[i]), q[i]));
        }
    }

    [Fact]
    public void Batch_EdgesOfTheDomain_GiveTheLimits()
    {
        double[] q = new double[4];
        IncompleteGamma.Q([0, 1, 1, double.PositiveInfinity], [1, 0, double.PositiveInfinity, 1], q);
        Assert.Equal([0, 1, 0, 1], q);
        Assert.Throws<ArgumentOutOfRangeException>(() => IncompleteGamma.Q([-1], [1], new double[1]));
    }

    [Fact]
    public void Inverses_FarTails_UndoTheFunction()
    {
        var random = new RandomStream(4);
        for (int i = 0; i < 500; i++)
        {
            double a = Math.Pow(10, (7 * random.NextDouble()) - 2);
            double x = a * Math.Exp(8 * random.NextNormal() / Math.Sqrt(4 + a));
            Tails tails = IncompleteGamma.Logs(a, x);
            Near.Relative(x, IncompleteGamma.InverseInX(a, tails), 1e-10);
            Near.Relative(a, IncompleteGamma.InverseInShape(x, tails), 1e-10);
        }
    }

    private static void Agree(double expected, double actual)
    {
        if (expected < 1e-300)
        {
            Assert.InRange(actual, 0, 1e-299);
            return;
        }

        Near.Relative(expected, actual, 1e-12);
    }
}
