using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Wearline.Inference;

/// <summary>The way to the bottom of a loss's quadratic approximation, along its principal directions.</summary>
/// <param name="Root">Each column is one standard error along a principal direction.</param>
/// <param name="Scores">How many of each the step takes. It goes downhill even where the loss bends the wrong way.</param>
/// <param name="Bends">The curvature along each, in units of the axes on which it was measured.</param>
internal sealed record NewtonStep(Matrix<double> Root, Vector<double> Scores, Vector<double> Bends)
{
    /// <summary>Stands in for no bend at all, so that a flat direction is very long and not infinite.</summary>
    private const double LeastBend = 1e-12;

    public Vector<double> Move => Root * Scores;

    /// <summary>The length of the step, in standard errors.</summary>
    public double Distance => Scores.L2Norm();

    /// <summary>The longest standard error.</summary>
    public Vector<double> Flattest => Root.Column(Root.ColumnNorms(2).MaximumIndex());

    /// <summary>A direction in which the likelihood curves upwards; null at a peak.</summary>
    public Vector<double>? Rising => Bends.Minimum() > 0 ? null : Root.Column(Bends.MinimumIndex());

    public Matrix<double> Covariance => Root.TransposeAndMultiply(Root);

    public static NewtonStep Of(Curvature local, Matrix<double> axes)
    {
        Evd<double> system = local.Hessian.Evd(Symmetricity.Symmetric);
        Vector<double> bends = system.EigenValues.Map(bend => bend.Real);
        double Steepness(int direction) => Math.Sqrt(Math.Max(Math.Abs(bends[direction]), LeastBend));
        Matrix<double> root = (axes * system.EigenVectors).MapIndexed((_, j, part) => part / Steepness(j));
        Vector<double> slope = system.EigenVectors.TransposeThisAndMultiply(local.Slope);
        return new NewtonStep(root, slope.MapIndexed((j, part) => -part / Steepness(j)), bends);
    }
}
