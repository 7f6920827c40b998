using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Inference;

/// <summary>
/// Maximises a likelihood that has no analytic gradient: a quasi-Newton search, then <see cref="NewtonPolish"/>.
/// </summary>
internal static class MaximumLikelihood
{
    /// <summary>The search stops this near the peak, from where two Newton steps finish the work.</summary>
    private const double SearchTolerance = 1e-7;

    /// <summary>Searches from the template's values, and concludes.</summary>
    /// <exception cref="NotEstimableException">There is no proper maximum; the message names the parameters at fault.</exception>
    public static (ParameterLaw Law, double LogLikelihood) Fit(
        Coordinates coordinates, Func<ModelSpec, double> logLikelihood, double degreesOfFreedom = double.PositiveInfinity)
    {
        Func<double[], double> loss = Loss(coordinates, logLikelihood);
        Minimum near = QuasiNewton.Minimize(loss, coordinates.Origin, tolerance: SearchTolerance);
        return Conclude(coordinates, loss, near.Point, degreesOfFreedom);
    }

    /// <summary>Minus the log-likelihood in the coordinates; infinite wherever the model does not exist.</summary>
    public static Func<double[], double> Loss(Coordinates coordinates, Func<ModelSpec, double> logLikelihood) => point =>
    {
        try
        {
            double value = logLikelihood(coordinates.SpecAt(point));
            return double.IsFinite(value) ? -value : double.PositiveInfinity;
        }
        catch (Exception error) when (error is InputException or ConvergenceException or ArgumentOutOfRangeException)
        {
            return double.PositiveInfinity;
        }
    };

    /// <summary>Polishes a point that is near the maximum, and takes the covariance from the curvature there.</summary>
    public static (ParameterLaw Law, double LogLikelihood) Conclude(
        Coordinates coordinates, Func<double[], double> loss, double[] near, double degreesOfFreedom)
    {
        (Vector<double> x, double value, NewtonStep last) = NewtonPolish.Run(coordinates, new Objective(loss), near, loss(near));

        // The likelihood is even in a magnitude, so a peak at a negative coordinate is mirrored.
        double[] center = [.. x.Select((v, i) => coordinates.Parameters[i].Domain == Domain.Magnitude ? Math.Abs(v) : v)];
        Matrix<double> root = last.Root.MapIndexed((i, _, v) => center[i] == x[i] ? v : -v);
        return (ParameterLaw.Normal(coordinates, center, root.TransposeAndMultiply(root), degreesOfFreedom), -value);
    }
}
