namespace Wearline.Populations;

/// <summary>Mid-ranks.</summary>
internal static class Ranking
{
    /// <summary>From 1, with tied values sharing the mean of their ranks.</summary>
    public static double[] Of(IEnumerable<double> values) =>
        Midranks.Of([.. values.Select(value => Require.Finite(value, "Each value"))]);

    /// <summary>The same less their mean.</summary>
    public static double[] Centred(IEnumerable<double> values)
    {
        var ranks = Of(values);
        return Array.ConvertAll(ranks, r => r - ((ranks.Length + 1) / 2.0));
    }
}
