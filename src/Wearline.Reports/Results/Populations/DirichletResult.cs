using Wearline.Populations;

namespace Wearline.Reports;

internal sealed record DirichletResult(
    int PartitionCount, Estimate Theta, StickEstimates? SizeBiased, double Confidence, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "Evenness of shares",
        double.IsFinite(Theta.Value)
            ? $"From {Words.Count(PartitionCount, "partition")}, theta is {Phrases.Number(Theta.Value)} ({Phrases.Range(Theta)})."
            : "The shares are equal, so theta is infinite.",
        [
            SizeBiased is null ? null : Phrases.Estimates(
                "from", [.. SizeBiased.Sticks.Select((theta, i) => ($"stick {i + 1}", theta)), ("their average", SizeBiased.Average)],
                Confidence),
        ]);
}
