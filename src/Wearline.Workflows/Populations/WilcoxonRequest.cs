using Wearline.Lifetimes;
using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>Test whether two groups' interval-censored durations differ.</summary>
internal sealed record WilcoxonRequest : Request
{
    public required TableInput File { get; init; }

    public string? Group { get; init; }

    public string? Lower { get; init; }

    public string? Upper { get; init; }

    public IntervalScore? Score { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Table table = File.Read(files);
        Column groups = table.Pick(SampleColumns.Group, Group, column => !column.IsNumeric && column.Labels().Names.Count == 2);
        LifeRecords lives = LifetimesFile.Read(table, new LifetimesFileOptions
        {
            Lower = Lower,
            Upper = Upper,
            Covariates = [groups.Header]
        });
        (string Name, LifeRecord[] Items)[] two = groups.SplitInTwo(lives.Records);
        IntervalWilcoxon test = IntervalWilcoxon.Of(two[0].Items, two[1].Items, Score ?? IntervalScore.Gehan);
        return new WilcoxonResult([two[0].Name, two[1].Name], test, lives.Notes);
    }
}
