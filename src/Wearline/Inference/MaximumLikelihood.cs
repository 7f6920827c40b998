using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Wearline.Inference;

/// <summary>
/// The one way to maximise a likelihood: a quasi-Newton search, then Newton steps that end with the observed information.
/// </summary>
internal static class MaximumLikelihood
{
    private const int MaxNewtonSteps = 25;

    /// <summary>A coordinate is of order 1, so a standard error beyond this says that the data hold no information on it.</summary>
    public const double Uninformed = 30;

    /// <summary>Searches from the template's values, and concludes.</summary>
    /// <exception cref="NotEstimableException">There is no proper maximum; the message names the parameters at fault.</exception>
    public static (ParameterLaw Law, double LogLikelihood) Fit(
        Coordinates coordinates, Func<ModelSpec, double> logLikelihood, double degreesOfFreedom = double.PositiveInfinity)
    {
        Func<double[], double> loss = Loss(coordinates, logLikelihood);
        return Conclude(coordinates, loss, QuasiNewton.Minimize(loss, coordinates.Origin, tolerance: 1e-7).Point, degreesOfFreedom);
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
        Vector<double> x = Vector<double>.Build.DenseOfArray([.. near]);
        double value = loss(near);
        if (!double.IsFinite(value))
        {
            throw new NotEstimableException($"The data are impossible under every {coordinates.Template.Name} that was tried.");
        }

        double At(Vector<double> point) => loss([.. point]);
        Matrix<double> axes = Curvature.FirstAxes(At, x, value);
        double noise = 1e-6 + (1e-12 * Math.Abs(value));
        for (int step = 0; ; step++)
        {
            Curvature local = Curvature.Measure(At, x, value, axes, precise: step > 0) ?? throw AtEdge(coordinates, axes.Column(0));
            Evd<double> system = local.Hessian.Evd(Symmetricity.Symmetric);
            Vector<double> bends = system.EigenValues.Map(bend => bend.Real);

            // Each column of the root is one standard error along a principal direction.
            Matrix<double> root = (axes * system.EigenVectors).MapIndexed((_, j, v) => v / Math.Sqrt(Math.Max(Math.Abs(bends[j]), 1e-12)));
            Vector<double> slope = system.EigenVectors.TransposeThisAndMultiply(local.Slope);
            Vector<double> scores = slope.MapIndexed((j, part) => -part / Math.Sqrt(Math.Max(Math.Abs(bends[j]), 1e-12)));
            Vector<double> lengths = root.ColumnNorms(2);
            Vector<double> flattest = root.Column(lengths.MaximumIndex());

            double before = value;
            (x, value) = Descend(At, x, value, root * scores, noise);
            bool arrived = scores.L2Norm() < noise || (step > 2 && before - value < 1e-9 && scores.L2Norm() < 0.02);
            if (step > 0 && (arrived || step == MaxNewtonSteps || lengths.Maximum() > 10 * Uninformed))
            {
                RefuseUnlessPeak(coordinates, arrived, flattest, bends.Minimum() > 0 ? null : root.Column(bends.MinimumIndex()));
                double[] center = [.. x.Select((v, i) => coordinates.Parameters[i].Domain == Domain.Magnitude ? Math.Abs(v) : v)];
                Matrix<double> folded = root.MapIndexed((i, _, v) => center[i] == x[i] ? v : -v);
                return (ParameterLaw.Normal(coordinates, center, folded.TransposeAndMultiply(folded), degreesOfFreedom), -value);
            }

            axes = root.MapIndexed((_, j, v) => v / Math.Max(1, 2 * lengths[j]));
        }
    }

    /// <summary>Names the parameters along a direction in which the likelihood is flat or still rising, if there is one.</summary>
    public static void RefuseUnlessPeak(Coordinates coordinates, bool arrived, Vector<double> flattest, Vector<double>? rising)
    {
        if (flattest.L2Norm() > Uninformed || rising is not null)
        {
            string[] names = Involved(coordinates, rising ?? flattest);
            throw new NotEstimableException(names.Length == 1
                ? $"The data cannot determine {names[0]}: the likelihood has no peak in it. Add data, or fit a simpler model."
                : $"The data cannot tell {Words.List(names)} apart: the likelihood has no peak in them. Add data, or fit a simpler model.");
        }

        if (!arrived)
        {
            throw AtEdge(coordinates, flattest);
        }
    }

    private static NotEstimableException AtEdge(Coordinates coordinates, Vector<double> direction) => new(
        $"The likelihood keeps rising towards the edge of what {Words.List(Involved(coordinates, direction))} can be, "
        + "so there is no estimate. Fit a simpler model.");

    private static string[] Involved(Coordinates coordinates, Vector<double> direction) =>
        [.. coordinates.Parameters.Where((_, i) => Math.Abs(direction[i]) >= 0.15 * direction.AbsoluteMaximum()).Select(p => p.Name)];

    private static (Vector<double> Point, double Value) Descend(
        Func<Vector<double>, double> loss, Vector<double> x, double value, Vector<double> move, double noise)
    {
        move /= Math.Max(1, move.L2Norm());
        for (int attempt = 0; attempt < 8; attempt++, move /= 3)
        {
            double next = loss(x + move);
            if (next <= value + (1e-3 * noise))
            {
                return (x + move, next);
            }
        }

        return (x, value);
    }
}
