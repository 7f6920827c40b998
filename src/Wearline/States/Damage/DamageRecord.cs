namespace Wearline.States;

/// <summary>How far a damage mechanism has gone.</summary>
public enum DamageLevel
{
    /// <summary>No damage.</summary>
    None,

    /// <summary>Within tolerance. A crack never is.</summary>
    Tolerable,

    /// <summary>Out of tolerance, but still working.</summary>
    Excessive,

    /// <summary>It made the unit fail, at exactly the age of the record.</summary>
    Failed,
}

/// <summary>The one look that a workshop has at a unit: when it fails, or when it is taken out for another reason.</summary>
/// <param name="Age">The time in service since new.</param>
/// <param name="Wear">The mechanism that has a tolerance.</param>
/// <param name="Crack">The mechanism that has none.</param>
public sealed record DamageRecord(double Age, DamageLevel Wear, DamageLevel Crack = DamageLevel.None)
{
    /// <summary>Why the record cannot be true, with the remedy; null if it can.</summary>
    internal string? Fault =>
        !(Age >= 0 && double.IsFinite(Age)) ? $"the age must be 0 or more; got {Words.Exact(Age)}."
        : !Enum.IsDefined(Wear) || !Enum.IsDefined(Crack) ? "a level must be 0, 1, 2 or 3."
        : Crack == DamageLevel.Tolerable ? "a crack has no tolerable level (1). Write 0 for none, 2 for cracked, or 3 for failed by it."
        : Wear == DamageLevel.Failed && Crack == DamageLevel.Failed
            ? "only one mechanism can have caused the failure. Give the other level 2."
        : Age == 0 && (Wear != DamageLevel.None || Crack != DamageLevel.None)
            ? "a unit of age 0 is new, and has no damage. Correct the age."
        : null;
}
