using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Inference;

/// <summary>Carries a maximum likelihood estimate from a sample to all the data, in as few passes over them as will do.</summary>
internal static class LargeSample
{
    private const int MaxPasses = 12;

    /// <summary>The step of a slope, in standard errors. A long one is exact for a quadratic, and stays clear of rounding.</summary>
    private const double SlopeStep = 0.5;

    /// <summary>The last curvature is measured on axes this many standard errors long, again to stay clear of rounding.</summary>
    private const double Stretch = 5;

    /// <summary>The sample misled if in some direction the whole has under this share of the curvature that it promised.</summary>
    private const double LeastBendShare = 0.2;

    /// <summary>The last step is not checked, so it may gain no more log-likelihood than this: under half a standard error.</summary>
    private const double LargestLastGain = 0.1;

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
            if (2 * (peak + loss(point)) < NewtonPolish.Near * NewtonPolish.Near)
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
        Matrix<double> axes = Matrix<double>.Build.DenseOfRowArrays(sample.Factor) / Math.Sqrt(growth);
        Vector<double> x = Vector<double>.Build.DenseOfArray([.. sample.Center]);
        double At(Vector<double> point) => loss([.. point]);
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            Vector<double> slope = Vector<double>.Build.DenseOfEnumerable(
                axes.EnumerateColumns().Select(axis => (At(x + (SlopeStep * axis)) - At(x - (SlopeStep * axis))) / (2 * SlopeStep)));
            x -= axes * slope;
            if (!(slope.L2Norm() >= 1))
            {
                break;
            }
        }

        double value = At(x);
        if (Curvature.Measure(At, x, value, axes * Stretch, precise: false) is not { } local)
        {
            return null;
        }

        var last = NewtonStep.Of(local, axes * Stretch);
        double gain = last.Distance * last.Distance / 2;
        double[] center = [.. x + last.Move];
        bool folds = center.Where((c, i) => c < 0 && sample.Coordinates.Parameters[i].Domain == Domain.Magnitude).Any();
        if (last.Bends.Minimum() < LeastBendShare * Stretch * Stretch || gain > LargestLastGain || folds)
        {
            return null;
        }

        return (ParameterLaw.Normal(sample.Coordinates, center, last.Covariance, degreesOfFreedom), gain - value);
    }
}
