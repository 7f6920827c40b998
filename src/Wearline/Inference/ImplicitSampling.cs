using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Wearline.Inference;

/// <summary>
/// Draws from a posterior by going out from its mode, in the direction that a normal approximation gives, until the log posterior has
/// fallen as far as that approximation's (after Chorin and Tu, 2009, without their weights). It follows a skewed posterior, needs no
/// chain, and moves smoothly with the data.
/// </summary>
internal static class ImplicitSampling
{
    /// <summary>Each brings the distance several times nearer, and a draw need not be exact.</summary>
    private const int Rounds = 3;

    /// <summary>The map from standard normal scores to draws.</summary>
    /// <param name="loss">Minus the log posterior, in coordinates whose prior has a standard deviation of about 1.</param>
    /// <param name="mode">Where it is least.</param>
    public static Func<double[], double[]> Around(Func<double[], double> loss, double[] mode)
    {
        double least = loss(mode);
        Matrix<double> root = CovarianceRoot(point => loss([.. point]), Vector<double>.Build.Dense(mode), least);
        return scores =>
        {
            Vector<double> step = root * Vector<double>.Build.Dense(scores);
            double[] At(double share) => [.. mode.Select((x, i) => x + (share * step[i]))];
            double wanted = scores.Sum(score => score * score) / 2;
            double share = 1;
            for (int round = 0; round < Rounds; round++)
            {
                // For a parabola the power would be a half, which overshoots where the loss is steeper.
                double found = loss(At(share)) - least;
                share *= Math.Clamp(Math.Pow(found > 0 ? wanted / found : 2, 0.38), 0.3, 1.25);
            }

            return double.IsFinite(loss(At(share))) ? At(share) : mode;
        };
    }

    // The symmetric square root of the inverse Hessian. No direction is left wider than the prior.
    private static Matrix<double> CovarianceRoot(Func<Vector<double>, double> loss, Vector<double> mode, double least)
    {
        Matrix<double> axes = Curvature.FirstAxes(loss, mode, least);
        Curvature curvature = Curvature.Measure(loss, mode, least, axes, precise: false)
            ?? throw new NotEstimableException("The model's parameters cannot be told from these data.");
        Matrix<double> inverse = axes.Inverse();
        Matrix<double> hessian = inverse * curvature.Hessian * inverse;
        Evd<double> split = ((hessian + hessian.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        double[] widths = [.. split.EigenValues.Select(value => 1 / Math.Sqrt(Math.Max(value.Real, 1)))];
        return split.EigenVectors * Matrix<double>.Build.DenseOfDiagonalArray(widths) * split.EigenVectors.Transpose();
    }
}
