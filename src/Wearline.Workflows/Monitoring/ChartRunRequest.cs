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
        List<Note> notes = [.. samples.Notes];
        JudgedSample[] judged = Judge(samples, study.Chart, notes);
        int ties = samples.Values.SelectMany(sample => sample).Count(samples.Reference.ToHashSet().Contains);
        if (ties > 0)
        {
            notes.Add(new Note(
                NoteKind.Ties,
                $"Ties with the reference ({ties}) count against a signal, so false alarms are rarer than stated, and detection slower."));
        }

        return new ChartRunResult(study with { Notes = [.. notes, .. study.Notes] }, Series.Watched, judged);
    }

    private JudgedSample[] Judge(Samples samples, ControlChart usual, List<Note> notes)
    {
        var judged = new JudgedSample?[samples.Values.Length];
        List<string> limits = [];
        foreach (IGrouping<int, int> same in Enumerable.Range(0, judged.Length).GroupBy(i => samples.Values[i].Length).OrderBy(g => g.Key))
        {
            ControlChart? chart = same.Key == samples.Size ? usual : Chart.DesignFor(samples.Reference.Length, same.Key);
            if (chart is null)
            {
                limits.Add($"none for {same.Key}, which is too few to signal ({Words.List(same.Select(i => samples.Names[i]))})");
                continue;
            }

            limits.Add($"{Words.Number(chart.Limit, 6)} for {same.Key}");
            IReadOnlyList<ChartPoint> points =
                chart.Run(samples.Reference, same.Select(i => samples.Values[i]), Series.Watched, Chart.Seed);
            foreach ((int i, ChartPoint point) in same.Zip(points))
            {
                judged[i] = new JudgedSample(samples.Names[i], point.Statistic, point.Signal, same.Key, chart.Limit);
            }
        }

        if (limits.Count > 1)
        {
            notes.Add(new Note(
                NoteKind.UnequalSamples,
                $"Each size of sample has its own limit for the same target: {Words.List(limits, 20)}. The other figures are for "
                + $"{samples.Size}, the commonest."));
        }

        return [.. judged.OfType<JudgedSample>()];
    }
}
