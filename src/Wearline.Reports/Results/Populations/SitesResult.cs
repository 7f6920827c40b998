using Wearline.Populations;

namespace Wearline.Reports;

internal sealed record SitesResult(IReadOnlyList<GroupSize> Groups, KruskalWallis Test, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "Comparison of sites",
        $"H is {Phrases.Number(Test.Statistic)}, with a permutation p-value of {Words.Number(Test.PValue.Value, 3)} "
        + $"({Words.Number(Test.ChiSquarePValue, 3)} by chi-square).",
        [new TextTable(["group", "values"], [.. Groups.Select(group => (string[])[group.Name, Words.Exact(group.Count)])])]);
}

internal sealed record GroupSize(string Name, int Count);
