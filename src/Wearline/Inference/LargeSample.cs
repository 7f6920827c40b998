using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Inference;

/// <summary>Carries a maximum likelihood estimate from a sample to all the data, in as few passes over them as will do.</summary>
internal static class LargeSample
{
    private const int MaxPasses = 12;

    /// <summary>A move below this many standard errors leaves an error that is far below rounding's effect on any answer.</summary>
    private const double Arrived = 0.02;

    /// <summary>
    /// Newton's method, for a likelihood that one pass expands to second order about any model. Null if it does not settle.
    /// </summary>
    public static (ParameterLaw Law, double LogLikelihood)? ByExpansion(
        Coordinates coordinates, Func<ModelSpec, Func<ModelSpec, double>?> expandAbout, double degreesOfFreedom)
    {
        double[] point = coordinates.Origin;
        for (int pass = 0; pass < MaxPasses && expandAbout(coordinates.SpecAt(point)) is { } expansion; pass++)
        {
            Func<double[], double> loss = MaximumLikelihood.Loss(coordinates, expansion);
            (ParameterLaw law, double peak) = MaximumLikelihood.Conclude(coordinates, loss, point, degreesOfFreedom);
            if (2 * (peak + loss(point)) < Arrived * Arrived)
            {
                return (law, peak);
            }

            point = law.Center;
        }

        return null;
    }

    /// <summary>
    /// Steps on the slope of the whole loss with the curvature of the sample, scaled by <paramref name="growth"/>, the ratio of their
    /// sizes; then one step on the whole loss's own curvature. Null if the sample proves a poor guide.
    /// </summary>
    public static (ParameterLaw Law, double LogLikelihood)? BySlopes(
        ParameterLaw sample, double growth, Func<double[], double> loss, double degreesOfFreedom)
    {
        const double Step = 0.5;
        Matrix<double> axes = Matrix<double>.Build.DenseOfRowArrays(sample.Factor) / Math.Sqrt(growth);
        Vector<double> x = Vector<double>.Build.DenseOfArray([.. sample.Center]);
        double At(Vector<double> point) => loss([.. point]);
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            Vector<double> slope = Vector<double>.Build.DenseOfEnumerable(
                axes.EnumerateColumns().Select(axis => (At(x + (Step * axis)) - At(x - (Step * axis))) / (2 * Step)));
            x -= axes * slope;
            if (!(slope.L2Norm() >= 1))
            {
                break;
            }
        }

        double value = At(x);
        if (Curvature.Measure(At, x, value, axes * 5, precise: false) is not { } local
            || local.Hessian.Evd(Symmetricity.Symmetric).EigenValues.Any(bend => bend.Real < 5))
        {
            return null;
        }

        Matrix<double> inverse = local.Hessian.Inverse();
        double gain = local.Slope * inverse * local.Slope / 2;
        double[] center = [.. x - (5 * axes * inverse * local.Slope)];
        bool folds = center.Where((c, i) => c < 0 && sample.Coordinates.Parameters[i].Domain == Domain.Magnitude).Any();
        return gain > 0.1 || folds
            ? null
            : (ParameterLaw.Normal(sample.Coordinates, center, 25 * axes * inverse * axes.Transpose(), degreesOfFreedom), gain - value);
    }
}
