namespace Wearline.Numerics;

/// <summary>Places among ascending values, which may repeat.</summary>
internal static class Sorted
{
    public static int CountBelow(double[] values, double limit) =>
        limit > double.NegativeInfinity ? CountUpTo(values, Math.BitDecrement(limit)) : 0;

    /// <summary>The number of values at or below a limit.</summary>
    public static int CountUpTo(double[] values, double limit)
    {
        (int low, int high) = (0, values.Length);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = values[middle] <= limit ? (middle + 1, high) : (low, middle);
        }
        return low;
    }
}
