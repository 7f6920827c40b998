using System.Text.Json.Serialization;
using Wearline.Monitoring;

namespace Wearline.Reports;

/// <summary>How a chart does under one shift. The run length is null where the chart is too large for it.</summary>
internal sealed record ChartPerformance(string Shift, int Lehmann, double Gamma, double AlarmRate, RunLength? RunLength);

/// <summary>A chart with its performance, of which the first entry is for no change.</summary>
internal sealed record ChartStudy(ControlChart Chart, long Seed, IReadOnlyList<ChartPerformance> Performance, IReadOnlyList<Note> Notes);

/// <summary>A control chart's limit, and how it performs.</summary>
internal class ChartDesignResult(ChartStudy study) : IResult
{
    public ChartKind Chart => Design.Kind;

    public int ReferenceSize => Design.Score.M;

    public int SampleSize => Design.Score.N;

    public int? Rank => Design.Rank;

    public double Limit => Design.Limit;

    public double Boundary => Design.Boundary;

    public double BoundaryProbability => Design.BoundaryProbability;

    public double FalseAlarmRate => Design.FalseAlarmRate;

    public long Seed => study.Seed;

    /// <summary>The first entry is for no change.</summary>
    public IReadOnlyList<ChartPerformance> Performance => study.Performance;

    [JsonPropertyOrder(9)]
    public IReadOnlyList<Note> Notes => study.Notes;

    protected ControlChart Design => study.Chart;

    public virtual Document Describe() => new("Design of a control chart", Rule(), [PerformanceTable(), new Figure(PowerChart)]);

    protected string Rule(bool rising = false)
    {
        (string beyond, string behind, string end) = rising ? ("above", "below", "top") : ("below", "above", "bottom");
        string statistic = Chart switch
        {
            ChartKind.Wilcoxon => $"the number of pairs in which its value is {beyond} that of the reference",
            ChartKind.Precedence => $"the number of its values {beyond} number {Rank} from the {end} of the reference",
            ChartKind.WeightedPrecedence => $"its weighted precedence up to number {Rank} from the {end} of the reference",
            ChartKind.Exceedance => $"the number of reference values {behind} its number {SampleSize - Rank} from the {end}",
            ChartKind.Savage => "its Savage score",
            _ => "the number of rules that fire",
        };
        string?[] when =
        [
            double.IsFinite(Limit) ? $"reaches {Words.Number(Limit, 7)}" : null,
            BoundaryProbability > 0 ? $"is {Words.Number(Boundary, 7)}, with a chance of {Words.Percent(BoundaryProbability)}" : null,
        ];
        return $"Against a reference of {ReferenceSize}, a sample of {SampleSize} signals when {statistic} "
            + $"{Words.List(when.OfType<string>(), last: "or")}. If nothing changes, {Words.Percent(FalseAlarmRate)} of samples "
            + "will signal.";
    }

    protected TextTable PerformanceTable()
    {
        static string Figure(double? value, double? error) => value is not double known ? "-"
            : Words.Number(known, 3) + (error is double se && se > 1e-9 * known ? $" (se {Words.Number(se, 1)})" : "");
        return new TextTable(
            ["shift", "signals", "average samples to a signal", "median"],
            [.. Performance.Select(one => new[]
            {
                one.Shift, Words.Percent(one.AlarmRate), Figure(one.RunLength?.Average, one.RunLength?.AverageSimulationError),
                Figure(one.RunLength?.Median, one.RunLength?.MedianSimulationError >= 0.5 ? one.RunLength.MedianSimulationError : null),
            })]);
    }

    protected Chart PowerChart()
    {
        double[] sizes = Numerics.Grid.Linear(1, 8, Design.Law.Values.Length > 20_000 ? 5 : 15);
        Series Curve(string name, Tone tone, Func<double, LifeShift> shift) =>
            new(name, Mark.Line, tone, sizes, [.. sizes.Select(size => Design.AlarmRate(shift(size)))]);
        return new(
            "Chance that one sample signals",
            new("size of the shift, s"),
            ChartAxis.Share("signals"),
            [
                Curve("hazard x s", Tone.Blue, LifeShift.Hazard),
                Curve("early failures, F^(1/s)", Tone.Orange, s => LifeShift.EarlyFailures(1 / s)),
            ]);
    }
}
