using System.Numerics;

namespace Wearline.Numerics;

/// <summary>
/// One set of nodes that inverts a Laplace transform at every point of a band, where <see cref="EulerInversion"/> serves one point.
/// It is the same damped Fourier series, ended by an error-function filter (Boyd, 1996) that hides the function's start at 0.
/// </summary>
/// <param name="Low">The band's lower end, above 0. The number of terms grows as High over this.</param>
/// <param name="High">Its upper end.</param>
/// <param name="Resolved">The terms that are kept whole, which must describe every peak in or near the band.</param>
/// <param name="Damping">As for <see cref="EulerInversion"/>.</param>
/// <param name="LogAccuracy">The filter's error is about exp of minus this.</param>
internal readonly record struct FourierBand(double Low, double High, int Resolved, double Damping, double LogAccuracy = 16)
{
    /// <summary>The nodes on and above the real axis. Those below it are their conjugates.</summary>
    public int Count => Resolved + (int)Math.Ceiling(2 * HalfFilter);

    private double FilterWidth => 2 * Math.Sqrt(LogAccuracy + (Damping / 2 * Low / High)) * High / (Math.PI * Low);

    private double HalfFilter => FilterWidth * Math.Sqrt(LogAccuracy + (Damping / 2) - 4);

    public Complex Node(int j) => new Complex(Damping / 2, Math.PI * j) / High;

    /// <summary>The function at x is the sum, over all nodes s, of weight times exp(s x) times the transform at s.</summary>
    public double Weight(int j) => MathNet.Numerics.SpecialFunctions.Erfc((j - Resolved - HalfFilter) / FilterWidth) / (4 * High);
}
