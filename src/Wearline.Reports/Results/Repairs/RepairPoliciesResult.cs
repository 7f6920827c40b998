using System.Text.Json.Serialization;
using Wearline.Maintenance;
using Wearline.Repairs;

namespace Wearline.Reports;

/// <summary>The cheapest policy for a repaired system, and all that apply beside it.</summary>
internal sealed class RepairPoliciesResult(IReadOnlyList<RepairAdvice> all) : RepairPolicyResult(all[0]), IResult
{
    [JsonPropertyOrder(8)]
    public IReadOnlyList<RepairPolicyResult> Policies { get; } = [.. all.Select(advice => new RepairPolicyResult(advice))];

    [JsonPropertyOrder(9)]
    public IReadOnlyList<Note> Notes => [.. all.SelectMany(advice => advice.Notes).Distinct()];

    public Document Describe() => new(
        "Repair or replace", Answer(),
        [.. Notes.Where(note => note.Code == "trend-unsure").Select(note => new Caution(note.Message)), .. Details()]);

    public string Answer() => Reason is not null
        ? $"{Phrases.Capital(Advice)}. {Reason}"
        : $"{Phrases.Capital(Advice)}, at a cost of {Words.Number(CostRate.Value)} {Phrases.PerTime(Label)}"
            + (SimulationSe is double se ? $" (simulation error {Words.Number(se, 1)})." : ".");

    public IEnumerable<Block?> Details()
    {
        int width = Policies.Any(one => one.CostRate.Lower is not null) ? 4 : 3;
        string[] header = ["policy", "advice", $"cost {Phrases.PerTime(Label)}", Phrases.IntervalHeader(all[0].Fit.Confidence)];
        static string[] Row(RepairPolicyResult one) =>
            [one.Policy, one.Advice, Words.Number(one.CostRate.Value), Phrases.Range(one.CostRate)];
        return [new TextTable(header[..width], [.. Policies.Select(one => Row(one)[..width])]), .. Policies.Select(one => one.Picture)];
    }
}
