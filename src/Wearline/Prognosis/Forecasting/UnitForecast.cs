using System.Text.Json.Serialization;

namespace Wearline.Prognosis;

/// <summary>
/// The outlook of one unit. Times count from its last reading or the date asked about, and include the uncertainty of the model.
/// </summary>
/// <remarks>A remaining life that lies beyond the last knot of a free-form trend is NaN.</remarks>
/// <param name="Unit">Its name.</param>
/// <param name="Time">Its age then.</param>
/// <param name="Level">Its last reading.</param>
/// <param name="FailureProbability">The chance that it has failed by the end of the horizon.</param>
/// <param name="RemainingP05">The remaining life that it has a 95 % chance to exceed.</param>
/// <param name="RemainingP50">The median remaining life.</param>
/// <param name="RemainingP95">The remaining life that it has a 5 % chance to exceed.</param>
/// <param name="Status">Where it stands.</param>
public readonly record struct UnitForecast(
    string Unit,
    double Time,
    double Level,
    double FailureProbability,
    double RemainingP05,
    double RemainingP50,
    double RemainingP95,
    UnitStatus Status)
{
    /// <summary>
    /// For readings taken as of a date, the chance that it had failed by then, which <see cref="FailureProbability"/> includes; else null.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FailedByNow { get; init; }

    /// <summary>For such readings, the day of the last one; else null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? LastRead { get; init; }

    /// <summary>The day from which times count; null unless the readings were dated.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? Date { get; init; }

    /// <summary>The day on which <see cref="RemainingP05"/> ends; null without dates, or if it never does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? FailureDateP05 { get; init; }

    /// <summary>The same for <see cref="RemainingP50"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? FailureDateP50 { get; init; }

    /// <summary>The same for <see cref="RemainingP95"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? FailureDateP95 { get; init; }

    internal bool HasFailed => Status is UnitStatus.Failed or UnitStatus.ProbablyFailed;
}
