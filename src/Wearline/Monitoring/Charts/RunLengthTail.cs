using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Monitoring;

/// <summary>How heavy the tail of an unshifted chart's run length is.</summary>
/// <param name="Index">The moments of the run length below this order are finite.</param>
/// <param name="Exponents">By cell, the power at which the chance of a signal vanishes as the reference lives shrink.</param>
internal sealed record RunLengthTail(double Index, double[] Exponents)
{
    private const double Slack = 1e-11;

    /// <summary>
    /// The linear programme: put as much weight as possible on the ways to signal, with the weighted number of lives that have ended
    /// by cell h at most h. It is solved by the revised simplex method, and the graph finds each column that is worth entering.
    /// </summary>
    public static RunLengthTail Of(SignalGraph graph)
    {
        int size = graph.Depth;
        Matrix<double> inverse = Matrix<double>.Build.DenseIdentity(size);
        Vector<double> amounts = Vector<double>.Build.Dense(size, h => h + 1);
        double[]?[] basis = new double[size][];
        for (int step = 0; step < 1000 + (200 * size); step++)
        {
            Vector<double> prices = Vector<double>.Build.Dense(size, row => basis[row] is null ? 0 : 1) * inverse;
            double[]? way = prices.Minimum() < -Slack ? null : graph.Cheapest([.. prices.PointwiseMaximum(0)]);
            Vector<double> column = Vector<double>.Build.Dense(size, h => way?[h] ?? (h == prices.MinimumIndex() ? 1 : 0));
            if (way is not null && prices * column >= 1 - Slack)
            {
                double Weighted(Func<double[], double> value) => basis.Zip(amounts, (one, x) => one is null ? 0 : x * value(one)).Sum();
                double total = Weighted(_ => 1);
                return new RunLengthTail(total, [.. Enumerable.Range(0, size).Select(h => Weighted(one => one[h]) / total)]);
            }

            Vector<double> direction = inverse * column;
            if (direction.Maximum() <= 1e-9)
            {
                // A sample can signal without one early life.
                return new RunLengthTail(double.PositiveInfinity, new double[size]);
            }

            int leaving = Enumerable.Range(0, size).Where(row => direction[row] > 1e-9).MinBy(row => amounts[row] / direction[row]);
            double pivot = direction[leaving];
            direction[leaving] -= 1;
            amounts = (amounts - (direction * (amounts[leaving] / pivot))).PointwiseMaximum(0);
            inverse -= direction.OuterProduct(inverse.Row(leaving) / pivot);
            basis[leaving] = way;
        }

        throw new NotEstimableException("The tail of the run length could not be determined.");
    }
}
