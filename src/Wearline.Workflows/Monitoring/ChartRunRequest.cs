using Wearline.Monitoring;

namespace Wearline.Workflows;

/// <summary>Design a control chart, and run it on new samples against a reference.</summary>
internal sealed record ChartRunRequest : Request
{
    public required SeriesInput Series { get; init; }

    public string? Sample { get; init; }

    public int? SampleSize { get; init; }

    public string? Phase { get; init; }

    public int? ReferenceSize { get; init; }

    public string? Reference { get; init; }

    public ChartInput Chart { get; init; } = new();

    internal override IResult Compute(RunFiles files)
    {
        Table table = Series.File.Read(files);
        Table? reference = Reference is null ? null : (Series.File with { Name = Reference, Sheet = null }).Read(files);
        Samples samples = SamplesFile.Read(table, reference, Series.Columns, new SampleLayout(Sample, Phase, ReferenceSize, SampleSize));
        ChartStudy study = Chart.Study(samples.Reference.Length, samples.Size);
        IReadOnlyList<ChartPoint> points = study.Chart.Run(samples.Reference, samples.Values, Series.Watched, Chart.Seed);

        List<Note> notes = [.. samples.Notes];
        int ties = samples.Values.SelectMany(sample => sample).Count(samples.Reference.ToHashSet().Contains);
        if (ties > 0)
        {
            notes.Add(new Note(
                NoteKind.Ties,
                $"Ties with the reference ({ties}) count against a signal, so false alarms are rarer than stated, and detection slower."));
        }

        JudgedSample[] judged = [.. samples.Names.Zip(points, (name, point) => new JudgedSample(name, point.Statistic, point.Signal))];
        return new ChartRunResult(study with { Notes = [.. notes, .. study.Notes] }, Series.Watched, judged);
    }
}
