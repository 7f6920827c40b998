using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Numerics;

/// <summary>A least-squares solution, with the Jacobian of the residuals there.</summary>
internal sealed record LeastSquares(double[] Point, double SumOfSquares, Matrix<double> Jacobian)
{
    private const int MaxSteps = 500;

    /// <summary>
    /// Levenberg-Marquardt for variables of order 1. Unlike Math.NET's it steps back from residuals that are not finite,
    /// and leaves a variable that has no effect where it is.
    /// </summary>
    public static LeastSquares Solve(Func<double[], double[]> residuals, double[] start)
    {
        Vector<double> At(Vector<double> point) => Vector<double>.Build.DenseOfArray(residuals([.. point]));
        Vector<double> x = Vector<double>.Build.DenseOfArray([.. start]);
        Vector<double> misses = At(x);
        double damping = 1e-3;
        for (int step = 0; step < MaxSteps; step++)
        {
            Vector<double> Slope(int axis)
            {
                Vector<double> h = Vector<double>.Build.Dense(x.Count, i => i == axis ? 1e-5 : 0);
                return (At(x + h) - At(x - h)) / 2e-5;
            }
            Matrix<double> jacobian = Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, x.Count).Select(Slope));
            Matrix<double> normal = jacobian.TransposeThisAndMultiply(jacobian);
            double before = misses * misses;
            double moved = 0;
            for (; damping < 1e8 && moved == 0 && normal.Trace() > 0; damping *= 10)
            {
                Matrix<double> damped = normal + (damping * normal.Trace() * Matrix<double>.Build.DenseIdentity(x.Count));
                Vector<double> move = -damped.Solve(jacobian.TransposeThisAndMultiply(misses));
                move /= Math.Max(1, move.AbsoluteMaximum());
                if (At(x + move) is var next && next * next < before)
                {
                    (x, misses, moved, damping) = (x + move, next, move.AbsoluteMaximum(), Math.Max(damping / 100, 1e-15));
                }
            }

            if (moved < 1e-11 || (before - (misses * misses) < 1e-12 * before && damping < 1e-10))
            {
                return new LeastSquares([.. x], misses * misses, jacobian);
            }
        }

        throw new ConvergenceException("The least-squares search", MaxSteps);
    }
}
