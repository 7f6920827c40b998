using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>
/// Two stages of least squares for a perturbed gamma process with covariates (Paroissin, 2015, section 3.2.2): the mean of a step is
/// m = gamma dt exp(beta x), and its variance xi m + sigma^2 dt. The covariance is the sandwich of the two stages together.
/// </summary>
internal sealed class PerturbedRegression
{
    private const int MaxSteps = 500;

    private readonly Vector<double> spans;
    private readonly Vector<double> wears;
    private readonly Matrix<double> design;

    public PerturbedRegression(double[] spans, double[] wears, double[][] covariates)
    {
        (this.spans, this.wears) = (Vector<double>.Build.DenseOfArray(spans), Vector<double>.Build.DenseOfArray(wears));
        design = Matrix<double>.Build.DenseOfRowArrays(covariates.Select(row => (double[])[1, .. row]));
        Vector<double> logs = FitMeans();
        (MeanRate, Effects) = (Math.Exp(logs[0]), [.. logs.Skip(1)]);

        Vector<double> means = Means(logs);
        Matrix<double> regressors = Matrix<double>.Build.DenseOfColumnVectors(means, this.spans);
        Vector<double> excess = this.wears.PointwisePower(2) - means.PointwisePower(2);
        Vector<double> parts = LeastSquares(
            regressors, excess,
                $"The stresses have no effect, so this method cannot tell jumps from Brownian motion. Drop {OptionId.Stress}.");
        (Scale, Diffusion) = (parts[0], parts[1]);
        Covariance = Sandwich(means, regressors, excess - (regressors * parts));
    }

    /// <summary>Gamma: the mean wear in each unit of time where all covariates are 0.</summary>
    public double MeanRate { get; }

    public double[] Effects { get; }

    public double Scale { get; }

    public double Diffusion { get; }

    public double ShapeRate => MeanRate / Scale;

    public MomentStatus Status => Scale <= 0 ? MomentStatus.NoGammaPart : Diffusion < 0 ? MomentStatus.NegativeSigma2 : MomentStatus.Ok;

    /// <summary>Of the mean rate, the effects, the scale and the diffusion.</summary>
    public Matrix<double> Covariance { get; }

    private static Matrix<double> ByRow(Matrix<double> matrix, Vector<double> factors) =>
        matrix.MapIndexed((i, _, value) => value * factors[i], Zeros.Include);

    // Columns are brought to one length, so that the test for collinearity is free of units.
    private static Vector<double> LeastSquares(Matrix<double> columns, Vector<double> target, string ifCollinear)
    {
        Vector<double> lengths = columns.ColumnNorms(2);
        Matrix<double> scaled = columns.NormalizeColumns(2);
        Matrix<double> gram = scaled.TransposeThisAndMultiply(scaled);
        return lengths.Minimum() > 0 && gram.ForAll(double.IsFinite) && gram.ConditionNumber() < 1e11
            ? gram.Solve(scaled.TransposeThisAndMultiply(target)).PointwiseDivide(lengths)
            : throw new NotEstimableException(ifCollinear);
    }

    private Vector<double> Means(Vector<double> logs) => (design * logs).PointwiseExp().PointwiseMultiply(spans);

    // Damped Gauss-Newton in ln gamma and beta.
    private Vector<double> FitMeans()
    {
        Vector<double> logs = Vector<double>.Build.Dense(design.ColumnCount, i => i == 0 ? Math.Log(wears.Sum() / spans.Sum()) : 0);
        for (int step = 0; step < MaxSteps; step++)
        {
            Vector<double> means = Means(logs);
            Vector<double> move = LeastSquares(
                ByRow(design, means), wears - means, "The stresses move together, so their effects cannot be told apart. Drop one.");
            if ((design * move).AbsoluteMaximum() < 1e-11)
            {
                return logs + move;
            }

            double misfit = (wears - means).L2Norm() * (1 + 1e-12);
            for (int halving = 0; halving < 40 && !((wears - Means(logs + move)).L2Norm() <= misfit); halving++)
            {
                move /= 2;
            }

            logs += move;
        }

        throw new ConvergenceException("The least-squares fit of the mean wear", MaxSteps);
    }

    private Matrix<double> Sandwich(Vector<double> means, Matrix<double> regressors, Vector<double> secondResiduals)
    {
        Matrix<double> slopes = ByRow(design, means);
        slopes.SetColumn(0, means / MeanRate);
        Matrix<double> first = ByRow(slopes, wears - means) * slopes.TransposeThisAndMultiply(slopes).Inverse();
        Matrix<double> carried = slopes.TransposeThisAndMultiply(ByRow(regressors, (2 * means) + Scale));
        Matrix<double> second =
            (ByRow(regressors, secondResiduals) - (first * carried)) * regressors.TransposeThisAndMultiply(regressors).Inverse();
        Matrix<double> influence = first.Append(second);
        return influence.TransposeThisAndMultiply(influence);
    }
}
