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
        var change = ChangePoint.Of(lives.Values, new ChangePointOptions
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
        });
        return new ChangePointResult(change, lives.Label, lives.Place, lives.Notes);
    }
}
