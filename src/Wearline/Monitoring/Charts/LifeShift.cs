namespace Wearline.Monitoring;

/// <summary>How new lives differ from the reference, whatever its law F: one of Lehmann's (1953) two alternatives.</summary>
public sealed record LifeShift
{
    private LifeShift(bool isEarly, double gamma) => (IsEarly, Gamma) = (isEarly, gamma);

    /// <summary>Nothing has changed.</summary>
    public static LifeShift None { get; } = new(false, 1);

    internal bool IsEarly { get; }

    internal double Gamma { get; }

    /// <summary>The power of F as which the new cdf starts.</summary>
    internal double Onset => IsEarly ? Gamma : 1;

    /// <summary>The hazard is multiplied by <paramref name="ratio"/> at every age.</summary>
    public static LifeShift Hazard(double ratio) => new(false, Require.Positive(ratio, "The hazard ratio"));

    /// <summary>The cdf is F to this power; below 1 there are more early failures.</summary>
    public static LifeShift EarlyFailures(double power) =>
        new(true, Require.That(power is >= 0.001 and <= 1000, power, "The power of the cdf", "from 0.001 to 1000"));

    /// <inheritdoc/>
    public override string ToString() =>
        Gamma == 1 ? "no change" : IsEarly ? $"early failures, F^{Words.Number(Gamma, 3)}" : $"hazard x {Words.Number(Gamma, 3)}";

    /// <summary>The tails of a new life at the age where the reference has these.</summary>
    internal Tails Apply(Tails reference) =>
        Gamma == 1 ? reference
        : IsEarly ? Tails.FromLogLower(Gamma * reference.LogLower)
        : reference.LogLower < -40 ? Tails.FromLogLower(Math.Log(Gamma) + reference.LogLower)
        : Tails.FromLogUpper(Gamma * reference.LogUpper);
}
