using Wearline.Repairs;

namespace Wearline.Workflows;

/// <summary>Tests of trend, ranked models of repair, a forecast and, with costs, when to replace.</summary>
internal sealed record RepairAnalyzeRequest : IntervalRequest
{
    public required RepairLogInput Log { get; init; }

    public double? Horizon { get; init; }

    public double? ReplacementCost { get; init; }

    public double? RepairCost { get; init; }

    public int Seed { get; init; } = UsualSeed;

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        var analysis = RepairAnalysis.Of(Log.Read(files), Horizon, Confidence, Seed);
        files.Save(Out, analysis.Best);
        RepairPoliciesResult? advice = (ReplacementCost, RepairCost) switch
        {
            (double replacement, double repair) => RepairPolicyRequest.Advise(analysis.Best, replacement, repair, Seed),
            (null, null) => null,
            _ => throw new InputException($"A policy needs both {OptionId.ReplacementCost} and {OptionId.RepairCost}."),
        };
        return new RepairAnalysisResult(analysis, RepairFitRequest.Result(analysis.Best, analysis.Records), advice);
    }
}
