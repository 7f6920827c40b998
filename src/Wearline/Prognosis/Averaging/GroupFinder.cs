using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Finds a column of text, such as a supplier, by which units wear differently.</summary>
internal static class GroupFinder
{
    /// <summary>Chance passes this in one fleet of 500, however many columns it has.</summary>
    private const double Level = 0.002;

    /// <summary>In a large fleet any difference is significant, so groups must also explain this share of the scatter in rank.</summary>
    private const double LeastShare = 0.05;

    private const int MostUnits = 20_000;

    /// <summary>The column that best tells fast units from slow ones, by the test of Kruskal and Wallis; null if none does.</summary>
    public static string? Find(Readings readings)
    {
        if (readings.Table.Attributes.Count == 0)
        {
            return null;
        }

        UnitReadings[] units = [.. readings.Units.Where(unit => unit.Times[^1] > unit.Times[0]).Take(MostUnits)];
        double[] ranks =
            Midranks.Of(Array.ConvertAll(units, unit => (unit.Values[^1] - unit.Values[0]) / (unit.Times[^1] - unit.Times[0])));
        (string? best, double least) = (null, Level / readings.Table.Attributes.Count);
        foreach ((string column, Lazy<string?[]> names) in readings.Table.Attributes)
        {
            double p = PValue(
                [.. ranks.Index().GroupBy(rank => names.Value[units[rank.Index].Row], rank => rank.Item).Select(group => group.ToArray())]);
            if (p < least)
            {
                (best, least) = (column, p);
            }
        }

        return best;
    }

    private static double PValue(double[][] groups)
    {
        int count = groups.Sum(group => group.Length);
        if (groups.Length < 2 || count < 2 * groups.Length)
        {
            return 1;
        }

        double mean = groups.Sum(group => group.Sum()) / count;
        double between = groups.Sum(group => group.Length * Math.Pow(group.Average() - mean, 2));
        double total = groups.Sum(group => group.Sum(rank => Math.Pow(rank - mean, 2)));
        double statistic = (count - 1) * between / total;
        bool matters = statistic - (groups.Length - 1) > LeastShare * (count - groups.Length);
        return matters ? Significance.ChiSquare(statistic, groups.Length - 1) : 1;
    }
}
