using Wearline.Populations;

namespace Wearline.Reports;

internal sealed record SpearmanResult(Spearman Test, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "Rank correlation", $"Rho is {Phrases.Number(Test.Rho)}, with a p-value of {Words.Number(Test.ExactPValue ?? Test.PValue, 3)}.",
        []);
}
