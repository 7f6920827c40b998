using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Wearline.Inference;

/// <summary>The covariance of an estimator that has no usable curvature, from refits on resampled or simulated data.</summary>
internal static class Bootstrap
{
    /// <summary>Enough to know a standard error to 5 %.</summary>
    public const int DefaultReplicates = 200;

    /// <summary>Where a smaller share of the draws gives a value, those that do are no longer a fair sample of all.</summary>
    private const double LeastUsable = 0.8;

    /// <summary>
    /// A value with the central range of equally likely draws of it. Its standard error is half their central 68 % range, since their
    /// variance may be infinite. A few draws may be NaN, for models that do not exist.
    /// </summary>
    public static Estimate Percentiles(double value, IEnumerable<double> draws, double confidence)
    {
        double[] all = [.. draws];
        double[] sorted = Array.FindAll(all, draw => !double.IsNaN(draw));
        Array.Sort(sorted);
        double At(double share) => sorted[Math.Min((int)(share * sorted.Length), sorted.Length - 1)];
        if (sorted.Length < LeastUsable * all.Length || !double.IsFinite(value))
        {
            return new Estimate(value);
        }

        double error = (At(Gaussian.Cdf(1)) - At(Gaussian.Cdf(-1))) / 2;
        (double lower, double upper) = (At((1 - confidence) / 2), At((1 + confidence) / 2));
        return new Estimate(value, double.IsFinite(error) ? error : null, Math.Min(value, lower), Math.Max(value, upper));
    }

    /// <summary>
    /// The same from too few draws for a tail: a normal range of their spread, on the scale of the domain, that holds them all.
    /// </summary>
    public static Estimate FromFew(double value, IEnumerable<double> draws, Domain domain, double confidence)
    {
        double[] all = [.. draws];
        Estimate range = Percentiles(value, all, confidence);
        domain = domain == Domain.Positive && value <= 0 ? Domain.Real : domain;
        double[] straight = [.. all.Select(draw => DeltaMethod.Straighten(domain, draw)).Where(double.IsFinite)];
        if (range.Lower is not double lower || range.Upper is not double upper || straight.Length < LeastUsable * all.Length)
        {
            return range;
        }

        Estimate normal = DeltaMethod.Interval(value, straight.StandardDeviation(), Significance.CriticalValue(confidence), domain);
        return normal with { Lower = Math.Min(normal.Lower ?? lower, lower), Upper = Math.Max(normal.Upper ?? upper, upper) };
    }

    /// <param name="coordinates">Their template holds the estimate.</param>
    /// <param name="refit">Draws new data from the stream and gives the coordinates of its estimate, or throws if it has none.</param>
    /// <param name="degreesOfFreedom">See <see cref="ParameterLaw"/>.</param>
    /// <param name="replicates">Each has its own random stream.</param>
    public static ParameterLaw Law(
        Coordinates coordinates,
        Func<Random, double[]> refit,
        double degreesOfFreedom,
        int replicates = DefaultReplicates)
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

        double[][] points = [.. Chunks.Map(replicates, One).OfType<double[]>()];
        if (points.Length < LeastUsable * replicates)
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
