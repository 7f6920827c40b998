namespace Wearline.Degradation;

/// <summary>What a user gave as the level of failure: a number, a law, or nothing.</summary>
internal readonly record struct Threshold(double? Level, Lifetime? Law)
{
    public bool IsGiven => Level is not null || Law is not null;

    /// <summary>The level, or the law's median.</summary>
    public double? Typical => Level ?? Law?.Quantile(0.5);

    public static implicit operator Threshold(double? level) => new(level, null);

    public override string ToString() => Level is double level ? Words.Exact(level) : $"{(Law as IDescribed)?.Spec}";
}
