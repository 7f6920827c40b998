namespace Wearline.Numerics;

/// <summary>Ranks from 1, with equal values sharing the mean of theirs.</summary>
/// <remarks>Math.NET's ranks tie values within an absolute tolerance, which would depend on the unit of measure.</remarks>
internal static class Midranks
{
    public static double[] Of(double[] values)
    {
        Dictionary<double, double> rankOf = [];
        int below = 0;
        foreach ((double value, int count) in values.CountBy(value => value).OrderBy(group => group.Key))
        {
            rankOf[value] = below + ((count + 1) / 2.0);
            below += count;
        }

        return Array.ConvertAll(values, value => rankOf[value]);
    }
}
