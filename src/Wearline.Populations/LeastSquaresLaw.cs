using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Wearline.Populations;

/// <summary>The usual covariance of a least-squares estimate, for errors that are independent and of one size.</summary>
internal static class LeastSquaresLaw
{
    /// <summary>
    /// No coordinate's standard error is put above this, so that one with no effect gets a huge interval and not an error.
    /// </summary>
    private const double Widest = 100;

    public static ParameterLaw Of(Coordinates coordinates, LeastSquares solution)
    {
        int degrees = solution.Jacobian.RowCount - solution.Point.Length;
        Svd<double> parts = solution.Jacobian.QR().R.Svd();
        double scatter = Math.Max(Math.Sqrt(solution.SumOfSquares / degrees), 1e-12 * parts.S[0]);
        double Spread(int j) => Math.Min(Widest, scatter / Math.Max(parts.S[j], 1e-300));

        // The factor comes from a QR, since squaring so lopsided a matrix would lose its narrow directions.
        Matrix<double> factor = parts.VT.MapIndexed((j, _, value) => value * Spread(j)).QR().R.Transpose();
        return new ParameterLaw(coordinates, solution.Point, factor.ToRowArrays(), degrees);
    }
}
