using System.Collections.Concurrent;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Wearline.Numerics;

/// <summary>A fixed quadrature rule whose weights sum to 1.</summary>
internal sealed record GaussRule(double[] Nodes, double[] Weights)
{
    private static readonly ConcurrentDictionary<int, GaussRule> LegendreRules = new();
    private static readonly ConcurrentDictionary<int, GaussRule> HermiteRules = new();

    /// <summary>The rule on [0, 1]. Math.NET's tables are exact for orders up to 20, and 32, 64, 96, 100, 128 and 256.</summary>
    public static GaussRule Legendre(int order) => LegendreRules.GetOrAdd(order, static count =>
    {
        var rule = new GaussLegendreRule(0, 1, count);
        return new GaussRule(rule.Abscissas, rule.Weights);
    });

    /// <summary>The rule for an expectation over the standard normal law (Golub and Welsch, 1969).</summary>
    public static GaussRule Hermite(int order) => HermiteRules.GetOrAdd(order, static count =>
    {
        Evd<double> system = Matrix<double>.Build
            .Dense(count, count, (i, j) => Math.Abs(i - j) == 1 ? Math.Sqrt(Math.Max(i, j)) : 0)
            .Evd(Symmetricity.Symmetric);
        return new GaussRule([.. system.EigenValues.Select(value => value.Real)], [.. system.EigenVectors.Row(0).Select(v => v * v)]);
    });

    /// <summary>The integral over an interval, for a Legendre rule.</summary>
    public double Integrate(Func<double, double> function, double low, double high)
    {
        double sum = 0;
        for (int i = 0; i < Nodes.Length; i++)
        {
            sum += Weights[i] * function(low + (Nodes[i] * (high - low)));
        }

        return sum * (high - low);
    }
}
