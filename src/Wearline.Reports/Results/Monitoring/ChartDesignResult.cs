using System.Text.Json.Serialization;
using Wearline.Monitoring;

namespace Wearline.Reports;

/// <summary>How a chart does under one shift. The run length is null where the chart is too large for it.</summary>
internal sealed record ChartPerformance(string Shift, int Lehmann, double Gamma, double AlarmRate, RunLength? RunLength);

/// <summary>A control chart's limit, and how it performs.</summary>
internal class ChartDesignResult : IResult
{
    private readonly List<Note> notes;

    public ChartDesignResult(ControlChart chart, ChartOptions options, IEnumerable<Note> given)
    {
        (Design, Seed, notes) = (chart, options.Seed, [.. given]);
        Performance = [.. options.Shifts.Prepend(LifeShift.None).Select(shift => new ChartPerformance(
            $"{shift}", shift.Gamma == 1 ? 0 : shift.IsEarly ? 1 : 2, shift.Gamma, chart.AlarmRate(shift), RunLengthUnder(shift)))];
        notes.AddRange(Remarks(options.RunLength));
    }

    public ChartKind Chart => Design.Kind;

    public int ReferenceSize => Design.Score.M;

    public int SampleSize => Design.Score.N;

    public int? Rank => Design.Rank;

    public double Limit => Design.Limit;

    public double Boundary => Design.Boundary;

    public double BoundaryProbability => Design.BoundaryProbability;

    public double FalseAlarmRate => Design.FalseAlarmRate;

    public long Seed { get; }

    /// <summary>The first entry is for no change.</summary>
    public IReadOnlyList<ChartPerformance> Performance { get; }

    [JsonPropertyOrder(9)]
    public IReadOnlyList<Note> Notes => notes;

    protected ControlChart Design { get; }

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

    private RunLength? RunLengthUnder(LifeShift shift)
    {
        try
        {
            return notes.Exists(note => note.Code == "no-run-length") ? null : Design.RunLength(shift, Seed);
        }
        catch (NotEstimableException error)
        {
            notes.Add(new Note("no-run-length", $"{error.Message} Its average is at least 1 over the share of samples that signal."));
            return null;
        }
    }

    private IEnumerable<Note> Remarks(double? target)
    {
        if (Performance.Any(one => one.RunLength?.Average is double.PositiveInfinity))
        {
            yield return new Note(
                "infinite-run-length",
                "An average of inf is no error: a reference that happens to hold very short lives makes the chart nearly blind, and often "
                + "enough to make the average infinite. Go by the median, or use a larger reference.");
        }
        else if (Performance[0].RunLength?.TailIndex <= 2 + 1e-9)
        {
            yield return new Note(
                "infinite-variance",
                "The time to a false alarm depends so much on the luck of the reference that its variance is infinite. Go by the median.");
        }

        if (Performance[0].RunLength?.Median is double median && 5 * median < target)
        {
            yield return new Note(
                "early-false-alarms",
                $"The target is met by rare, very long runs: half of all charts raise a false alarm by sample {Words.Number(median)}. "
                + "Design for a false-alarm rate instead, or use a larger reference.");
        }

        if (Design.Score.Grid is double step)
        {
            yield return new Note(
                "rounded-scores", $"Savage scores are rounded to {step}, both in the design and on samples, so the rates are exact.");
        }
    }
}
