namespace Wearline;

/// <summary>Argument checks whose messages show the value and the allowed range. Each returns the value.</summary>
internal static class Require
{
    public static double Finite(double value, string name) => That(double.IsFinite(value), value, name, "a finite number");

    public static double Positive(double value, string name) => That(value > 0 && double.IsFinite(value), value, name, "a number above 0");

    public static double NonNegative(double value, string name) => That(value >= 0 && double.IsFinite(value), value, name, "0 or more");

    public static double Probability(double value, string name) => That(value is >= 0 and <= 1, value, name, "between 0 and 1");

    public static double OpenProbability(double value, string name) => That(value is > 0 and < 1, value, name, "above 0 and below 1");

    public static double Confidence(double level) => OpenProbability(level, "The confidence level");

    public static int AtLeast(int value, int least, string name) => (int)That(value >= least, value, name, $"{least} or more");

    public static double That(bool holds, double value, string name, string allowed) =>
        holds ? value : throw new InputException($"{name} must be {allowed}; got {Words.Exact(value)}.");
}
