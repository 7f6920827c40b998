namespace Wearline.Lifetimes;

/// <summary>The chances of a few alternatives.</summary>
internal static class Chances
{
    /// <summary>How far typed chances, such as three of 0.333333, may miss a sum of 1.</summary>
    public const double Slack = 2e-6;

    /// <summary>Chances that must sum to 1, with the rounding of that sum taken out.</summary>
    public static double[] Whole(IEnumerable<double> chances, string name)
    {
        double[] all = [.. chances.Select(chance => Require.Probability(chance, $"Each of {name}"))];
        double sum = all.Sum();
        Require.That(Math.Abs(sum - 1) <= Slack, sum, $"The sum of {name}", "1");
        return Array.ConvertAll(all, chance => chance / sum);
    }

    /// <summary>The position of one alternative, drawn in proportion to its weight.</summary>
    public static int Draw(double[] weights, Random random)
    {
        double rest = random.NextDouble() * Spans.Sum(weights);
        for (int i = 0; i < weights.Length; i++)
        {
            if ((rest -= weights[i]) < 0)
            {
                return i;
            }
        }

        return Array.FindLastIndex(weights, weight => weight > 0);
    }
}
