using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Wearline.Repairs;

/// <summary>
/// The mean number of failures of a geometric process as the sum over n of G_n(t) = P(the n-th failure comes by t).
/// Each G is taken as straight between grid points and integrated exactly against the next gap, so no density is needed, and a gap
/// shorter than a cell keeps its mean.
/// </summary>
internal static class GapConvolution
{
    private const int FewestCells = 1000;
    private const int MostCells = 16_000;
    private const double MostWork = 2e7;

    /// <summary>With a cutoff above 0, only the failures before the first gap shorter than that count.</summary>
    public static double Count(GeometricProcess process, double age, double cutoff)
    {
        if (age == 0 || cutoff > age)
        {
            return 0;
        }

        if (process.Law is EmpiricalLaw)
        {
            // Steps do not extrapolate.
            return OnGrid(process, age, age / MostCells, cutoff);
        }

        // G_1 has a kink at the cutoff, which therefore goes on the grid.
        double width = age / FewestCells;
        width = cutoff * MostCells < 2 * age ? width : cutoff / Math.Ceiling(cutoff / width);
        double coarse = OnGrid(process, age, width, cutoff);
        while (true)
        {
            width /= 2;
            double fine = OnGrid(process, age, width, cutoff);
            double change = Math.Abs(fine - coarse);
            if (change <= 1e-4 * fine || (age / width >= 0.99 * MostCells && change <= 1e-2 * fine))
            {
                return ((4 * fine) - coarse) / 3;
            }

            coarse = age / width < 0.99 * MostCells ? fine : throw TooMany();
        }
    }

    private static NotEstimableException TooMany() =>
        new("So many failures come by this age that their convolution does not settle. Simulate instead.");

    private static double OnGrid(GeometricProcess process, double age, double width, double cutoff)
    {
        int cells = (int)Math.Ceiling((age / width) - 1e-9);
        double beyond = cells - (age / width);
        double[] ends = [.. Enumerable.Range(0, cells + 1).Select(j => Math.Max(j * width, cutoff * (1 - 1e-14)))];
        double shorter = process.Law.Cdf(ends[0]);
        double[] reached = Array.ConvertAll(ends, end => process.Law.Cdf(end) - shorter);
        double total = 0;
        for (int n = 2; (double)n * cells < MostWork; n++)
        {
            double term = reached[^1] - (beyond * (reached[^1] - reached[^2]));
            total += term;
            if (term <= 1e-13 * total)
            {
                return total;
            }

            reached = Convolve(reached, Weights(process.Law, process.Scale(n), ends, width));
        }

        throw TooMany();
    }

    /// <summary>The mass of each cell, shared between its two ends so that its mean is kept.</summary>
    private static double[] Weights(Lifetime law, double scale, double[] ends, double width)
    {
        scale = Math.Clamp(scale, 1e-150, 1e150);
        double[] weights = new double[ends.Length];
        (double cdf, double partial) = (law.Cdf(ends[0] / scale), law.PartialMean(ends[0] / scale));
        for (int j = 0; j + 1 < ends.Length && cdf < 1; j++)
        {
            (double nextCdf, double nextPartial) = (law.Cdf(ends[j + 1] / scale), law.PartialMean(ends[j + 1] / scale));
            double mass = nextCdf - cdf;
            double right = Math.Clamp((scale * (nextPartial - partial) / width) - (j * mass), 0, Math.Max(mass, 0));
            weights[j] += mass - right;
            weights[j + 1] += right;
            (cdf, partial) = (nextCdf, nextPartial);
        }

        return weights;
    }

    private static double[] Convolve(double[] values, double[] weights)
    {
        Complex[] Transform(double[] real)
        {
            var padded = new Complex[BitOperations.RoundUpToPowerOf2((uint)(2 * values.Length))];
            for (int i = 0; i < real.Length; i++)
            {
                padded[i] = real[i];
            }

            Fourier.Forward(padded, FourierOptions.Matlab);
            return padded;
        }

        Complex[] product = [.. Transform(values).Zip(Transform(weights), Complex.Multiply)];
        Fourier.Inverse(product, FourierOptions.Matlab);
        return [0, .. product[1..values.Length].Select(value => Math.Max(0, value.Real))];
    }
}
