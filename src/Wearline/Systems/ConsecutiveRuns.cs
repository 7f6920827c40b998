namespace Wearline.Systems;

/// <summary>The chance of k neighbours down among n parts, and that of none, each by its own recursion of positive terms.</summary>
internal static class ConsecutiveRuns
{
    public static Tails Down(int n, int k, Tails part, bool circular)
    {
        (double q, double p) = (part.Lower, part.Upper);
        double[] powers = [.. Enumerable.Range(0, n + 1).Select(j => Math.Exp(j * part.LogLower))];

        // A line of j parts, by the place of its first part that is up.
        double[] down = new double[n + 1];
        double[] up = new double[n + 1];
        up.AsSpan(0, k).Fill(1);
        for (int j = k; j <= n; j++)
        {
            down[j] = powers[k];
            for (int h = 0; h < k; h++)
            {
                down[j] += p * powers[h] * down[j - h - 1];
                up[j] += p * powers[h] * up[j - h - 1];
            }
        }

        if (!circular)
        {
            return Tails.FromSmaller(Math.Log(down[n]), Math.Log(up[n]));
        }

        // A circle, by the length j of the run that is down across a fixed cut; or with at most one part up.
        double oneUp = n * p * powers[n - 1];
        (double circleDown, double circleUp) = ((q * powers[n - 1]) + (k < n ? oneUp : 0), k == n ? oneUp : 0);
        for (int j = 0; j <= n - 2; j++)
        {
            double weight = (j + 1) * p * p * powers[j];
            circleDown += weight * (j >= k ? 1 : down[n - j - 2]);
            circleUp += weight * (j >= k ? 0 : up[n - j - 2]);
        }

        return Tails.FromSmaller(Math.Log(circleDown), Math.Log(circleUp));
    }
}
