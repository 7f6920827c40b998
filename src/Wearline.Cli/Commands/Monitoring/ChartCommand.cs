using Wearline.Monitoring;

namespace Wearline.Cli;

internal sealed class ChartCommand : WearlineCommand
{
    private readonly SeriesOptionSet series = new();
    private readonly Option<string?> sample = Opt.Text("--sample", "COLUMN", "The column that names each value's sample.");
    private readonly Option<int?> size =
        Opt.Whole("--sample-size", "N", "In its place, how many values in a row make a sample (default 5).");
    private readonly Option<string?> phase = Opt.Text("--phase", "COLUMN", "1 or true for the reference; 2 or false for new samples.");
    private readonly Option<int?> referenceSize = Opt.Whole("--reference-size", "M", "In its place, the first M values are the reference.");
    private readonly Option<string?> reference = Opt.Text("--reference", "FILE", "In its place, a file that holds the reference.");
    private readonly ChartOptionSet design = new();

    public ChartCommand()
        : base("chart", "Design a control chart, and run it on new samples against a reference.",
            "wearline monitor chart lives.csv --reference-size 50 --sample-size 5 --report chart.html") =>
        Takes(series, sample, size, phase, referenceSize, reference, design);

    protected override IResult Run(Invocation call)
    {
        Table table = series.Table(call);
        Samples samples = SamplesFile.Read(
            table,
            call.Get(reference) is string path ? TableFile.Read(call.Open(path), table.Options with { Sheet = null }) : null,
            series.Columns(call),
            new SampleLayout(call.Get(sample), call.Get(phase), call.Get(referenceSize), call.Get(size)));
        ChartOptions options = design.Read(call);
        var chart = ControlChart.Design(samples.Reference.Length, samples.Size, options);
        IReadOnlyList<ChartPoint> points = chart.Run(samples.Reference, samples.Values, series.Watched(call), options.Seed);
        return new ChartRunResult(
            chart,
            options,
            series.Watched(call),
            [.. samples.Names.Zip(points, (name, point) => new JudgedSample(name, point.Statistic, point.Signal))],
            [.. samples.Notes, .. ChartRunResult.TieNotes(samples.Reference, samples.Values)]);
    }
}
