namespace Wearline.Degradation;

/// <summary>How the wear at an age scatters around a free-form trend.</summary>
internal enum FreeForm
{
    /// <summary>Gamma, with the trend as its shape.</summary>
    Gamma,

    /// <summary>Normal, with a variance in proportion to the trend.</summary>
    Clock,

    /// <summary>Normal, with a variance in proportion to the age.</summary>
    Trend,
}

/// <summary>
/// The maximum of the pseudo-likelihood, which takes all readings as independent (Wellner and Zhang, 2000; Paroissin, 2015, section
/// 6.1.2). Each form needs one isotonic regression and at most one root.
/// </summary>
/// <param name="Form">The law around the trend.</param>
/// <param name="Ages">The knots.</param>
/// <param name="Values">The trend at each.</param>
/// <param name="Dispersion">The gamma scale, or the variance for each unit of the trend or of age.</param>
internal sealed record FreeTrendEstimate(FreeForm Form, double[] Ages, double[] Values, double Dispersion)
{
    private const int MaxSteps = 100;

    /// <summary>The mean wear at each knot.</summary>
    public double[] Means => Form == FreeForm.Gamma ? Array.ConvertAll(Values, shape => shape * Dispersion) : Values;

    public static FreeTrendEstimate Of(FreeForm form, KnotSums[] knots)
    {
        double[] Rising(Func<KnotSums, double> total, Func<KnotSums, double> weight) =>
            Isotonic.Fit([.. knots.Select(knot => total(knot) / knot.Count)], [.. knots.Select(weight)]);
        (double[] values, double dispersion) = form switch
        {
            FreeForm.Gamma => OfGamma(knots, Rising(knot => knot.Logs, knot => knot.Count)),
            FreeForm.Clock => OfClock(knots, Rising(knot => knot.Squares, knot => knot.Count)),
            _ => OfTrend(knots, Rising(knot => knot.Sum, knot => knot.Count / knot.Age)),
        };
        return new FreeTrendEstimate(form, Array.ConvertAll(knots, knot => knot.Age), values, dispersion);
    }

    /// <summary>The trend at any age. Past the last knot, which only a resample asks for, it keeps its mean slope.</summary>
    public double At(double age)
    {
        int next = Array.FindIndex(Ages, knot => knot >= age);
        return next < 0 ? Values[^1] * age / Ages[^1]
            : next == 0 ? Values[0] * age / Ages[0]
            : double.Lerp(Values[next - 1], Values[next], (age - Ages[next - 1]) / (Ages[next] - Ages[next - 1]));
    }

    /// <summary>The sum of the log densities of some readings, each taken alone.</summary>
    public double PseudoLogLikelihood(KnotSums[] knots) => knots.Sum(knot =>
    {
        double value = At(knot.Age);
        return Form == FreeForm.Gamma
            ? ((value - 1) * knot.Logs) - (knot.Sum / Dispersion)
                - (knot.Count * (GammaFunctions.LogGamma(value) + (value * Math.Log(Dispersion))))
            : (knot.Count * Gaussian.LogDensity(0, Variance(knot.Age, value))) - (Misfit(knot, value) / (2 * Variance(knot.Age, value)));
    });

    private static NotEstimableException NoScatter() => new(
        "The readings at each age do not scatter around one rising curve, so the dispersion cannot be estimated. Add units read at "
        + $"common ages, or give fewer {OptionId.Knots}.");

    private static NotEstimableException NoTrend() => new("On the whole the readings show no wear, so there is no trend to estimate.");

    private static double Misfit(KnotSums knot, double mean) => knot.Squares - (mean * ((2 * knot.Sum) - (knot.Count * mean)));

    private static double Total(KnotSums[] knots, IEnumerable<double> values) =>
        knots.Zip(values, (knot, value) => knot.Count * value).Sum();

    private static (double[], double) OfGamma(KnotSums[] knots, double[] meanLogs)
    {
        double total = knots.Sum(knot => knot.Sum);
        double excess = total - Total(knots, meanLogs.Select(Math.Exp));
        double[] Shapes(double scale) => Array.ConvertAll(meanLogs, log => InverseDigamma(log - Math.Log(scale)));
        double scale = excess > 1e-11 * total
            ? Roots.OfIncreasing(xi => (xi * Total(knots, Shapes(xi)) / total) - 1, 2 * excess / knots.Sum(knot => knot.Count))
            : throw NoScatter();
        return (Shapes(scale), scale);
    }

    private static (double[], double) OfClock(KnotSums[] knots, double[] meanSquares)
    {
        double total = knots.Sum(knot => knot.Sum);
        double excess = Total(knots, meanSquares.Select(Math.Sqrt)) - total;
        double[] Clocks(double variance) =>
            Array.ConvertAll(meanSquares, square => 2 * square / (variance + Math.Sqrt((variance * variance) + (4 * square))));
        double variance = !(total > 0) ? throw NoTrend()
            : excess > 1e-11 * total && meanSquares[0] > 0
                ? Roots.OfIncreasing(v => 1 - (Total(knots, Clocks(v)) / total), 2 * excess / knots.Sum(knot => knot.Count))
            : throw NoScatter();
        return (Clocks(variance), variance);
    }

    private static (double[], double) OfTrend(KnotSums[] knots, double[] rising)
    {
        double[] means = Array.ConvertAll(rising, mean => Math.Max(mean, 0));
        double misfit = knots.Zip(means, (knot, mean) => Misfit(knot, mean) / knot.Age).Sum();
        return !(means[^1] > 0) ? throw NoTrend()
            : misfit > 1e-11 * knots.Sum(knot => knot.Squares / knot.Age) ? (means, misfit / knots.Sum(knot => knot.Count))
            : throw NoScatter();
    }

    // Newton's method from Minka's start.
    private static double InverseDigamma(double target)
    {
        double x = target >= -2.22 ? Math.Exp(target) + 0.5 : -1 / (target + MathNet.Numerics.Constants.EulerMascheroni);
        for (int step = 0; step < MaxSteps; step++)
        {
            double move = (Math.Log(x) - GammaFunctions.LogMinusDigamma(x) - target) / GammaFunctions.Trigamma(x);
            x -= move;
            if (Math.Abs(move) < 1e-9 * x)
            {
                return x;
            }
        }

        throw new ConvergenceException("The inverse of the digamma function", MaxSteps);
    }

    public double Variance(double age, double value) => Dispersion * (Form == FreeForm.Clock ? value : age);
}
