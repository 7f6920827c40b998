using System.Text.Json.Serialization;

namespace Wearline.Reports;

/// <summary>A result that people plan on. It opens with one verdict, which follows from its notes.</summary>
internal abstract class JudgedResult : IResult
{
    [JsonPropertyOrder(-10)]
    public PlanningVerdict Verdict => Judgement.Verdict;

    [JsonPropertyOrder(-10)]
    public IReadOnlyList<string> VerdictReasons => Judgement.Reasons;

    [JsonPropertyOrder(10)]
    public abstract IReadOnlyList<Note> Notes { get; }

    private Judgement Judgement => field ??= Judgement.Of(Notes);

    /// <summary>Where the data cannot tell, the headline and its cards give no age to replace at. The tables keep their figures.</summary>
    public Document Describe()
    {
        Document document = DescribeFigures() with { Judgement = Judgement };
        return Verdict != PlanningVerdict.DoNotPlan ? document : document with
        {
            Answer = "These data cannot tell when units will fail. The figures below are only for finding out why.",
            Blocks = [.. document.Blocks.Where(block => block is not Highlights)],
        };
    }

    protected abstract Document DescribeFigures();
}
