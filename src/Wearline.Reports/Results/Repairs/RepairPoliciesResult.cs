using System.Text.Json.Serialization;
using Wearline.Repairs;

namespace Wearline.Reports;

/// <summary>The cheapest policy for a repaired system, and all that apply beside it.</summary>
internal sealed class RepairPoliciesResult(IReadOnlyList<(RepairAdvice Advice, Lazy<RepairPolicyResult.CostPoint[]> Curve)> all)
    : RepairPolicyResult(all[0].Advice, all[0].Curve), IResult
{
    [JsonPropertyOrder(8)]
    public IReadOnlyList<RepairPolicyResult> Policies { get; } = [.. all.Select(one => new RepairPolicyResult(one.Advice, one.Curve))];

    [JsonPropertyOrder(9)]
    public IReadOnlyList<Note> Notes => [.. all.SelectMany(one => one.Advice.Notes).Distinct()];

    public Document Describe() => new("Repair or replace", Answer(), [.. Caution.Among(Notes), .. Details()]);

    public string Answer() => Reason is not null
        ? $"{Phrases.Capital(Advice)}. {Reason}"
        : $"{Phrases.Capital(Advice)}, at a cost of {Words.Number(CostRate.Value)} {Phrases.PerTime(Label)}"
            + (SimulationError is double se ? $" (simulation error {Words.Number(se, 1)})." : ".");

    public IEnumerable<Block?> Details()
    {
        TextTable table = TextTable.Of(
            Policies,
            ("policy", one => one.Policy),
            ("advice", one => one.Advice),
            ($"cost {Phrases.PerTime(Label)}", one => Words.Number(one.CostRate.Value)),
            (Phrases.IntervalHeader(all[0].Advice.Fit.Confidence), one => Phrases.Range(one.CostRate)));
        return [table.WithoutEmptyColumns(), .. Policies.Select(one => one.Picture)];
    }
}
