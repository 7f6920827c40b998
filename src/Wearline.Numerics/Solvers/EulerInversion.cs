using System.Numerics;

namespace Wearline.Numerics;

/// <summary>
/// Nodes and weights that invert a Laplace transform at one point: f is the sum of weight times transform (Abate and Whitt, 1995).
/// The error is absolute: exp(-damping) times f at three times the point, plus rounding magnified by exp(damping/2).
/// </summary>
internal sealed record EulerInversion(Complex[] Nodes, double[] Weights)
{
    /// <summary>The number of further terms over which the alternating sum is averaged.</summary>
    public const int Averaged = 15;

    private static readonly double[] Taper = [.. Enumerable.Range(0, Averaged + 1)
        .Select(from => Enumerable.Range(from, Averaged + 1 - from).Sum(k => MathNet.Numerics.SpecialFunctions.Binomial(Averaged, k))
            / (1 << Averaged))];

    /// <summary>For a real function: take the real part of the sum.</summary>
    public static EulerInversion OfReal(double point, int terms, double damping) =>
        Over(Enumerable.Range(0, terms + Averaged + 1), point, terms, damping, mirrored: true);

    /// <summary>For a function with complex values, as the inner one of two inversions has.</summary>
    public static EulerInversion OfComplex(double point, int terms, double damping) =>
        Over(Enumerable.Range(-terms - Averaged, (2 * (terms + Averaged)) + 1), point, terms, damping, mirrored: false);

    public Complex Sum(Func<int, Complex> transformAt)
    {
        Complex sum = 0;
        for (int j = 0; j < Nodes.Length; j++)
        {
            sum += Weights[j] * transformAt(j);
        }

        return sum;
    }

    private static EulerInversion Over(IEnumerable<int> range, double point, int terms, double damping, bool mirrored)
    {
        int[] indices = [.. range];
        double size = Math.Exp(damping / 2) / (2 * point);
        return new EulerInversion(
            Array.ConvertAll(indices, j => new Complex(damping / 2, Math.PI * j) / point),
            Array.ConvertAll(
                indices, j => (j % 2 == 0 ? size : -size) * (mirrored && j > 0 ? 2 : 1) * Taper[Math.Max(Math.Abs(j) - terms, 0)]));
    }
}
