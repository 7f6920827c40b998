using MathNet.Numerics.Statistics;
using Wearline.Accuracy;
using Wearline.Monitoring;
using Wearline.Numerics;

namespace Wearline.Tests.Monitoring;

public class ControlChartTests
{
    [Theory]
    [InlineData(ChartKind.Wilcoxon, null)]
    [InlineData(ChartKind.Precedence, 12)]
    [InlineData(ChartKind.WeightedPrecedence, 15)]
    [InlineData(ChartKind.Exceedance, 1)]
    [InlineData(ChartKind.Savage, null)]
    public void Run_SimulatedLives_SignalsAsOftenAndAsSoonAsStated(ChartKind kind, int? rank)
    {
        const int Trials = 1500;
        var chart = ControlChart.Design(40, 3, new() { Kind = kind, Rank = rank, FalseAlarmRate = 0.08, Randomised = true });
        Near.Relative(0.08, chart.FalseAlarmRate, 1e-12);
        (LifeShift Shift, Func<double, double> Quantile)[] shifts =
            [(LifeShift.None, u => u), (LifeShift.Hazard(2), u => 1 - Math.Sqrt(1 - u)), (LifeShift.EarlyFailures(0.5), u => u * u)];
        foreach ((LifeShift shift, Func<double, double> quantile) in shifts)
        {
            double[] runs = Chunks.Map(Trials, trial => Run(chart, quantile, new RandomStream(5, trial)));
            RunLength stated = chart.RunLength(shift);
            Near.Frequency(chart.AlarmRate(shift), runs.Count(run => run == 1), Trials);
            double error = double.Hypot(runs.StandardDeviation() / Math.Sqrt(Trials), stated.AverageSimulationError ?? 0);
            Assert.InRange(runs.Average(), stated.Average - (4 * error), stated.Average + (4 * error));
            Assert.InRange(runs.Median(), stated.Median - 1, stated.Median + 1);
        }
    }

    [Theory]
    [InlineData(ChartKind.Wilcoxon)]
    [InlineData(ChartKind.Precedence)]
    [InlineData(ChartKind.Exceedance)]
    public void Design_ForARunLength_MeetsItWithoutCryingWolf(ChartKind kind)
    {
        var chart = ControlChart.Design(30, 3, new() { Kind = kind, RunLength = 60, Randomised = true });
        RunLength found = chart.RunLength(LifeShift.None, seed: 2);
        Assert.InRange(found.Average - 60, -1e-6 - (6 * found.AverageSimulationError ?? 0), 1e-6 + (6 * found.AverageSimulationError ?? 0));
        Assert.InRange(chart.FalseAlarmRate, 1 / 60.0, 0.1);
    }

    [Fact]
    public void RunLength_SingleLives_MatchesTheClosedFormUpToWhereItIsInfinite()
    {
        ControlChart Below(int b) => ControlChart.Design(30, 1, new() { Limit = 31 - b });
        Near.Relative(30.0 / 4, Below(5).RunLength(LifeShift.None).Average, 1e-9);
        Assert.Equal(double.PositiveInfinity, Below(1).RunLength(LifeShift.None).Average);
    }

    [Fact]
    public void RunLength_BarelyFinite_AgreesBetweenQuadratureAndSampling()
    {
        var shift = LifeShift.EarlyFailures(0.995);
        RunLength exact = ControlChart.Design(20, 3, new() { Kind = ChartKind.Precedence, Rank = 3, Limit = 3 }).RunLength(shift);
        RunLength drawn = ControlChart.Design(20, 3, new() { Kind = ChartKind.Combined, Rules = [new(3, 3)] }).RunLength(shift);

        // For this rule the weight cancels the chance of a signal exactly, so the sampling has no error.
        Near.Relative(exact.Average, drawn.Average, 1e-9);
    }

    [Fact]
    public void Design_TooFewLives_GivesTheLowestRate() =>
        Assert.Contains("0.0119", Assert.Throws<NotEstimableException>(() => ControlChart.Design(6, 3)).Message);

    [Theory]
    [InlineData("piston-rings.csv")]
    [InlineData("as-found/pistonrings.txt")]
    public void Command_PistonRings_SignalsWhereShewhartsChartDoes(string name)
    {
        Node result = Tool.Json("monitor", "chart", Tool.Data(name), "--direction", "up", "--hazard-ratio", "2");
        Assert.Equal(["37", "38", "39"], result["samples"].Items.Where(one => one["signal"].IsTrue).Select(one => one["sample"].Text));
        Assert.Contains("ties", Tool.NoteCodes(result));
    }

    [Fact]
    public void Command_ReferenceInItsOwnFile_JudgesWholeSamplesAndSaysWhatWaits()
    {
        using var tool = new Tool();
        string reference = tool.Write("old.csv", "life\n" + string.Join('\n', Enumerable.Range(10, 30)));
        string lives = tool.Write("new.csv", "life\n20\n30\n25\n3\n1\n2\n7\n");
        Node result =
            Tool.Json("monitor", "chart", lives, "--reference", reference, "--sample-size", "3", "--report", tool.PathOf("r.html"));
        Assert.Equal("2", result["first_signal"].Text);
        Assert.Contains("sample-incomplete", Tool.NoteCodes(result));
        Assert.Contains("<svg", File.ReadAllText(tool.PathOf("r.html")));
        Assert.Contains("--reference-size", Tool.Refused(2, "monitor", "chart", lives));
    }

    private static double Run(ControlChart chart, Func<double, double> quantile, Random random)
    {
        double[] reference = [.. Enumerable.Range(0, 40).Select(_ => random.NextDouble())];
        for (int before = 0; ; before += 8)
        {
            double[][] samples = [.. Enumerable.Range(0, 24).Select(_ => quantile(random.NextDouble())).Chunk(3)];
            if (chart.Run(reference, samples, seed: random.Next()).ToList().FindIndex(point => point.Signal) is var first and >= 0)
            {
                return before + first + 1;
            }
        }
    }
}
