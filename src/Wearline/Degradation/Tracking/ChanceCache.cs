using System.Collections.Concurrent;

namespace Wearline.Degradation;

/// <summary>
/// The log chances of rounded steps under one model. A coarse gauge on a fixed schedule meets the same few again and again.
/// </summary>
internal sealed class ChanceCache
{
    private const int MostEntries = 20_000;

    private readonly ConcurrentDictionary<Key, double> known = new();
    private int entries;

    public double Get(Key key, Func<double> compute)
    {
        if (!known.TryGetValue(key, out double chance))
        {
            chance = compute();
            if (Interlocked.Increment(ref entries) <= MostEntries)
            {
                known[key] = chance;
            }
        }

        return chance;
    }

    /// <summary>
    /// A step's law, which within one model is told by its mean, its variance and the unit's clock so far; and the reading of it.
    /// </summary>
    internal readonly record struct Key(double Mean, double Variance, double ClockSoFar, double Seen, double Width, bool FromOrigin);
}
