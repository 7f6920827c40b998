using System.Numerics;

namespace Wearline.Degradation;

/// <summary>The jumps of a gamma process: Q(dz) = alpha exp(-z/xi)/z dz.</summary>
internal sealed class GammaJumps(double alpha, double xi) : JumpLaw
{
    public double ShapeRate => alpha;

    public override double Edge => -1 / xi;

    public override Complex Exponent(Complex s) => alpha * ComplexElementary.Log1p(xi * s);

    public override Complex Slope(Complex s) => alpha * xi / (1 + (xi * s));

    public override (double First, double Second) Derivatives(double s)
    {
        double size = xi / (1 + (xi * s));
        return (alpha * size, -alpha * size * size);
    }

    public override double Density(double size) => alpha * Math.Exp(-size / xi) / size;

    public override double RateAbove(double size, double decay = 0) =>
        alpha * Math.Exp(-size / xi) * ExponentialIntegral.Scaled((decay + (1 / xi)) * size);

    public override double Sample(double time, Random random) => xi * random.NextGamma(alpha * time);

    // One pole below 1/xi, and a density on the cut beyond it, integrated in y = ln(xi u - 1).
    public override IEnumerable<Mode> Modes(PerturbedMotion motion, double discount)
    {
        double Smooth(double u) => u * (motion.Drift + (motion.Diffusion * u / 2));
        if (discount > 0)
        {
            // The pole can be within rounding of 1/xi, so w = -ln(1 - xi u) is sought.
            double RateAt(double w) => -Elementary.Expm1(-w) / xi;
            double w = Roots.OfIncreasing(x => Smooth(RateAt(x)) + (alpha * x) - discount, discount / alpha);
            double gap = Math.Exp(-w);
            yield return new Mode(RateAt(w), gap / (((motion.Drift + (motion.Diffusion * RateAt(w))) * gap) + (alpha * xi)));
        }

        double RealPart(double y) => (Smooth((1 + Math.Exp(y)) / xi) - discount) / alpha - y;
        double[] edges = PanelEdges(RealPart, 22 + Math.Log(Math.Max(1, xi * motion.Root(discount))));
        GaussRule rule = GaussRule.Legendre(14);
        foreach ((double from, double to) in edges.Zip(edges.Skip(1)))
        {
            foreach ((double node, double weight) in rule.Nodes.Zip(rule.Weights))
            {
                double y = double.Lerp(from, to, node);
                double p = RealPart(y);
                yield return new Mode(
                    (1 + Math.Exp(y)) / xi, weight * (to - from) * Math.Exp(y) / (xi * alpha * ((p * p) + (Math.PI * Math.PI))));
            }
        }
    }

    // The real part is convex, so it has at most two zeros; the density peaks sharply there, and panels shrink towards them.
    private static double[] PanelEdges(Func<double, double> realPart, double last)
    {
        const double First = -42;
        List<double> edges = [.. Grid.Linear(First, -22, 6), .. Grid.Linear(-22, last, (int)last + 24)];
        double lowest = edges.MinBy(realPart);
        foreach (double end in new[] { First, last }.Where(end => realPart(lowest) < 0 && realPart(end) > 0))
        {
            double zero = Roots.Between(realPart, lowest, end);
            double width = 2e-6 / Math.Abs(realPart(zero + 1e-6) - realPart(zero - 1e-6));
            for (double distance = Math.Max(width, 1e-13); distance < 1; distance *= 2)
            {
                edges.AddRange([zero - distance, zero + distance]);
            }
        }

        return [.. edges.Distinct().Order()];
    }
}
