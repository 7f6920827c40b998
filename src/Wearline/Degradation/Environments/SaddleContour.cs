using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// The mean over a chain's reward A of an incomplete gamma function of shape A, by Hankel's integral
/// P(A, x) = 1/(2 pi i) times the integral of exp(x (z - 1)) z^-A dz/(z - 1). The path is Talbot's, z = r (phi cot phi + i phi).
/// Nowhere on it does the integrand exceed its value at z = r, so with r at the saddle point little cancels, even in a far tail.
/// </summary>
internal sealed class SaddleContour
{
    /// <summary>The least x r. With less, the path would have to run far out before the exponential ends it.</summary>
    public const double LeastReach = 6;

    private const int MaxNodes = 400_000;
    private const int MaxSearchSteps = 100;
    private const double Tolerance = 1e-8;

    private readonly RewardChain chain;
    private readonly RewardTransform transform;
    private readonly double time;
    private readonly double x;
    private readonly int side;
    private readonly double largestWeight;

    /// <param name="chain">The chain.</param>
    /// <param name="time">Up to which the reward is taken.</param>
    /// <param name="x">The distance to the threshold, in scales.</param>
    /// <param name="weighting">With a rate, the integral is the density of the life; with an integrated one, its cdf.</param>
    /// <param name="side">Without a weighting: 1 to pass right of the pole at 1, for the survival, and -1 for the cdf. Else 0.</param>
    public SaddleContour(RewardChain chain, double time, double x, Weighting weighting, int side)
    {
        (this.chain, this.time, this.x, this.side) = (chain, time, x, side);
        transform = new RewardTransform(chain, weighting, time);
        largestWeight = weighting == Weighting.None ? 1 : chain.Rates.Max() * (weighting == Weighting.Rate ? 1 : time);
    }

    /// <summary>The log of the integral.</summary>
    /// <param name="usualReward">A guess at A, from which the search for the saddle starts.</param>
    /// <param name="isMixed">Whether the chain has switched so often that the law of A has no narrow peak away from its bulk.</param>
    public double LogIntegral(double usualReward, bool isMixed)
    {
        (double u, double logPeak, double curvature) = FindSaddle(usualReward);
        if (double.IsNegativeInfinity(logPeak))
        {
            return logPeak;
        }

        // The trapezoid rule mistakes a reward for one that is 2 pi/step away, so the step must rule out any distant peak.
        double span = isMixed ? 0 : time * (chain.Rates.Max() - chain.Rates.Min());
        span = u > 0 ? Math.Min(span, DampedBeyond(u, logPeak)) : span;
        double step = Math.Min(Math.Min(Math.PI / 8, 1 / Math.Sqrt(curvature)), 4 * Math.PI / span);
        (double sum, double size) = Sum(u, logPeak, 0, step);
        double rounding = 1e-15 * (10 + (time * chain.Generator.Outflow.Max()) + Math.Abs(logPeak) + x);
        for (int halving = 0; halving < 16; halving++, step /= 2)
        {
            (double between, double betweenSize) = Sum(u, logPeak, step / 2, step);
            double change = Math.Abs(between - sum);
            (sum, size) = (sum + between, size + betweenSize);
            if (change <= (Tolerance * sum) + (rounding * size))
            {
                return Conclude(logPeak + Math.Log(sum * step / (2 * Math.PI)), logPeak, isSound: sum > 1e-11 * size);
            }
        }

        throw NoConvergence();
    }

    private static ConvergenceException NoConvergence() => new("The failure law under this environment", MaxNodes);

    // Where all is lost to cancellation, a value that is below the range of doubles anyway is still good enough.
    private static double Conclude(double log, double logPeak, bool isSound) =>
        isSound ? log : logPeak < -745 ? logPeak - 25 : throw NoConvergence();

    /// <summary>On a path right of 1, the reward from which r^-A leaves nothing that the sum could show.</summary>
    private double DampedBeyond(double u, double logPeak) =>
        (40 + (x * Elementary.Expm1(u)) - logPeak + Math.Log(largestWeight)) / u;

    /// <summary>ln r, the log of the integrand there without its slow factor, and the second derivative of that log.</summary>
    private (double U, double LogPeak, double Curvature) FindSaddle(double usualReward)
    {
        double most = time * chain.Rates.Max();
        double low = side > 0 ? 0 : Math.Log(LeastReach / x);
        double high = side < 0 ? 0 : Math.Max(low, Elementary.Log1p((most + LeastReach) / x));
        double u = Math.Log((usualReward + LeastReach) / x);
        u = side == 0 ? u : side * Math.Max(side * u, Elementary.Log1p(2 / Math.Sqrt(x)));
        u = u > low && u < high ? u : (low + high) / 2;
        for (int step = 0; step < MaxSearchSteps; step++)
        {
            (double value, double slope, double curvature) = Profile(u, most);
            (low, high) = slope < 0 ? (u, high) : (low, u);
            if (double.IsNegativeInfinity(value) || slope * slope < 0.3 * curvature || Math.Abs(slope) * (high - low) < 0.3)
            {
                return (u, value, curvature);
            }

            double next = u - (slope / curvature);
            u = next > low && next < high ? next : (low + high) / 2;
        }

        throw NoConvergence();
    }

    // One step along the imaginary axis gives both derivatives of the log transform.
    private (double Value, double Slope, double Curvature) Profile(double u, double most)
    {
        double step = 0.1 / (most + 1);
        Span<Complex> values = stackalloc Complex[RewardTransform.Width];
        Span<double> logScales = stackalloc double[RewardTransform.Width];
        transform.At([u, new Complex(u, step), u, u], values, logScales);
        double fall = logScales[0] - logScales[1] + Math.Log(values[0].Real / values[1].Magnitude);

        // The pole is made to repel the path, which keeps the two about two widths of the peak apart.
        double reach = x * Math.Exp(u);
        double near = side == 0 ? 0 : -1 / Elementary.Expm1(-u);
        return (
            (x * Elementary.Expm1(u)) + logScales[0] + Math.Log(values[0].Real),
            reach + (values[1].Phase / step) - (LeastReach * near),
            reach + Math.Clamp(2 * fall / (step * step), 0, most * most) + (LeastReach * near * (near - 1)));
    }

    /// <summary>The sum of the integrand, and of its size, at angles a step apart, until it has died away.</summary>
    private (double Sum, double Size) Sum(double u, double logPeak, double first, double step)
    {
        Span<Complex> logs = stackalloc Complex[RewardTransform.Width];
        Span<Complex> values = stackalloc Complex[RewardTransform.Width];
        Span<double> logScales = stackalloc double[RewardTransform.Width];
        (double sum, double size) = (0, 0);
        for (int node = 0; node < MaxNodes; node += RewardTransform.Width)
        {
            for (int lane = 0; lane < logs.Length; lane++)
            {
                double angle = Math.Min(first + ((node + lane) * step), 3.1);
                logs[lane] = new Complex(angle == 0 ? u : u + Math.Log(angle / Math.Sin(angle)), angle);
            }

            transform.At(logs, values, logScales);
            double last = 0;
            for (int lane = 0; lane < logs.Length; lane++)
            {
                Complex term = values[lane] * Kernel(logs[lane], logScales[lane] - logPeak);
                double magnitude = Math.Abs(term.Real) + Math.Abs(term.Imaginary);
                (sum, size, last) = (sum + term.Real, size + magnitude, lane < 2 ? 0 : last + magnitude);
            }

            if (last <= 1e-14 * size)
            {
                return (sum, size);
            }
        }

        throw NoConvergence();
    }

    /// <summary>All of the integrand but the transform, at ln z, with the half weight of the trapezoid rule's end.</summary>
    private Complex Kernel(Complex log, double logScale)
    {
        double angle = log.Imaginary;
        (double sine, double cosine) = Math.SinCos(angle);
        double grown = Elementary.Expm1(log.Real);
        double modulus = Math.Abs(grown) < 0.5 ? 1 + grown : Math.Exp(log.Real);
        double versine = cosine > 0 ? sine * sine / (1 + cosine) : 1 - cosine;
        var beyondOne = new Complex((grown * cosine) - versine, modulus * sine);
        Complex direction = angle == 0 ? modulus / 2 : modulus * new Complex(sine / angle, (1 / sine) - (cosine / angle));
        Complex slow = side != 0 ? side / beyondOne : beyondOne == 0 ? 1 : log / beyondOne;
        return Complex.Exp((x * beyondOne) + logScale) * (direction * slow);
    }
}
