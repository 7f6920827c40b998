using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// The first passage of a variance-gamma process. The Wiener-Hopf factor Psi(delta, s) = E exp(-s times the highest wear before an
/// exponential time of rate delta) is an integral along the imaginary axis, and (1 - Psi)/(delta s) is inverted in time and level.
/// </summary>
/// <param name="process">The model.</param>
/// <param name="distance">The wear until the threshold, or the median of that.</param>
/// <param name="law">The law of that wear, if the threshold is random.</param>
internal sealed class WienerHopfPassage(VarianceGammaProcess process, double distance, DistanceLaw? law = null)
{
    /// <summary>The work grows as the cube of the number of terms.</summary>
    private const int MostTerms = 120;

    /// <summary>The damping of a single inversion, which can bear more rounding than two.</summary>
    private const double LoneDamping = 23;

    private double MeanRate => (process.ShapeRate * process.Scale) - (process.RecoveryShapeRate * process.RecoveryScale);

    private double VarianceRate =>
        (process.ShapeRate * process.Scale * process.Scale) + (process.RecoveryShapeRate * process.RecoveryScale * process.RecoveryScale);

    // Rates that differ by rounding alone are balanced.
    private bool IsBalanced => Math.Abs(MeanRate) < 1e-12 * process.ShapeRate * process.Scale;

    private int Terms => TermsAt(distance);

    private LevelRule[] Rules => field ??= law is null
        ? [LevelRule.At(distance, 2 * Terms, PassageInversion.LevelDamping)]
        : LevelRule.Over(law, far => PassageInversion.PeakTerms(Math.Min(TermsAt(far), 4 * MostTerms)), process.Scale);

    private LevelRule[] LoneRules => law is null ? [LevelRule.At(distance, 2 * Terms, LoneDamping)] : Rules;

    /// <summary>A discount rate too small to matter within any life.</summary>
    private double Vanishing => 1e-11 * Math.Abs(MeanRate) / (distance + (VarianceRate / Math.Abs(MeanRate)));

    public Lifetime Law()
    {
        if ((Terms > MostTerms || (law is not null && TermsAt(law.AtScore(5)) > 4 * MostTerms)) && MeanRate > 0)
        {
            throw new NotEstimableException(
                "This life has a peak too sharp for the inversion behind a variance-gamma law, since the threshold is so many jumps away. "
                + $"The Wiener process of the same mean and variance has drift={Words.Number(MeanRate)}, "
                + $"volatility={Words.Number(Math.Sqrt(VarianceRate))}.");
        }

        double ever = MeanRate > 0 || IsBalanced ? 1 : Terms > MostTerms ? 0 : OverLevel([Vanishing], LoneRules, psi => 1 - psi)[0].Real;
        if (ever < 1e-4)
        {
            throw new NotEstimableException(
                "Recovery so outruns wear that fewer than one unit in ten thousand ever reaches the threshold, which is too few for the "
                + "inversion behind a variance-gamma law to say when.");
        }

        double reach = distance + (0.1 * process.Scale);
        (double typical, double spread) = (reach / (Math.Abs(MeanRate) + (0.1 * VarianceRate / reach)), SpreadAt(distance));
        if (law is not null)
        {
            // A round spread and one unit of time give the units of a fleet the same bands, and so the same factors.
            spread = Math.ScaleB(1, Math.ILogB(Math.Clamp(law.Spread, spread, 1)));
        }

        return new BandedLifetime(discounts => OverLevel(discounts, Rules, psi => 1 - psi), typical, spread, Mean, Math.Min(ever, 1))
        {
            Unit = law is null ? typical : 1 / process.ShapeRate,
        };
    }

    private double SpreadAt(double far) => Math.Min(1, Math.Sqrt(VarianceRate / (Math.Abs(MeanRate) * far)));

    private int TermsAt(double far) => PassageInversion.Terms(Exponent, far, SpreadAt(far));

    // The rules leave out the far tail of a random distance, whose share of the mean Wald's identity gives.
    private double Mean()
    {
        if (MeanRate <= 0 || IsBalanced)
        {
            return double.PositiveInfinity;
        }

        double leftOut = (law?.MeanOf(far => far) - Rules.Sum(rule => rule.Sum(j => 1 / (rule.Nodes[j] * rule.Nodes[j])).Real)) ?? 0;
        return (OverLevel([Vanishing], LoneRules, psi => psi)[0].Real / Vanishing) + (leftOut / MeanRate);
    }

    private Complex[] OverLevel(Complex[] discounts, LevelRule[] rules, Func<Complex, Complex> part)
    {
        Complex[][] bands = Chunks.Map(rules.Length, band => OverBand(discounts, rules[band], part));
        return [.. discounts.Select((_, k) => bands.Aggregate(Complex.Zero, (sum, band) => sum + band[k]))];
    }

    // For each discount rate, the inverse in the level of part(Psi)/s.
    private Complex[] OverBand(Complex[] discounts, LevelRule level, Func<Complex, Complex> part)
    {
        Complex[][] factors = law is null ? Factors(discounts, level) : process.Factors.GetOrAdd(
            (discounts[0].Real, discounts.Length, level.Nodes[0].Real, level.Nodes.Length),
            _ => new(() => Factors(discounts, level))).Value;
        Complex[] weights = [.. level.Weights.Zip(level.Nodes, (weight, s) => weight / s)];
        return Array.ConvertAll(
            factors, row => row.Zip(weights).Aggregate(Complex.Zero, (sum, one) => sum + (part(one.First) * one.Second)));
    }

    // Psi, by discount rate and node of the level. All come from one matrix product, taken a few nodes at a time to stay in the cache.
    private Complex[][] Factors(Complex[] discounts, LevelRule level)
    {
        (double[] heights, double[] widths) = Axis(discounts, level);
        Complex[] exponents = Array.ConvertAll(heights, y => Exponent(new Complex(0, y)));
        Row[] logs = Array.ConvertAll(discounts, delta =>
        {
            Complex inverse = -1 / delta;
            return new Row(heights.Length, i => -ComplexElementary.Log1p(exponents[i] * inverse));
        });
        Complex[][] factors = Array.ConvertAll(discounts, _ => new Complex[level.Nodes.Length]);
        foreach ((int Index, Complex Node)[] some in level.Nodes.Index().Chunk(8))
        {
            Row Kernel(Complex s) => new(heights.Length, i => widths[i] * s / (heights[i] * new Complex(heights[i] - s.Imaginary, s.Real)));
            Row[] kernels = Array.ConvertAll(some, one => Kernel(one.Node));
            for (int k = 0; k < logs.Length; k++)
            {
                for (int j = 0; j < some.Length; j++)
                {
                    factors[k][some[j].Index] = ComplexElementary.Exp(kernels[j].Dot(logs[k]) / (2 * Math.PI));
                }
            }
        }

        return factors;
    }

    private Complex Exponent(Complex s) => (-process.ShapeRate * ComplexElementary.Log1p(process.Scale * s))
        - (process.RecoveryShapeRate * ComplexElementary.Log1p(-process.RecoveryScale * s));

    // Midpoints in y = y0 sinh w. Past the last feature of the integrand the steps in w grow, to cover its slow tail cheaply.
    private (double[] Heights, double[] Widths) Axis(Complex[] discounts, LevelRule level)
    {
        double discount = discounts[0].Real;
        (double large, double small) = (Math.Max(process.Scale, process.RecoveryScale), Math.Min(process.Scale, process.RecoveryScale));
        double nearestZero = discount / (Math.Abs(MeanRate) + Math.Sqrt(VarianceRate * discount));
        double y0 = Math.Min(Math.Min(level.Nodes[0].Real, 1 / large), nearestZero) / 2;
        double last = Math.Log(Math.Max(level.Nodes[0].Magnitude, 1 / small) / y0) + 1.5;

        // The step follows the furthest node that counts, and a band's filter leaves little of its last third.
        double step = 1 / (EulerInversion.Averaged + Math.Max(level.Nodes.Length / (law is null ? 2.0 : 3), discounts.Length / 1.5));
        double ramp = 20 * step;
        (List<double> heights, List<double> widths) = ([], []);
        for (double u = step / 2, w = 0; w < last + 38; u += step)
        {
            (double rising, double falling) = (Math.Exp((u - last) / ramp), Math.Exp((-u - last) / ramp));
            w = u + (ramp * (rising - falling));
            double width = step * (1 + rising + falling) * y0 * Math.Cosh(w);
            heights.AddRange([y0 * Math.Sinh(w), -y0 * Math.Sinh(w)]);
            widths.AddRange([width, width]);
        }

        return ([.. heights], [.. widths]);
    }

    /// <summary>Complex numbers with their parts apart, padded with zeros to whole vectors.</summary>
    private sealed class Row
    {
        private readonly double[] real;
        private readonly double[] imaginary;

        public Row(int count, Func<int, Complex> entry)
        {
            int length = count + Vector<double>.Count - (count % Vector<double>.Count);
            (real, imaginary) = (new double[length], new double[length]);
            for (int i = 0; i < count; i++)
            {
                Complex value = entry(i);
                (real[i], imaginary[i]) = (value.Real, value.Imaginary);
            }
        }

        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization)]
        public Complex Dot(Row other)
        {
            (Vector<double> x, Vector<double> y) = (Vector<double>.Zero, Vector<double>.Zero);
            for (int i = 0; i < real.Length; i += Vector<double>.Count)
            {
                (Vector<double> a, Vector<double> b) = (new(real, i), new(imaginary, i));
                (Vector<double> c, Vector<double> d) = (new(other.real, i), new(other.imaginary, i));
                x += (a * c) - (b * d);
                y += (a * d) + (b * c);
            }

            return new Complex(Vector.Sum(x), Vector.Sum(y));
        }
    }
}
