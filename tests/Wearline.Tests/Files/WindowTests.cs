using Wearline.Accuracy;
using Wearline.Monitoring;
using Wearline.Repairs;
using Wearline.States;

namespace Wearline.Tests.Files;

/// <summary>When observation began or ended must not pass for a trend.</summary>
public class WindowTests
{
    private const string FromNine = "9-8,8-7,7-6,6-5,5-4";

    [Fact]
    public void Repairs_LogThatBeganLate_ShowsNoTrend()
    {
        using var tool = new Tool();
        string[] lines = File.ReadAllLines(Records.PathOf("late-log"));
        string marked = tool.Write("log.csv", string.Join('\n', lines.Select((line, i) => $"{line},{(i == 0 ? "entry" : "5000")}")));
        Node unmarked = Tool.Json("repairs", "analyze", Records.PathOf("late-log"));
        Assert.Equal("none", unmarked["trend"].Text);
        Assert.Contains("late-log-assumed", Tool.NoteCodes(unmarked));
        Assert.Equal("none", Tool.Json("repairs", "analyze", marked)["trend"].Text);
        Assert.NotEqual("none", Tool.Json("repairs", "analyze", Records.PathOf("late-log"), "--entry", "0")["trend"].Text);
    }

    [Fact]
    public void Repairs_LateEntries_CountOnlyTheTimeObserved()
    {
        var records = RepairRecords.From(RepairHistory.FromAges([2, 6], 10), RepairHistory.FromAges([7, 9], 10).EnteredAt(5));
        Assert.Equal([1, 1.5, 2, 2.5], MeanCumulative.Of(records).Select(step => step.Failures.Value));
        var constant = new RepairForm(RepairModelKind.RenewalProcess) { Law = "exponential" };
        Near.Relative(15.0 / 4, RepairModels.Fit(records, constant).Parameters["mean"].Value, 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void LateStart_WholeHistories_AreRarelyTakenForLate(double shape)
    {
        var random = new Random(1);
        RepairHistory History(int system)
        {
            double sum = 0;
            return RepairHistory.FromAges(
                [.. Enumerable.Range(0, 15).Select(_ => Math.Pow(sum -= Math.Log(random.NextDouble()), 1 / shape))]);
        }

        Assert.InRange(Enumerable.Range(0, 200).Count(_ => LateStart.Seems([.. Enumerable.Range(0, 4).Select(History)])), 0, 4);
    }

    [Fact]
    public void ChangePoint_EndedLivesOnly_FindsNoChange()
    {
        Node result = Tool.Json("monitor", "changepoint", Records.PathOf("ended-lives-only"));
        Assert.InRange(result["p_value"], 0.05, 1);
        Assert.Contains("lives-unfinished", Tool.NoteCodes(result));
    }

    [Theory]
    [InlineData(true, 1, 1, 13)]
    [InlineData(false, 1, 1, 13)]
    [InlineData(true, 0.5, 80, 100)]
    [InlineData(false, 0.5, 50, 100)]
    public void UnfinishedChange_SimulatedFleets_AlarmsOnlyAfterAChange(bool listsRunning, double factor, int fewest, int most)
    {
        var random = new Random(2);
        var options = new ChangePointOptions { Runs = 199 };
        bool Alarms(int fleet)
        {
            (double Life, double Limit)[] units = [.. Enumerable.Range(0, 80)
                .Select(i => (new Wearline.Lifetimes.Weibull(2, i < 30 ? 30 : 30 * factor).Sample(random), 80.0 - i))];
            (double Life, double Limit)[] ended = Array.FindAll(units, unit => unit.Life <= unit.Limit);
            return (listsRunning
                ? UnfinishedChange.OfCensored(
                    [.. units.Select(unit => Math.Min(unit.Life, unit.Limit))], [.. units.Select(unit => unit.Life > unit.Limit)], options)
                : UnfinishedChange.OfTruncated(
                    [.. ended.Select(unit => unit.Life)], [.. ended.Select(unit => unit.Limit)], options)).Changed;
        }

        Assert.InRange(Enumerable.Range(0, 100).Count(Alarms), fewest, most);
    }

    [Fact]
    public void Chart_SamplesOfUnequalSize_JudgesEachByItsOwnLimit()
    {
        Node result = Tool.Json("monitor", "chart", Records.PathOf("unequal-samples"));
        Assert.Equal("6", result["first_signal"].Text);
        Assert.Equal(1, (double)result["signal_count"]);
    }

    [Theory]
    [InlineData("nbi")]
    [InlineData("nbi-mmyy")]
    public void Grades_BridgeInventory_AreReadWithTheirCodes(string name)
    {
        Node fit = Tool.Json("states", "fit", Records.PathOf(name), "--transitions", FromNine);
        double[] expected = [0.38962, 0.14347, 0.10347, 0.06976, 0.07736];

        // The months move each interval by up to a year from the whole years that gave those rates.
        double tolerance = name == "nbi" ? 1e-4 : 0.05;
        Assert.All(expected.Zip(fit["rates"].Items), pair => Near.Relative(pair.First, pair.Second["rate"]["value"], tolerance));
    }

    [Fact]
    public void Grades_RatesThatRise_AreNoticedAndCanBeFitted()
    {
        string[] fit = ["states", "fit", Records.PathOf("ageing-grades"), "--transitions", "1-2,2-3,3-4", "--horizon", "10"];
        Assert.Contains("rates-rise", Tool.NoteCodes(Tool.Json(fit)));
        Records.AssertHolds(Tool.Json([.. fit, "--ageing"])["forecast"].Items[^1]["failed"], 146);
    }

    [Fact]
    public void Grades_TrueMarkovChains_AreRarelySaidToRise()
    {
        var random = new Random(3);
        IEnumerable<GradeRecord> History(int unit)
        {
            double[] stays = [-5 * Math.Log(random.NextDouble()), -8 * Math.Log(random.NextDouble())];
            string GradeAt(double age) => age < stays[0] ? "1" : age < stays.Sum() ? "2" : "3";
            return Enumerable.Range(0, 5).Select(visit => new GradeRecord($"{unit}", 2.0 * visit, GradeAt(2.0 * visit)));
        }

        bool Alarms(int fleet) => GradeChain.Fit(GradeHistories.From(Enumerable.Range(0, 100).SelectMany(History)), new("1-2", "2-3"))
            .Notes.Any(note => note.Code == "rates-rise");
        Assert.InRange(Enumerable.Range(0, 100).Count(Alarms), 0, 8);
    }

    [Fact]
    public void Grades_InStages_HaveErlangStays()
    {
        Node life = Tool.Json("life", "grade-chain(states=[1, 2, 3], rate_1_2=0.5, rate_2_3=0.5, stages=3)", "--at", "3");
        Near.Relative(new Wearline.Lifetimes.GammaLifetime(6, 1 / 1.5).Cdf(3), life["at"].Items[0]["cdf"]["value"], 1e-9);
    }
}
