using System.Text.Json.Serialization;
using Wearline.Maintenance;
using Wearline.Repairs;

namespace Wearline.Reports;

/// <summary>The cheapest form of one policy for a repaired system, under the keys of any policy.</summary>
internal class RepairPolicyResult(RepairAdvice advice, Lazy<RepairPolicyResult.CostPoint[]> curve)
{
    public string Policy => advice.Policy;

    public string Outcome => advice.Outcome switch { Optimum => "optimum", NeverReplace => "never-replace", _ => "run-to-failure" };

    public string? Reason => (advice.Outcome as RunToFailure)?.Reason ?? (advice.Outcome as NeverReplace)?.Reason;

    /// <summary>The age of a periodic replacement.</summary>
    public Estimate? Interval => advice.Rule is PeriodicReplacement ? advice.Setting : null;

    /// <summary>The gap below which the system is replaced.</summary>
    public Estimate? PreventiveThreshold => advice.Rule is ShortGapReplacement ? advice.Setting : null;

    public Estimate? FailureCount => advice.Rule is FailureCountReplacement ? advice.Setting : null;

    public Estimate CostRate => advice.CostRate;

    public Estimate Saving => advice.Saving;

    public FailureRegime Failures { get; } = FailureRegime.Announced;

    public double? SimulationError => (advice.Outcome as Optimum)?.SimulationError;

    [JsonPropertyOrder(5)]
    public IReadOnlyList<CostPoint> CostCurve => curve.Value;

    internal string Advice => advice.Setting is not Estimate setting
        ? (advice.Outcome is NeverReplace ? "keep repairing" : "replace at every failure")
        : advice.Rule switch
        {
            FailureCountReplacement =>
                $"replace at failure number {setting.Value}"
                    + (setting.Lower is null ? "" : $" ({Phrases.Range(setting, n => Words.Number(Math.Max(1, Math.Round(n))))})"),
            ShortGapReplacement => $"replace after a gap below {Phrases.Time(setting, Label)}",
            _ => $"replace every {Phrases.Time(setting, Label)}",
        };

    internal string? Label => advice.Fit.Evidence.TimeLabel;

    internal Figure? Picture => advice.Outcome is not Optimum best ? null : new Figure(() => new(
        $"Cost of the {Policy} policy",
        new(SettingName),
        new($"cost {Phrases.PerTime(Label)}"),
        [
            new("", Mark.Line, Tone.Blue, [.. CostCurve.Select(point => point.Setting)], [.. CostCurve.Select(point => point.CostRate)]),
            Series.Vertical("cheapest", best.Interval),
        ]));

    private string SettingName => advice.Rule switch
    {
        FailureCountReplacement => "failure that ends in a replacement",
        ShortGapReplacement => "shortest gap allowed",
        _ => "age",
    };

    internal sealed record CostPoint(double Setting, double CostRate);
}
