using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Inference;

/// <summary>A log-likelihood at a point of unit-free coordinates. It overwrites <paramref name="gradient"/> with its own.</summary>
internal delegate double Score(double[] point, double[] gradient);

/// <summary>A point, and the log-likelihood there.</summary>
internal sealed record Summit(double[] Point, double LogLikelihood);

/// <summary>Maximum likelihood with an analytic gradient. Only the <c>free</c> coordinates move; the others keep their values.</summary>
internal sealed class ScoreSearch(Score score, int[] free)
{
    /// <summary>Summits are compared with each other before any is polished, so the search goes almost to rounding.</summary>
    private const double SearchTolerance = 1e-10;

    /// <summary>The best point that a quasi-Newton search finds. It may lie on a ridge that has no peak.</summary>
    public Summit Climb(double[] start)
    {
        double[] gradient = new double[start.Length];
        double Loss(double[] x) => score(Placed(start, x), gradient) is var value && double.IsFinite(value + Spans.Sum(gradient))
            ? -value
            : double.PositiveInfinity;

        // The search asks for a gradient only at the point that it has just tried.
        double[] Slope(double[] x) => Array.ConvertAll(free, i => -gradient[i]);
        Minimum best = QuasiNewton.Minimize(Loss, Array.ConvertAll(free, i => start[i]), Slope, tolerance: SearchTolerance);
        return new Summit(Placed(start, best.Point), -best.Value);
    }

    /// <summary>Polishes a summit, and gives the covariance of the free coordinates, which those given here name.</summary>
    /// <exception cref="NotEstimableException">There is no proper maximum; the message names the parameters at fault.</exception>
    public (Summit Peak, Matrix<double> Covariance) Conclude(Coordinates named, Summit near)
    {
        double[] gradient = new double[near.Point.Length];
        double Loss(double[] x) => -score(Placed(near.Point, x), gradient);
        double[] Slope(double[] x)
        {
            Loss(x);
            return Array.ConvertAll(free, i => -gradient[i]);
        }

        (Vector<double> peak, double loss, NewtonStep last) =
            NewtonPolish.Run(named, new Objective(Loss, Slope), Array.ConvertAll(free, i => near.Point[i]), -near.LogLikelihood);
        return (new Summit(Placed(near.Point, [.. peak]), -loss), last.Covariance);
    }

    private double[] Placed(double[] whole, double[] moving)
    {
        double[] point = [.. whole];
        for (int i = 0; i < free.Length; i++)
        {
            point[free[i]] = moving[i];
        }

        return point;
    }
}
