using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>What a chart made of one named sample.</summary>
internal sealed record JudgedSample(string Sample, double Statistic, bool Signal, int Size, double Limit);

/// <summary>A control chart, run on new samples.</summary>
internal sealed class ChartRunResult(ChartStudy study, Direction direction, IReadOnlyList<JudgedSample> samples) : ChartDesignResult(study)
{
    public Direction Direction => direction;

    public string? FirstSignal => Signals.FirstOrDefault()?.Sample;

    public int SignalCount => Signals.Count();

    public IReadOnlyList<JudgedSample> Samples => samples;

    private IEnumerable<JudgedSample> Signals => samples.Where(sample => sample.Signal);

    public override Document Describe() => new(
        "Control chart",
        Answer(),
        [
            samples.Count == 0 ? null : new Figure(RunChart),
            new Paragraph(Rule(rising: direction == Direction.Up)
                + (direction == Direction.Up ? " The shifts below are those of the negated values." : "")),
            PerformanceTable(),
            new Figure(PowerChart),
            new TextTable(
                ["sample", "statistic", "signal"],
                [.. samples.Select(one => new[] { one.Sample, Words.Number(one.Statistic, 6), one.Signal ? "yes" : "" })])
            {
                ReportOnly = true,
            },
        ]);

    private string Answer()
    {
        string shift = direction == Direction.Down ? "lives are shorter" : "values are higher";
        string chance = Words.Number(samples.Count * FalseAlarmRate, 2);
        return samples.Count == 0 ? "There is no whole sample after the reference yet."
            : SignalCount == 0
                ? $"No signal in {Words.Count(samples.Count, "sample")}: the chart does not show that {shift} than in the reference."
            : $"The chart signals that {shift} than in the reference, at {(SignalCount == 1 ? "sample" : "samples")} "
                + $"{Words.List(Signals.Select(one => one.Sample))}. That is {SignalCount} of {samples.Count}, where chance alone would "
                + $"give {chance}.";
    }

    private Chart RunChart()
    {
        double[] places = [.. Enumerable.Range(0, samples.Count).Select(i => (double)i)];
        double[] values = [.. samples.Select(sample => sample.Statistic)];
        double line = double.IsFinite(Limit) ? Limit : Boundary;
        (double low, double high) = (Math.Min(values.Min(), Design.Law.Mean), Math.Max(values.Max(), line));
        double[] limits = [.. samples.Select(sample => double.IsFinite(sample.Limit) ? sample.Limit : line)];
        bool isEven = Array.TrueForAll(limits, limit => limit == line);
        (low, high) = (Math.Min(low, limits.Min()), Math.Max(high, limits.Max()));
        Series Points(string name, Tone tone, bool signal) =>
            new(name, Mark.Points, tone, places, [.. samples.Select(one => one.Signal == signal ? one.Statistic : double.NaN)]);
        return new(
            $"{Phrases.Capital(Words.Of(Chart).Replace('-', ' '))} chart",
            new("sample", -0.5, samples.Count - 0.5)
            {
                Ticks = [.. places.Where(i => i % Math.Ceiling(samples.Count / 10.0) == 0)],
                Format = i => samples[Math.Clamp((int)i, 0, samples.Count - 1)].Sample,
            },
            new("statistic", low - (0.06 * (high - low)), high + (0.06 * (high - low))),
            [
                new("", Mark.ThinLine, Tone.Blue, places, values),
                Points("sample", Tone.Blue, signal: false),
                Points("signal", Tone.Red, signal: true),
                isEven ? Series.Horizontal("limit", line) : new("limit", Mark.Dashed, Tone.Red, places, limits),
                Series.Horizontal("mean without a change", Design.Law.Mean, Tone.Grey),
            ]);
    }
}
