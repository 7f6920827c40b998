using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>Whether an estimate of a perturbed gamma process lies inside the model.</summary>
internal enum MomentStatus
{
    Ok,

    /// <summary>The steps are not skewed towards wear.</summary>
    NoGammaPart,

    /// <summary>The gamma part alone accounts for more than all of the variance.</summary>
    NegativeSigma2,
}

/// <summary>The moment estimator of a gamma process plus Brownian motion (Paroissin, 2015, section 3.2.1), with its covariance.</summary>
internal sealed class PerturbedMoments
{
    private readonly int count;
    private readonly double meanSpan;
    private readonly double meanInverseSpan;

    public PerturbedMoments(double[] spans, double[] wears)
    {
        (count, meanSpan, meanInverseSpan) = (spans.Length, spans.Average(), spans.Average(span => 1 / span));
        M1 = spans.Zip(wears, (dt, dx) => dx / dt).Average();
        double Central(int power) => spans.Zip(wears, (dt, dx) => Math.Pow(dx - (M1 * dt), power) / dt).Average();
        (M2, M3) = (Central(2), Central(3));
    }

    /// <summary>The mean, second and third central moments of the wear in one unit of time.</summary>
    public double M1 { get; }

    public double M2 { get; }

    public double M3 { get; }

    public MomentStatus Status =>
        M1 <= 0 || M3 <= 0 ? MomentStatus.NoGammaPart : Diffusion < 0 ? MomentStatus.NegativeSigma2 : MomentStatus.Ok;

    public double Scale => Math.Sqrt(M3 / (2 * M1));

    public double ShapeRate => M1 / Scale;

    public double Diffusion => M2 - (M1 * Scale);

    /// <summary>Of the shape rate, the scale and the diffusion.</summary>
    public Matrix<double> Covariance => CovarianceAt(ShapeRate, Scale, Diffusion);

    /// <summary>The normal score of the skewness, which is standard under a Wiener process.</summary>
    public double WienerScore => M3 / Math.Sqrt(M2 * M2 * M2 * meanSpan * ((9 * meanInverseSpan * meanSpan) - 3) / count);

    /// <summary>The normal score of the diffusion, which is standard under a gamma process; null where there is no estimate.</summary>
    public double? GammaScore =>
        Status == MomentStatus.NoGammaPart ? null : Diffusion / Math.Sqrt(CovarianceAt(M1 * M1 / M2, M2 / M1, 0)[2, 2]);

    // The covariance of the three moments, from the cumulants k, carried through the centring and the three formulas.
    private Matrix<double> CovarianceAt(double alpha, double xi, double diffusion)
    {
        double Cumulant(int order) => MathNet.Numerics.SpecialFunctions.Factorial(order - 1) * alpha * Math.Pow(xi, order);
        (double k2, double k3, double k4, double c1) = (Cumulant(2) + diffusion, Cumulant(3), Cumulant(4), meanInverseSpan);
        double v13 = (c1 * k4) + (3 * k2 * k2);
        double v23 = (c1 * Cumulant(5)) + (9 * k2 * k3);
        double v33 = (c1 * Cumulant(6)) + (15 * k2 * k4) + (9 * k3 * k3) + (15 * k2 * k2 * k2 * meanSpan);
        Matrix<double> moments = Matrix<double>.Build.DenseOfRowArrays(
            [c1 * k2, c1 * k3, v13], [c1 * k3, (c1 * k4) + (2 * k2 * k2), v23], [v13, v23, v33]);
        Matrix<double> centring = Matrix<double>.Build.DenseOfRowArrays([1, 0, 0], [0, 1, 0], [-3 * k2 * meanSpan, 0, 1]);
        Matrix<double> slopes = Matrix<double>.Build.DenseOfRowArrays(
            [1.5 / xi, 0, -0.25 / (xi * xi * xi)], [-0.5 / alpha, 0, 0.25 / (alpha * xi * xi)], [-xi / 2, 1, -0.25 / xi]) * centring;
        return slopes * moments * slopes.Transpose() / count;
    }
}
