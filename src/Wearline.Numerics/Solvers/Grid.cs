namespace Wearline.Numerics;

/// <summary>Evenly spread points, both ends included.</summary>
internal static class Grid
{
    public static double[] Linear(double low, double high, int count) =>
        [.. Enumerable.Range(0, count).Select(i => i == count - 1 ? high : low + ((high - low) * i / (count - 1)))];

    public static double[] Logarithmic(double low, double high, int count) =>
        [.. Linear(0, Elementary.LogRatio(high, low), count).Select(step => low * Math.Exp(step))];
}
