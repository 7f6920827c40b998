using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Wearline.Inference;

/// <summary>A log-likelihood at a point of unit-free coordinates. It overwrites <paramref name="gradient"/> with its own.</summary>
internal delegate double Score(double[] point, double[] gradient);

/// <summary>A point, and the log-likelihood there.</summary>
internal sealed record Summit(double[] Point, double LogLikelihood);

/// <summary>Maximum likelihood with an analytic gradient. Only the <c>free</c> coordinates move; the others keep their values.</summary>
internal sealed class ScoreSearch(Score score, int[] free)
{
    private const int MaxNewtonSteps = 25;
    private const double DifferenceStep = 1e-4;

    /// <summary>The best point that a quasi-Newton search finds. It may lie on a ridge that has no peak.</summary>
    public Summit Climb(double[] start)
    {
        double[] gradient = new double[start.Length];
        double Loss(double[] x) => score(Placed(start, x), gradient) is var value && double.IsFinite(value + Spans.Sum(gradient))
            ? -value
            : double.PositiveInfinity;

        // The search asks for a gradient only at the point that it has just tried.
        double[] Slope(double[] x) => Array.ConvertAll(free, i => -gradient[i]);
        Minimum best = QuasiNewton.Minimize(Loss, Array.ConvertAll(free, i => start[i]), Slope, tolerance: 1e-10);
        return new Summit(Placed(start, best.Point), -best.Value);
    }

    /// <summary>Polishes a summit by Newton steps, and gives the covariance of the free coordinates, which those given here name.</summary>
    /// <exception cref="NotEstimableException">There is no proper maximum; the message names the parameters at fault.</exception>
    public (Summit Peak, Matrix<double> Covariance) Conclude(Coordinates named, Summit near)
    {
        double[] gradient = new double[near.Point.Length];
        for (int step = 0; ; step++)
        {
            Matrix<double> information = Information(near.Point);
            if (!double.IsFinite(score(near.Point, gradient)) || !information.ForAll(double.IsFinite, Zeros.Include))
            {
                throw new NotEstimableException($"The data are impossible under every {named.Template.Name} that was tried.");
            }

            // Each column of the root is one standard error along a principal direction, the flattest first.
            Evd<double> system = information.Evd(Symmetricity.Symmetric);
            Matrix<double> root =
                system.EigenVectors.MapIndexed((_, j, v) => v / Math.Sqrt(Math.Max(Math.Abs(system.D[j, j]), 1e-12)), Zeros.Include);
            Vector<double> scores = root.TransposeThisAndMultiply(Vector<double>.Build.Dense(free.Length, i => gradient[free[i]]));
            Summit next = Step(near, root * scores);
            bool stalled = next.LogLikelihood - near.LogLikelihood < 1e-9;
            bool arrived = scores.L2Norm() < 1e-4 || (stalled && scores.L2Norm() < 0.02);
            Vector<double> flattest = root.Column(0);
            if (arrived || stalled || step == MaxNewtonSteps || flattest.L2Norm() > 10 * MaximumLikelihood.Uninformed)
            {
                MaximumLikelihood.RefuseUnlessPeak(named, arrived, flattest, system.D[0, 0] > 0 ? null : flattest);
                return (next, root.TransposeAndMultiply(root));
            }

            near = next;
        }
    }

    private Matrix<double> Information(double[] point)
    {
        double[] Gradient(int axis, double offset)
        {
            double[] moved = [.. point];
            double[] gradient = new double[point.Length];
            moved[axis] += offset;
            score(moved, gradient);
            return gradient;
        }

        double[][] down = Array.ConvertAll(free, axis => Gradient(axis, -DifferenceStep));
        double[][] up = Array.ConvertAll(free, axis => Gradient(axis, DifferenceStep));
        double Bend(int i, int j) => (down[i][free[j]] - up[i][free[j]]) / (2 * DifferenceStep);
        return Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) => (Bend(i, j) + Bend(j, i)) / 2);
    }

    private Summit Step(Summit from, Vector<double> move)
    {
        double length = 1 / Math.Max(1, move.L2Norm());
        for (int attempt = 0; attempt < 8; attempt++, length /= 3)
        {
            double[] point = Placed(from.Point, [.. free.Select((axis, i) => from.Point[axis] + (length * move[i]))]);
            double value = score(point, new double[point.Length]);
            if (value >= from.LogLikelihood - (1e-13 * Math.Abs(from.LogLikelihood)))
            {
                return new Summit(point, value);
            }
        }

        return from;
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
