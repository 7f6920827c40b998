namespace Wearline.Degradation;

/// <summary>All that a pseudo-likelihood needs of the wear read at one age.</summary>
internal readonly record struct KnotSums(double Age, double Count, double Sum, double Squares, double Logs)
{
    /// <summary>The log of wear that is not above 0 is never used.</summary>
    public KnotSums With(double wear, double logWear) => new(Age, Count + 1, Sum + wear, Squares + (wear * wear), Logs + logWear);
}

/// <summary>
/// Each unit's wear since age 0, at knots. Under a log transform the wear is the log of the ratio to the unit's own start.
/// </summary>
internal sealed class KnotReadings
{
    private readonly (int Knot, double Wear, double LogWear)[][] units;

    /// <param name="readings">Each unit has a reading at time 0.</param>
    /// <param name="levels">The level's scale.</param>
    /// <param name="bins">Ascending ages, to the nearest of which each reading is moved; if empty, every age read is a knot.</param>
    public KnotReadings(Readings readings, LevelScale levels, IReadOnlyList<double> bins)
    {
        WearUnit = levels.IsTransformed ? levels.Start : 1;
        UnitReadings[] read = [.. readings.Units.Where(unit => unit.Count > 1)];
        Ages = bins.Count > 0 ? [.. bins] : [.. read.SelectMany(unit => unit.Times[1..].ToArray()).Distinct().Order()];
        (int, double, double) Point(UnitReadings unit, int i)
        {
            double wear = (levels.WearAt(unit.Values[i]) - levels.WearAt(unit.Values[0])) / WearUnit;
            return (Nearest(unit.Times[i]), wear, Math.Log(wear));
        }

        units = Array.ConvertAll(read, unit => Enumerable.Range(1, unit.Count - 1).Select(i => Point(unit, i)).ToArray());
        LogJacobian = levels.IsTransformed ? -read.Sum(unit => unit.Values[1..].ToArray().Sum(Math.Log)) : 0;
    }

    public double[] Ages { get; }

    public int UnitCount => units.Length;

    /// <summary>The wear, on the model's scale, for each unit of the wear held here.</summary>
    public double WearUnit { get; }

    /// <summary>What turns a log density of this wear into one of the levels.</summary>
    public double LogJacobian { get; }

    /// <summary>The sums at each knot that some of the units reach; by default all. A unit may be named twice.</summary>
    public KnotSums[] Sums(IEnumerable<int>? chosen = null)
    {
        KnotSums[] sums = Array.ConvertAll(Ages, age => new KnotSums { Age = age });
        foreach (int unit in chosen ?? Enumerable.Range(0, units.Length))
        {
            foreach ((int knot, double wear, double logWear) in units[unit])
            {
                sums[knot] = sums[knot].With(wear, logWear);
            }
        }

        return Array.FindAll(sums, knot => knot.Count > 0);
    }

    private int Nearest(double age)
    {
        int found = Array.BinarySearch(Ages, age);
        int next = Math.Min(found >= 0 ? found : ~found, Ages.Length - 1);
        return next > 0 && age - Ages[next - 1] < Ages[next] - age ? next - 1 : next;
    }
}
