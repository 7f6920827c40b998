using Wearline.Accuracy;

namespace Wearline.Tests.Guards;

/// <summary>A CSV column of a release keeps its name and its place. New columns go after the released ones.</summary>
public sealed class ReleasedColumnsTests
{
    private const string Gamma = "gamma-process(shape_rate=0.02,scale=0.06)";
    private const string Modulated = "modulated-gamma-process(states=[a,b],shape_rate_a=1,shape_rate_b=3,rate_a_b=1,rate_b_a=1,scale=0.5)";
    private const string Chain = "grade-chain(states=[1,2,3],rate_1_2=0.1,rate_2_3=0.05)";
    private const string Forecast = "unit,time,level,failure_probability,remaining_p05,remaining_p50,remaining_p95,status";
    private const string Plan = "plan examples/simulated-pump-fleet.csv --model weibull(shape=3,scale=10) "
        + "--preventive-cost 1 --failure-cost 5 --period 1 --periods 1";

    [Theory]
    [InlineData($"predict examples/simulated-pumps.csv --model {Gamma} --threshold 10 --horizon 1000 --out", Forecast)]
    [InlineData(
        "predict examples/pipe-walls.csv --model gamma-process(shape_rate=2,scale=0.1,direction=down,start=12) --time-unit years "
            + "--threshold 8 --horizon 2 --out",
        $"{Forecast},date,failure_date_p05,failure_date_p50,failure_date_p95")]
    [InlineData(
        $"{Plan} --out",
        "unit,age,level,action,due_in,cost,failure_probability,policy,interval,preventive_threshold,deferral_loss,priority,funded,reason,"
            + "due_date")]
    [InlineData(
        $"{Plan} --periods-out",
        "period,from,to,preventive,preventive_lower,preventive_upper,corrective,corrective_lower,corrective_upper,inspections,"
            + "inspections_lower,inspections_upper,cost,cost_lower,cost_upper,spares,over_budget_probability")]
    [InlineData($"simulate {Gamma} --units 2 --times 1,2 --out", "unit,time,level")]
    [InlineData($"environment simulate {Modulated} --units 2 --times 1,2 --out readings.csv --log", "unit,time,state")]
    [InlineData($"states forecast grades.csv --model {Chain} --horizon 1 --out", "unit,time,state,failure_probability,lower,upper,status")]
    public void Table_BeginsWithTheReleasedColumns(string command, string released)
    {
        using var tool = new Tool();
        tool.Write("grades.csv", "unit,time,state\na,0,1\na,1,2\nb,0,1\nb,1,1\n");
        string Placed(string word) => word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Folders.Root, word)
            : word.EndsWith(".csv", StringComparison.Ordinal) ? tool.PathOf(word)
            : word;
        Tool.Text([.. command.Split(' ').Select(Placed), tool.PathOf("table.csv")]);
        Assert.StartsWith($"{released},", $"{File.ReadLines(tool.PathOf("table.csv")).First()},");
    }
}
