using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// Inverts a Laplace transform in the level: the sum of weight times transform is the function at a distance, or a part of its mean
/// over a random distance. A random threshold then costs some more nodes, and not one inversion for each of its values.
/// </summary>
internal sealed record LevelRule(Complex[] Nodes, Complex[] Weights)
{
    /// <summary>The widest ratio of distances that share their nodes.</summary>
    private const double Ratio = 3;

    /// <summary>The chance of a band of distances, times the relative error of its rule, is about this.</summary>
    private const double Error = 5e-8;

    public static LevelRule At(double distance, int terms, double damping)
    {
        var euler = EulerInversion.OfComplex(distance, terms, damping);
        return new LevelRule(euler.Nodes, Array.ConvertAll(euler.Weights, weight => (Complex)weight));
    }

    /// <summary>One rule for each band of distances. Their sums add up to the mean.</summary>
    /// <param name="law">The law of the distance.</param>
    /// <param name="resolved">The terms that describe the function's peaks up to a distance.</param>
    /// <param name="unit">If given, the bands end at this times powers of 3, so that many laws have the same nodes.</param>
    public static LevelRule[] Over(DistanceLaw law, Func<double, int> resolved, double? unit = null)
    {
        List<LevelRule> rules = [];
        double top = law.Most * (1 + 1e-9);
        int power = unit is double size ? (int)Math.Ceiling(Math.Log(top / size, Ratio)) : 0;
        for (double high; (high = (unit ?? top) * Math.Pow(Ratio, power)) > law.Least; power--)
        {
            double low = Math.Max(high / Ratio, unit is null ? law.Least * (1 - 1e-9) : 0);
            if (law.Points(low, high).Sum(point => point.Chance) is var chance and > Error / 4)
            {
                double logAccuracy = Math.Clamp(3 * Math.Ceiling(Math.Log(chance / Error) / 3), 3, 16);
                int terms = (int)(resolved(high) * Math.Sqrt(logAccuracy / 16));
                rules.Add(Within(law, new FourierBand(low, high, terms, PassageInversion.LevelDamping, logAccuracy)));
            }
        }

        return [.. rules];
    }

    public static LevelRule Joined(LevelRule[] rules) =>
        new([.. rules.SelectMany(rule => rule.Nodes)], [.. rules.SelectMany(rule => rule.Weights)]);

    public Complex Sum(Func<int, Complex> transformAt)
    {
        Complex sum = 0;
        for (int j = 0; j < Nodes.Length; j++)
        {
            sum += Weights[j] * transformAt(j);
        }

        return sum;
    }

    // The weight of a node s carries the mean of exp(s distance) over the band, by panels that hold a wave and a half of the last node.
    private static LevelRule Within(DistanceLaw law, FourierBand band)
    {
        var means = new Complex[band.Count];
        double[] edges = Grid.Linear(band.Low, band.High, 2 + (int)(means.Length * (1 - (band.Low / band.High)) / 3));
        foreach ((double distance, double chance) in edges.Zip(edges.Skip(1), law.Points).SelectMany(points => points))
        {
            Complex term = chance * Math.Exp(band.Node(0).Real * distance);
            var turn = Complex.FromPolarCoordinates(1, band.Node(1).Imaginary * distance);
            for (int j = 0; j < means.Length; j++, term *= turn)
            {
                means[j] += term;
            }
        }

        Complex[] Mirrored(Func<int, Complex> upper) =>
            [.. Enumerable.Range(1 - means.Length, (2 * means.Length) - 1).Select(j => j < 0 ? Complex.Conjugate(upper(-j)) : upper(j))];
        return new LevelRule(Mirrored(band.Node), Mirrored(j => band.Weight(j) * means[j]));
    }
}
