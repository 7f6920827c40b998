namespace Wearline.Degradation;

/// <summary>One kind of mixed path.</summary>
internal sealed record PathForm
{
    /// <summary>Units live one curve of any shape, each at its own pace.</summary>
    public static PathForm OneCurve { get; } = new() { Curved = true, Paced = true };

    /// <summary>The rate follows the wear reached, as a crack's does, and each unit has its own pace.</summary>
    public static PathForm SelfDriven { get; } = new() { Warped = true, Paced = true };

    /// <summary>A curved clock and a transformed level, with each unit's own rate added.</summary>
    public static PathForm Transformed { get; } = new() { Warped = true, Curved = true };

    /// <summary>A curved clock, with each unit's own rate added.</summary>
    public static PathForm Additive { get; } = new() { Curved = true };

    public static PathForm Straight { get; } = new() { Bends = false };

    /// <summary>Whether paths are normal in a fitted power of the wear.</summary>
    public bool Warped { get; init; }

    /// <summary>Whether the clock may be a power, saturate or accelerate.</summary>
    public bool Curved { get; init; }

    /// <summary>Whether the fleet's rate may change along the clock, within the data and beyond.</summary>
    public bool Bends { get; init; } = true;

    /// <summary>Whether a unit's own rate may drift. Without that, its level still wanders.</summary>
    public bool Drifts { get; init; } = true;

    /// <summary>Whether units differ by their pace, which cannot be negative, and not only by a rate that is added.</summary>
    public bool Paced { get; init; }
}
