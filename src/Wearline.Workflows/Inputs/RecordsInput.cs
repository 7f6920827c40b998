using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>
/// How a table holds failure records, or the ages of units in service. Its columns of units and ages are named in
/// <see cref="ReadingsInput"/>.
/// </summary>
public sealed record RecordsInput
{
    /// <summary>The column with 1 for failed and 0 for running.</summary>
    public string? Event { get; init; }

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
            { Entry: not null } => OptionId.Entry,
            { Count: not null } => OptionId.Count,
            { Lower: not null } => OptionId.Lower,
            { Upper: not null } => OptionId.Upper,
            { Covariates: not null } => OptionId.Covariates,
            _ => "One of the options",
        };
        throw new InputException($"{option} is for failure records, and {model} is fitted to readings. Drop it, or fit a lifetime law.");
    }
}
