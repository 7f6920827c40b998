using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Inference;

/// <summary>Minus a log-likelihood in unit-free coordinates, with its gradient where that is known.</summary>
internal sealed class Objective(Func<double[], double> loss, Func<double[], double[]>? gradient = null)
{
    /// <summary>With an analytic gradient, the distance from the peak, in standard errors, that no printed digit shows.</summary>
    private const double GradientTolerance = 1e-4;

    /// <summary>Without one, the distance that differences can resolve: a floor, and a share of the loss for its rounding.</summary>
    private const double DifferenceTolerance = 1e-6, DifferenceRounding = 1e-12;

    /// <summary>The relative rounding error of a loss that is a long sum.</summary>
    private const double SumRounding = 1e-13;

    /// <summary>The share of the tolerance by which a loss without a gradient may rise in a step that still counts as downhill.</summary>
    private const double SlackShare = 1e-3;

    /// <summary>Whether the first measure of the curvature is as good as any. By differences, it only finds the axes to use.</summary>
    public bool HasGradient => gradient is not null;

    public double At(Vector<double> point) => loss([.. point]);

    /// <summary>The distance from the peak, in standard errors, that counts as none where the loss is about this large.</summary>
    public double Tolerance(double value) =>
        HasGradient ? GradientTolerance : DifferenceTolerance + (DifferenceRounding * Math.Abs(value));

    /// <summary>A rise of the loss that rounding explains.</summary>
    public double Slack(double value) => HasGradient ? SumRounding * Math.Abs(value) : SlackShare * Tolerance(value);

    /// <summary>The axes along which to measure first.</summary>
    public Matrix<double> FirstAxes(Vector<double> point, double value) =>
        HasGradient ? Matrix<double>.Build.DenseIdentity(point.Count) : Curvature.FirstAxes(At, point, value);

    /// <summary>The axes for the next measure. Differences of the loss need them one standard error long, and at most a half.</summary>
    public Matrix<double> NextAxes(Matrix<double> axes, NewtonStep last)
    {
        Vector<double> lengths = last.Root.ColumnNorms(2);
        return HasGradient ? axes : last.Root.MapIndexed((_, j, part) => part / Math.Max(1, 2 * lengths[j]));
    }

    /// <summary>The slope and Hessian along those axes; null at the edge of the model.</summary>
    public Curvature? Measure(Vector<double> point, double value, Matrix<double> axes, bool precise) =>
        gradient is null ? Curvature.Measure(At, point, value, axes, precise) : Curvature.OfGradient(gradient, [.. point]);
}
