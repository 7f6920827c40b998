namespace Wearline.Numerics;

/// <summary>The two tails of a probability law at one point, as logarithms, each accurate in relative terms.</summary>
/// <param name="LogLower">The log of the probability at or below the point.</param>
/// <param name="LogUpper">The log of the probability above the point.</param>
public readonly record struct Tails(double LogLower, double LogUpper)
{
    /// <summary>The probability at or below the point.</summary>
    public double Lower => Math.Exp(LogLower);

    /// <summary>The probability above the point.</summary>
    public double Upper => Math.Exp(LogUpper);

    internal static Tails AllAbove => new(double.NegativeInfinity, 0);

    internal static Tails AllBelow => new(0, double.NegativeInfinity);

    internal Tails Swapped => new(LogUpper, LogLower);

    /// <summary>ln(lower / upper): it rises with the point and keeps both tails, so root finders use it.</summary>
    internal double LogOdds => LogLower - LogUpper;

    /// <summary>Both tails from the log of the lower one.</summary>
    public static Tails FromLogLower(double logLower) => new(Math.Min(logLower, 0), Elementary.LogComplement(logLower));

    /// <summary>Both tails from the log of the upper one.</summary>
    public static Tails FromLogUpper(double logUpper) => FromLogLower(logUpper).Swapped;

    internal static Tails FromLower(double lower) => new(Math.Log(lower), Elementary.Log1p(-lower));

    internal static Tails FromLogOdds(double logOdds) => new(-Elementary.LogAdd(0, -logOdds), -Elementary.LogAdd(0, logOdds));

    /// <summary>From two tails computed separately: the smaller is kept, and the other is its complement.</summary>
    internal static Tails FromSmaller(double logLower, double logUpper) =>
        logLower < logUpper ? FromLogLower(logLower) : FromLogUpper(logUpper);
}
