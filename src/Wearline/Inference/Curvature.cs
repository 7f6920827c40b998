using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Inference;

/// <summary>The slope and Hessian of a loss along given axes, each about one standard error long, by central differences.</summary>
internal sealed record Curvature(Vector<double> Slope, Matrix<double> Hessian)
{
    /// <summary>A step in a coordinate of order 1: the fourth root of rounding, which suits a second difference.</summary>
    private const double Step = 1e-4;

    /// <summary>The first step along an axis of one standard error, over which a log-likelihood is quadratic to four digits.</summary>
    private const double AxisStep = 0.02;

    /// <summary>The least bend assumed, which keeps an axis within a half where the loss is flat.</summary>
    private const double LeastBend = 4;

    /// <summary>Along the coordinate axes, from an analytic gradient. Null if a step leaves the model.</summary>
    public static Curvature? OfGradient(Func<double[], double[]> gradient, double[] x)
    {
        double[] Beside(int axis, double offset) => gradient([.. x.Select((value, i) => i == axis ? value + offset : value)]);
        double[][] down = [.. x.Select((_, axis) => Beside(axis, -Step))];
        double[][] up = [.. x.Select((_, axis) => Beside(axis, Step))];
        double Bend(int i, int j) => (up[i][j] - down[i][j]) / (2 * Step);
        Matrix<double> hessian = Matrix<double>.Build.Dense(x.Length, x.Length, (i, j) => (Bend(i, j) + Bend(j, i)) / 2);
        return hessian.ForAll(double.IsFinite, Zeros.Include)
            ? new Curvature(Vector<double>.Build.DenseOfArray(gradient(x)), hessian)
            : null;
    }

    /// <summary>The coordinate axes, each scaled by the curvature along it.</summary>
    public static Matrix<double> FirstAxes(Func<Vector<double>, double> loss, Vector<double> x, double value)
    {
        double Length(int axis)
        {
            Vector<double> move = Vector<double>.Build.Dense(x.Count, i => i == axis ? Step : 0);
            double bend = (loss(x + move) + loss(x - move) - (2 * value)) / (Step * Step);
            return double.IsFinite(bend) ? 1 / Math.Sqrt(Math.Max(bend, LeastBend)) : Step;
        }

        return Matrix<double>.Build.DenseOfDiagonalArray([.. Enumerable.Range(0, x.Count).Select(Length)]);
    }

    /// <summary>With <paramref name="precise"/>, two step sizes are extrapolated. Null if even short steps leave the model.</summary>
    public static Curvature? Measure(Func<Vector<double>, double> loss, Vector<double> x, double value, Matrix<double> axes, bool precise)
    {
        for (double step = AxisStep; step > Step; step /= 8)
        {
            Curvature result = Differences(loss, x, value, axes, step);
            if (precise)
            {
                Curvature wide = Differences(loss, x, value, axes, 2 * step);
                result = new Curvature(((4 * result.Slope) - wide.Slope) / 3, ((4 * result.Hessian) - wide.Hessian) / 3);
            }

            if (result.Hessian.ForAll(double.IsFinite, Zeros.Include))
            {
                return result;
            }
        }

        return null;
    }

    private static Curvature Differences(
        Func<Vector<double>, double> loss, Vector<double> x, double value, Matrix<double> axes, double step)
    {
        (double Slope, double Bend) Along(Vector<double> direction)
        {
            double up = loss(x + (step * direction)) - value;
            double down = loss(x - (step * direction)) - value;
            return ((up - down) / (2 * step), (up + down) / (step * step));
        }

        (double Slope, double Bend)[] own = [.. axes.EnumerateColumns().Select(Along)];
        Matrix<double> hessian = Matrix<double>.Build.DenseOfDiagonalArray([.. own.Select(axis => axis.Bend)]);
        for (int i = 0; i < x.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                hessian[i, j] = hessian[j, i] = (Along(axes.Column(i) + axes.Column(j)).Bend - own[i].Bend - own[j].Bend) / 2;
            }
        }

        return new Curvature(Vector<double>.Build.DenseOfEnumerable(own.Select(axis => axis.Slope)), hessian);
    }
}
