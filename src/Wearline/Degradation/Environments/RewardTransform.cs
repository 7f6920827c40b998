using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Wearline.Degradation;

/// <summary>What multiplies exp(-s A(t)) inside the mean that a <see cref="RewardTransform"/> takes.</summary>
internal enum Weighting
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>The rate of reward at t.</summary>
    Rate,

    /// <summary>The rate, with the mean then integrated over time. This is (1 - the plain mean)/s, without the subtraction.</summary>
    IntegratedRate,
}

/// <summary>
/// The Laplace transform of a chain's reward A(t) at complex points s, from exp(t (G - s R)). Four points share one
/// scaling and squaring, each in a lane of a vector.
/// </summary>
internal sealed class RewardTransform
{
    public const int Width = 4;

    private const double ShortNorm = 0.25;
    private const int TaylorTerms = 12;

    private readonly RewardChain chain;
    private readonly Weighting weighting;
    private readonly double time;
    private readonly int order;
    private readonly Lanes[] diagonal;
    private Lanes[] power;
    private Lanes[] scratch;

    public RewardTransform(RewardChain chain, Weighting weighting, double time)
    {
        (this.chain, this.weighting, this.time) = (chain, weighting, time);
        order = chain.Size + (weighting == Weighting.IntegratedRate ? 1 : 0);
        (diagonal, power, scratch) = (new Lanes[order], new Lanes[order * order], new Lanes[order * order]);
    }

    /// <summary>Writes the transform at four points, each as a value times exp(a real scale).</summary>
    public void At(ReadOnlySpan<Complex> points, Span<Complex> values, Span<double> logScales)
    {
        var s = new Lanes(
            Vector256.Create(points[0].Real, points[1].Real, points[2].Real, points[3].Real),
            Vector256.Create(points[0].Imaginary, points[1].Imaginary, points[2].Imaginary, points[3].Imaginary));
        double size = Math.Max(Math.Max(s.Size[0], s.Size[1]), Math.Max(s.Size[2], s.Size[3]));
        double norm = time * ((2 * chain.Generator.Outflow.Max()) + (size * chain.Rates.Max()));
        int halvings = (int)Math.Clamp(Math.Ceiling(Math.Log2(norm / ShortNorm)), 0, 1100);

        // Without squarings to spread it, a state that is many jumps away needs that many more terms.
        ShortStep(s, Math.ScaleB(time, -halvings), TaylorTerms + (halvings < 3 ? order : 0));
        Vector256<double> exponent = Vector256<double>.Zero;
        for (; halvings > 0; halvings--)
        {
            exponent = exponent + exponent + Square();
        }

        Lanes mean = Mean();
        for (int lane = 0; lane < Width; lane++)
        {
            (values[lane], logScales[lane]) = (new Complex(mean.Real[lane], mean.Imaginary[lane]), exponent[lane] * Elementary.LogTwo);
        }
    }

    /// <summary>Horner's rule for the Taylor series, using that the matrix is sparse and is real off its diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShortStep(Lanes s, double step, int terms)
    {
        Array.Clear(power);
        for (int i = 0; i < order; i++)
        {
            diagonal[i] = i < chain.Size ? (s * -chain.Rates[i]) + (Lanes.One * -chain.Generator.Outflow[i]) : default;
            power[i * (order + 1)] = Identity(i);
        }

        for (int term = terms; term >= 1; term--)
        {
            double factor = step / term;
            for (int i = 0; i < order; i++)
            {
                Lanes own = diagonal[i] * factor;
                for (int cell = i * order; cell < (i + 1) * order; cell++)
                {
                    scratch[cell] = own * power[cell];
                }

                scratch[i * (order + 1)] += Identity(i);
            }

            foreach (Jump jump in chain.Generator.Jumps)
            {
                for (int j = 0; j < order; j++)
                {
                    scratch[(jump.From * order) + j] += power[(jump.To * order) + j] * (jump.Rate * factor);
                }
            }

            // The extra column collects the reward.
            for (int i = 0; i < chain.Size && order > chain.Size; i++)
            {
                scratch[(i * order) + chain.Size] += Lanes.One * (chain.Rates[i] * factor);
            }

            (power, scratch) = (scratch, power);
        }
    }

    // Under a weighting, a state that will never earn again adds nothing. Left in, its entry of 1 could make all others underflow.
    private Lanes Identity(int state) => weighting == Weighting.Rate && !chain.MayEarn[state] ? default : Lanes.One;

    /// <summary>Squares the matrix, divides it by a power of two that keeps it near 1, and returns that power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<double> Square()
    {
        Vector256<double> largest = Vector256.Create(1e-300);
        for (int row = 0; row < power.Length; row += order)
        {
            for (int j = 0; j < order; j++)
            {
                Lanes sum = default;
                for (int k = 0; k < order; k++)
                {
                    sum += power[row + k] * power[(k * order) + j];
                }

                scratch[row + j] = sum;
                largest = Vector256.MaxNative(largest, sum.Size);
            }
        }

        Vector256<long> bits = largest.AsInt64() >>> 52;
        Vector256<double> reciprocal = ((Vector256.Create(2046L) - bits) << 52).AsDouble();
        for (int cell = 0; cell < power.Length; cell++)
        {
            power[cell] = new Lanes(scratch[cell].Real * reciprocal, scratch[cell].Imaginary * reciprocal);
        }

        return Vector256.ConvertToDouble(bits - Vector256.Create(1023L));
    }

    private Lanes Mean()
    {
        Lanes mean = default;
        for (int i = 0; i < chain.Size; i++)
        {
            for (int j = order > chain.Size ? chain.Size : 0; j < order; j++)
            {
                mean += power[(i * order) + j] * (chain.Start[i] * (weighting == Weighting.Rate ? chain.Rates[j] : 1));
            }
        }

        return mean;
    }

    private readonly struct Lanes(Vector256<double> real, Vector256<double> imaginary)
    {
        public readonly Vector256<double> Real = real;
        public readonly Vector256<double> Imaginary = imaginary;

        public static Lanes One => new(Vector256<double>.One, Vector256<double>.Zero);

        public Vector256<double> Size => Vector256.Abs(Real) + Vector256.Abs(Imaginary);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes operator +(Lanes a, Lanes b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes operator *(Lanes a, double b) => new(a.Real * b, a.Imaginary * b);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes operator *(Lanes a, Lanes b) =>
            new((a.Real * b.Real) - (a.Imaginary * b.Imaginary), (a.Real * b.Imaginary) + (a.Imaginary * b.Real));
    }
}
