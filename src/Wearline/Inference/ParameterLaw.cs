using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Inference;

/// <summary>What the data leave unknown about the parameters: a normal law in their coordinates, or a posterior.</summary>
/// <param name="Coordinates">The coordinates, and the model that they describe.</param>
/// <param name="Center">The estimate.</param>
/// <param name="Factor">The lower Cholesky factor of the covariance, by rows.</param>
/// <param name="DegreesOfFreedom">Of the Student law that widens intervals for small samples; infinite for none.</param>
internal sealed record ParameterLaw(Coordinates Coordinates, double[] Center, double[][] Factor, double DegreesOfFreedom)
{
    /// <summary>Pairs of opposite points in a forecast's average. Each costs a pass over the fleet, so there are few.</summary>
    private const int CloudPairs = 48;

    /// <summary>The normal points are widened to match Student's law at this level, which is that of a forecast's interval.</summary>
    private const double MatchedLevel = 0.9;

    /// <summary>The argument under which a spec lists equally likely models.</summary>
    public const string DrawsName = "draws";

    /// <summary>The equally likely models that the spec stands for, which then carry all the doubt; null for a single model.</summary>
    public ModelSpec[]? Draws { get; } = DrawsOf(Coordinates.Template);

    /// <summary>Whether anything about the model is unknown.</summary>
    public bool HasDoubt => Dimension > 0 || Draws is not null;

    public int Dimension => Center.Length;

    /// <summary>The posterior around the center, which takes the place of the normal law.</summary>
    public PosteriorMap? Posterior { get; init; }

    /// <summary>The region that gives intervals in place of the normal law, which still gives standard errors and forecasts.</summary>
    public IConfidenceRegion? Region { get; init; }

    public static ModelSpec[]? DrawsOf(ModelSpec spec) => (spec[DrawsName] as object[])?.OfType<ModelSpec>().ToArray();

    public static ParameterLaw Known(ModelSpec spec) => new(new Coordinates(spec, []), [], [], double.PositiveInfinity);

    /// <summary>From the covariance of the coordinates.</summary>
    public static ParameterLaw Normal(Coordinates coordinates, double[] center, Matrix<double> covariance, double degreesOfFreedom)
    {
        try
        {
            Matrix<double> factor = ((covariance + covariance.Transpose()) / 2).Cholesky().Factor;
            if (factor.ForAll(double.IsFinite, Zeros.Include))
            {
                return new ParameterLaw(coordinates, center, factor.ToRowArrays(), degreesOfFreedom);
            }
        }
        catch (ArgumentException)
        {
            // Reported below, in the user's terms.
        }

        throw new NotEstimableException(
            $"The covariance of {Words.List(coordinates.Parameters.Select(p => p.Name))} is singular: they cannot all be estimated.");
    }

    /// <summary>
    /// From the covariance of the parameters as named, at the template's values. It undoes <see cref="NamedCovariance"/>.
    /// </summary>
    public static ParameterLaw FromNamedCovariance(Coordinates coordinates, double[][] covariance, double degreesOfFreedom)
    {
        double[] center = coordinates.Origin;
        Matrix<double> jacobian = Jacobian(coordinates, center);

        // Rows are scaled first, since parameters can differ by hundreds of decades.
        Vector<double> sizes = jacobian.RowNorms(double.PositiveInfinity);
        Matrix<double> inverse = jacobian.MapIndexed((i, _, value) => value / sizes[i]).Inverse();
        Matrix<double> scaled = Matrix<double>.Build.Dense(center.Length, center.Length, (i, j) => covariance[i][j] / sizes[i] / sizes[j]);
        return Normal(coordinates, center, inverse * scaled * inverse.Transpose(), degreesOfFreedom);
    }

    /// <summary>The point that lies at the given normal scores.</summary>
    public double[] At(double[] scores) => Posterior is null
        ? [.. Center.Select((center, i) => center + Factor[i].Zip(scores, (f, z) => f * z).Sum())]
        : Offset(Posterior.At(scores));

    /// <summary>The weighted points of a posterior, which reach further into its tails than <see cref="Plausible"/>.</summary>
    public IEnumerable<(double Weight, double[] Point)>? WeightedPoints() =>
        Posterior?.Nodes(leastWeight: 1e-12).Select(node => (node.Weight, Offset(PosteriorMap.Tamed(node.Offsets))));

    public double[][] NamedCovariance()
    {
        if (Dimension == 0)
        {
            return [];
        }

        Matrix<double> root = Jacobian(Coordinates, Center) * Matrix<double>.Build.DenseOfRowArrays(Factor);
        return root.TransposeAndMultiply(root).ToRowArrays();
    }

    /// <summary>Equally likely parameter points, over which a forecast is averaged to make it predictive.</summary>
    /// <param name="few">Whether the uncertainty is so small beside the wear's own that its mean and covariance are enough.</param>
    public IEnumerable<double[]> Plausible(bool few)
    {
        if (Dimension == 0)
        {
            return [Center];
        }

        double widening = Significance.CriticalValue(MatchedLevel, DegreesOfFreedom) / Significance.CriticalValue(MatchedLevel);
        double[][] nodes = few ? NormalNodes.Axes(Dimension) : NormalNodes.Cloud(Dimension, CloudPairs);
        return nodes.Select(node => At([.. node.Select(z => z * widening)]));
    }

    private double[] Offset(double[] offsets) => [.. Center.Zip(offsets, (center, offset) => center + offset)];

    private static Matrix<double> Jacobian(Coordinates coordinates, double[] center)
    {
        double[] Column(int axis)
        {
            // A magnitude folds at 0, so its step must stay on one side.
            bool folds = coordinates.Parameters[axis].Domain == Domain.Magnitude && center[axis] < 2e-5;
            double[] At(double offset) => coordinates.ValuesAt([.. center.Select((x, i) => i == axis ? x + offset : x)]);
            (double low, double high) = folds ? (1e-5, 3e-5) : (-1e-5, 1e-5);
            return [.. At(high).Zip(At(low), (up, down) => (up - down) / (high - low))];
        }

        return Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, center.Length).Select(Column));
    }
}
