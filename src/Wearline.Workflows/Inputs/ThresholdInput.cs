using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Workflows;

/// <summary>The level at which a unit has failed. A number converts to one, and so does a distribution, where units differ in it.</summary>
public sealed record ThresholdInput
{
    internal ThresholdInput(Threshold value) => Value = value;

    /// <summary>No level, as for a lifetime distribution, which needs none.</summary>
    public static ThresholdInput None { get; } = new(default(Threshold));

    internal Threshold Value { get; }

    /// <summary>The same level for every unit.</summary>
    public static implicit operator ThresholdInput(double level) => new(new Threshold(level, null));

    /// <summary>A level that each unit draws from this distribution.</summary>
    public static implicit operator ThresholdInput(Lifetime distribution) => new(new Threshold(null, distribution));
}
