using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Workflows;

/// <summary>
/// How a table holds failure records, or the ages of units in service. Its columns of units and ages are named in
/// <see cref="ReadingsInput"/>.
/// </summary>
public sealed record RecordsInput
{
    /// <summary>The column with 1 for failed and 0 for running.</summary>
    public string? Event { get; init; }

    /// <summary>In its place, a column with 1 for running and 0 for failed.</summary>
    public string? Censored { get; init; }

    /// <summary>The column of ages at which observation began.</summary>
    public string? Entry { get; init; }

    /// <summary>The column with the number of units in each row.</summary>
    public string? Count { get; init; }

    /// <summary>The column with the last age known to be before the failure.</summary>
    public string? Lower { get; init; }

    /// <summary>The column with the first age known to be after it.</summary>
    public string? Upper { get; init; }

    /// <summary>For a fit, the columns that change the pace of ageing.</summary>
    public IReadOnlyList<StressFactor>? Covariates { get; init; }

    /// <summary>For a fit, the column that names how each unit failed.</summary>
    public string? Mode { get; init; }

    /// <summary>For a fit, how intervals are found; by default by likelihood ratio where failures are few.</summary>
    public IntervalMethod? Intervals { get; init; }

    /// <summary>For a fit, whether each end of an interval is to be a one-sided bound at the level of confidence.</summary>
    public bool OneSided { get; init; }

    /// <summary>For rank regression, the plotting positions.</summary>
    public PlottingRanks? Ranks { get; init; }

    internal bool IsGiven => this != new RecordsInput();

    /// <summary>Refuses every option here, where the <paramref name="model"/> is of readings.</summary>
    internal void RefuseFor(string model)
    {
        if (!IsGiven)
        {
            return;
        }

        string option = this switch
        {
            { Event: not null } => OptionId.Event,
            { Censored: not null } => OptionId.Censored,
            { Mode: not null } => OptionId.Mode,
            { Intervals: not null } => OptionId.Intervals,
            { OneSided: true } => OptionId.OneSided,
            { Ranks: not null } => OptionId.Ranks,
            { Entry: not null } => OptionId.Entry,
            { Count: not null } => OptionId.Count,
            { Lower: not null } => OptionId.Lower,
            { Upper: not null } => OptionId.Upper,
            { Covariates: not null } => OptionId.Covariates,
            _ => "One of the options",
        };
        throw new InputException($"{option} is for failure records, and {model} is fitted to readings. Drop it, or fit a lifetime law.");
    }

    /// <summary>The level of the intervals that give what was asked for. Without a failure, a bound is one-sided as it is.</summary>
    internal double Level(double confidence, LifeRecords records) => OneSided && records.FailureCount > 0
        ? (2 * Require.That(confidence > 0.5, confidence, OptionId.Confidence, "above 0.5 for one-sided bounds")) - 1
        : confidence;

    internal Note[] LevelNotes(double confidence) => OneSided
        ? [new Note(NoteKind.OneSided, $"Each end of an interval is a one-sided {Words.Percent(confidence)} bound.")]
        : [];
}
