namespace Wearline.Reports;

internal sealed record SharePoint(double Share, double Cdf, double Density);

/// <summary>The move-to-front cost as a share of a long list.</summary>
internal sealed record SearchLimitResult(double MeanShare, double SecondMoment, IReadOnlyList<SharePoint> At) : IResult
{
    public IReadOnlyList<Note> Notes => [];

    public Document Describe() => new(
        "Search cost in a long list",
        $"Under move-to-front, a request passes {Words.Percent(MeanShare, 4)} of a long list on average.",
        [new TextTable(
            ["within the first", "found"], [.. At.Select(at => (string[])[Words.Percent(at.Share), Words.Percent(at.Cdf, 4)])])]);
}
