namespace Wearline.Maintenance;

/// <summary>The mean number of failures in a span when each is met by a new unit: M(t) = F(t) + the integral of F(t - u) dM(u).</summary>
internal sealed class RenewalFunction
{
    private const int FewestCells = 128;
    private const int MostCells = 4096;

    private readonly DiscountedLife life;
    private readonly double[] edges;
    private readonly Interpolant?[] panels;
    private readonly double spread;

    /// <param name="life">Without discounting.</param>
    public RenewalFunction(DiscountedLife life)
    {
        this.life = life;
        edges = Array.ConvertAll(life.Edges, edge => edge.Time);
        panels = new Interpolant?[edges.Length];
        spread = life.Life.Quantile(0.6 * life.Life.FailureProbability) - life.Life.Quantile(0.2 * life.Life.FailureProbability);
    }

    /// <summary>The failures up to <paramref name="time"/>, each discounted to time 0. Two grids are extrapolated.</summary>
    public double At(double time, double discountRate = 0)
    {
        int cells = FewestCells;
        while (cells < MostCells && cells * spread < 8 * time)
        {
            cells *= 2;
        }

        double[] cdf = Array.ConvertAll(Grid.Linear(0, time, (2 * cells) + 1), Cdf);
        return ((4 * Solve(cdf, 1, time, discountRate)) - Solve(cdf, 2, time, discountRate)) / 3;
    }

    // A search asks for the cdf at tens of thousands of times, so it is interpolated within each panel.
    private double Cdf(double time)
    {
        int after = ~Array.BinarySearch(edges, time);
        if (after <= 0 || after == edges.Length)
        {
            return life.Life.Cdf(time);
        }

        (double low, double high) = (edges[after - 1], edges[after]);
        return (panels[after] ??= new Interpolant(low, high, Interpolant.Points(low, high).Select(life.Life.Cdf))).At(time);
    }

    // M is taken as straight within each cell, and F is averaged over it. That keeps the long-run slope at 1/mean on any grid.
    private double Solve(double[] cdf, int stride, double time, double discountRate)
    {
        int cells = (cdf.Length - 1) / (2 * stride);
        double width = time / cells;
        double[] lasting = new double[cells];
        for (int i = 0; i < cells; i++)
        {
            lasting[i] = 1 - ((cdf[2 * i * stride] + (4 * cdf[((2 * i) + 1) * stride]) + cdf[((2 * i) + 2) * stride]) / 6);
        }

        // The cdf may be singular at 0, where Simpson's rule is poor.
        lasting[0] = 1 - (cdf[2 * stride] > 1e-9 ? life.At(width).Downtime / width : 0);
        double[] gains = new double[cells];
        double total = 0;
        for (int n = 0; n < cells; n++)
        {
            double rest = cdf[((2 * n) + 2) * stride];
            for (int j = 0; j < n; j++)
            {
                rest -= gains[j] * lasting[n - j];
            }

            gains[n] = rest / lasting[0];
            total += gains[n] * Math.Exp(-discountRate * n * width);
        }

        return total * DiscountedLife.Annuity(discountRate, width) / width;
    }
}
