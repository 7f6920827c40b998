using Wearline.Monitoring;

namespace Wearline.Workflows;

/// <summary>Whether lives have got shorter, and since when.</summary>
internal sealed record ChangePointRequest : IntervalRequest
{
    public required SeriesInput Series { get; init; }

    public ChangeStatistic? Statistic { get; init; }

    public ChangeBasis? Basis { get; init; }

    public int? LeastSegment { get; init; }

    public bool Centred { get; init; }

    public bool AssumeExponential { get; init; }

    public int? Runs { get; init; }

    public int Seed { get; init; } = UsualSeed;

    internal override IResult Compute(RunFiles files)
    {
        Table table = Series.File.Read(files);
        LifeSeries lives = SeriesFile.Read(table, Series.Columns);
        int negative = Array.FindIndex(lives.Values, life => life < 0);
        if (negative >= 0)
        {
            throw new InputException($"{table.Name}, {lives.Place(negative)}: a life cannot be negative. Correct it.");
        }

        var usual = new ChangePointOptions();
        var options = new ChangePointOptions
        {
            Statistic = Statistic,
            Basis = Basis ?? usual.Basis,
            Direction = Series.Watched,
            LeastSegment = LeastSegment ?? usual.LeastSegment,
            Centred = Centred,
            AssumeExponential = AssumeExponential,
            Runs = Runs ?? usual.Runs,
            Seed = Seed,
            Confidence = Confidence,
        };
        return lives is { Running: null, Limits: null }
            ? new ChangePointResult(ChangePoint.Of(lives.Values, options), lives.Label, lives.Place, lives.Notes)
            : Unfinished(lives, options);
    }

    private UnfinishedChangeResult Unfinished(LifeSeries lives, ChangePointOptions options)
    {
        UnfinishedChange change = lives.Running is { } running
            ? UnfinishedChange.OfCensored(lives.Values, running, options)
            : UnfinishedChange.OfTruncated(lives.Values, lives.Limits!, options);
        var window = new Note(NoteKind.LivesUnfinished, lives.Running is null
            ? "Only ended lives are listed, so the latest units appear only if they failed early. Each life was compared with those "
                + "that had the time to be as long. List the running units too, with event 0, for a sharper test."
            : $"{Words.Count(lives.Running.Count(one => one), "life has", "lives have")} not ended, and the log-rank test allows for it.");
        Note[] unused = Unused.If(
            Statistic is not null || Basis is not null || Centred || AssumeExponential,
            $"Unfinished lives have one test, the largest log-rank statistic, so {OptionId.Statistic} and its like play no part.");
        return new UnfinishedChangeResult(change, lives.Place, [.. lives.Notes, window, .. unused]);
    }
}
