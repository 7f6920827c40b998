using Wearline.Populations;

namespace Wearline.Cli;

internal sealed record SharePoint(double Share, double Cdf, double Density);

/// <summary>The move-to-front cost as a share of a long list.</summary>
internal sealed class SearchLimitResult(SearchLimit limit) : IResult
{
    public double MeanShare { get; } = limit.Mean;

    public double SecondMoment { get; } = limit.SecondMoment;

    public IReadOnlyList<SharePoint> At { get; } =
        [.. new[] { 0.1, 0.25, 0.5, 0.75, 0.9 }.Select(share => new SharePoint(share, limit.Cdf(share), limit.Density(share)))];

    public IReadOnlyList<Note> Notes => [];

    public Document Describe() => new(
        "Search cost in a long list",
        $"Under move-to-front, a request passes {Words.Percent(MeanShare, 4)} of a long list on average.",
        [new TextTable(
            ["within the first", "found"], [.. At.Select(at => (string[])[Words.Percent(at.Share), Words.Percent(at.Cdf, 4)])])]);
}
