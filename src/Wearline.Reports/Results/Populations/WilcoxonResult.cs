using Wearline.Populations;

namespace Wearline.Reports;

internal sealed record WilcoxonResult(IReadOnlyList<string> Groups, IntervalWilcoxon Test, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "Comparison of two groups' durations",
        $"In this sample '{Groups[0]}' ranks {(Test.Statistic < 0 ? "earlier than" : Test.Statistic > 0 ? "later than" : "level with")} "
        + $"'{Groups[1]}'. The two-sided p-value is {Words.Number(Test.ExactPValue ?? Test.PValue, 3)}.",
        []);
}
