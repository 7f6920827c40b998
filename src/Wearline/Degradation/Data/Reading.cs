namespace Wearline.Degradation;

/// <summary>One inspection of one unit.</summary>
/// <param name="Unit">The unit's name.</param>
/// <param name="Time">Its age at the inspection.</param>
/// <param name="Value">The level read or, with <see cref="BelowLimit"/>, the detection limit.</param>
public readonly record struct Reading(string Unit, double Time, double Value)
{
    /// <summary>Whether the level is known only to be below <see cref="Value"/>.</summary>
    public bool BelowLimit { get; init; }
}
