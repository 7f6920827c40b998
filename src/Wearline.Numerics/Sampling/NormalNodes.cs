using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Numerics;

/// <summary>Equally weighted points that stand for a standard normal vector, with exactly its mean and covariance.</summary>
internal static class NormalNodes
{
    /// <summary>Two points on each axis: exact for cubics.</summary>
    public static double[][] Axes(int dimension) =>
    [
        .. from axis in Enumerable.Range(0, dimension)
           from sign in (int[])[1, -1]
           select Enumerable.Range(0, dimension).Select(i => i == axis ? sign * Math.Sqrt(dimension) : 0).ToArray(),
    ];

    /// <summary>A mirrored Kronecker sequence, each coordinate replaced by the normal score of its rank, then whitened.</summary>
    public static double[][] Cloud(int dimension, int pairs)
    {
        pairs = Math.Max(pairs, 4 * dimension);

        // The powers of this root of x^(d+1) = x + 1 spread points evenly in d dimensions.
        double root = Roots.Between(x => Math.Pow(x, dimension + 1) - x - 1, 1, 2);
        Matrix<double> points = Matrix<double>.Build.Dense(pairs, dimension);
        for (int axis = 0; axis < dimension; axis++)
        {
            double stride = Math.Pow(root, -(axis + 1));
            double[] centred = [.. Enumerable.Range(1, pairs).Select(i => ((0.5 + (i * stride)) % 1) - 0.5)];
            int rank = 0;
            foreach (int i in Enumerable.Range(0, pairs).OrderBy(i => Math.Abs(centred[i])))
            {
                points[i, axis] = Math.CopySign(Gaussian.Quantile(0.5 + ((rank++ + 0.5) / (2 * pairs))), centred[i]);
            }
        }

        Matrix<double> factor = (points.TransposeThisAndMultiply(points) / pairs).Cholesky().Factor;
        Matrix<double> white = points.TransposeAndMultiply(factor.Inverse());
        return [.. white.ToRowArrays(), .. (-white).ToRowArrays()];
    }
}
