using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Wearline.Inference;

/// <summary>The covariance of an estimator that has no usable curvature, from refits on resampled or simulated data.</summary>
internal static class Bootstrap
{
    public const int DefaultReplicates = 200;

    /// <param name="coordinates">Their template holds the estimate.</param>
    /// <param name="refit">Draws new data from the stream and gives the coordinates of its estimate, or throws if it has none.</param>
    /// <param name="degreesOfFreedom">See <see cref="ParameterLaw"/>.</param>
    /// <param name="replicates">Each has its own random stream.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ParameterLaw Law(
        Coordinates coordinates,
        Func<Random, double[]> refit,
        double degreesOfFreedom,
        int replicates = DefaultReplicates,
        CancellationToken cancellation = default)
    {
        double[]? One(int replicate)
        {
            try
            {
                double[] point = refit(new RandomStream(seed: 1, replicate));
                return point.All(double.IsFinite) ? point : null;
            }
            catch (Exception error) when (error is NotEstimableException or ConvergenceException)
            {
                return null;
            }
        }

        double[][] points = [.. Chunks.Map(replicates, One, cancellation).OfType<double[]>()];
        if (points.Length < 0.8 * replicates)
        {
            throw new NotEstimableException(
                $"{replicates - points.Length} of {replicates} resamples gave no estimate, so no honest interval exists. Add data.");
        }

        double[][] columns = Matrix<double>.Build.DenseOfRowArrays(points).ToColumnArrays();
        Matrix<double> covariance = Matrix<double>.Build.Dense(
            columns.Length, columns.Length, (i, j) => ArrayStatistics.Covariance(columns[i], columns[j]));
        return ParameterLaw.Normal(coordinates, coordinates.Origin, covariance, degreesOfFreedom);
    }
}
