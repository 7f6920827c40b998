using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// The scale functions of a perturbed motion at one discount rate, and the transforms and means of its passage times.
/// W and Z grow like exp(rho x), so the textbook differences of them lose every digit. All is formed instead from the measure nu
/// of the decaying modes of W, which leaves positive terms only.
/// </summary>
internal sealed class ScaleMeasure
{
    private readonly PerturbedMotion motion;
    private readonly Lazy<Mode[]> modes;

    public ScaleMeasure(PerturbedMotion motion, double discount)
    {
        (this.motion, Discount, Root) = (motion, discount, motion.Root(discount));
        modes = new(FindModes);
    }

    public double Discount { get; }

    /// <summary>The Lundberg root, rho.</summary>
    public double Root { get; }

    /// <summary>exp(-rho x) W(x).</summary>
    public double ScaledW(double x) => Sum(u => -ComplexElementary.Expm1(-(u + Root) * x));

    /// <summary>exp(-rho x) Z(x).</summary>
    public double ScaledZ(double x) => (Math.Exp(-Root * x) * Transform(PassageKind.First, x)) + (Discount / Root * ScaledW(x));

    /// <summary>H = W' - rho W.</summary>
    public double H(double x) => Sum(u => (u + Root) * Decay(u, x));

    /// <summary>The discounted time spent at a level above the start, per unit of level.</summary>
    public double Potential(double x) => Sum(u => Decay(u, x));

    /// <summary>The same at a distance <paramref name="gap"/> below the level c, counted until c is first reached.</summary>
    public double TimeBelow(double c, double gap)
    {
        if (gap >= c)
        {
            return Math.Exp(-Root * (gap - c)) * ScaledW(c);
        }

        // The modes are in order of their rates, so the sum can stop where the rest have died out.
        (double sum, double last) = (0, modes.Value[0].Rate.Real + (50 / (c - gap)));
        foreach (Mode mode in modes.Value)
        {
            if (mode.Rate.Real > last)
            {
                break;
            }

            sum -= (mode.Weight * Decay(mode.Rate, c - gap) * ComplexElementary.Expm1(-(mode.Rate + Root) * gap)).Real;
        }

        return sum;
    }

    /// <summary>E exp(-discount time) for a passage over the distance c.</summary>
    public double Transform(PassageKind kind, double c)
    {
        double back = motion.ReturnDecay;
        return Discount == 0 ? 1 : kind switch
        {
            PassageKind.First => Discount * Sum(u => ((1 / u) + (1 / Root)) * Decay(u, c)),
            PassageKind.Last => Discount * Sum(u => back * Decay(u, c) / (u * (u + back))),
            PassageKind.ReflectedFirst => Transform(PassageKind.First, c) + (Discount * ReflectionGain(c)),
            _ => Discount * Sum(u => ((1 / u) + (1 / Root)) * back * Decay(u, c) / (u + back)),
        };
    }

    /// <summary>The mean time of a passage over the distance c. The discount rate must be 0.</summary>
    public double Mean(PassageKind kind, double c)
    {
        Complex Reached(Complex u) => -ComplexElementary.Expm1(-u * c);
        double Decaying(Func<Complex, Complex> term) => Sum(u => u == 0 ? 0 : term(u));
        double pastReturn = (c + (1 / Root)) / motion.MeanRate;
        return kind switch
        {
            PassageKind.First => (c / motion.MeanRate) + Decaying(u => ((1 / u) + (1 / Root)) * Reached(u)),
            PassageKind.Last =>
                (1 / (Root * motion.Derivatives(Root).First)) + pastReturn + Decaying(u => (Reached(u) / u) + (Decay(u, c) / (u + Root))),
            PassageKind.ReflectedFirst => Mean(PassageKind.First, c) - ReflectionGain(c),
            _ => pastReturn + Decaying(u => (1 / Root) + (Reached(u) / u)),
        };
    }

    /// <summary>The discounted chance that the level c is first reached without a jump.</summary>
    public double Creep(double c) => motion.Diffusion / 2 * H(c);

    /// <summary>
    /// The integral over gaps below c, beyond <paramref name="leastGap"/>, of the time spent there times a rate.
    /// The rate is given the gap's excess over that least one.
    /// </summary>
    public double OverGaps(
        double c, double leastGap, Func<double, double> rate, double mostGap = double.PositiveInfinity, double tolerance = 1e-10,
        double addedTo = 0)
    {
        double layer = 1 / Root;
        double jump = Math.Min(-1 / motion.Jumps.Edge, c);
        double end = Math.Min(mostGap, Math.Max(c, leastGap) + (45 * layer)) - leastGap;
        double top = c - leastGap;
        return Quadrature.Integrate(
            excess => rate(excess) is var value and not 0 ? value * TimeBelow(c, leastGap + excess) : 0,
            0,
            end,
            [layer, 8 * layer, jump, 8 * jump, 40 * jump, top - (8 * layer), top, top + (8 * layer)],
            tolerance,
            addedTo);
    }

    private static Complex Decay(Complex u, double x) => u.Imaginary == 0 ? Math.Exp(-u.Real * x) : ComplexElementary.Exp(-u * x);

    // The discounted time that reflection at the start saves: H/(rho (rho + H/W)).
    private double ReflectionGain(double c)
    {
        double h = H(c);
        return h / (Root * (Root + (h * Math.Exp(-Root * c) / ScaledW(c))));
    }

    private double Sum(Func<Complex, Complex> term)
    {
        double sum = 0;
        foreach (Mode mode in modes.Value)
        {
            sum += (mode.Weight * term(mode.Rate)).Real;
        }

        return sum;
    }

    // The weights must add up to 1/psi'(rho), since W starts from 0. That catches a missed root, and two that nearly coincide.
    private Mode[] FindModes()
    {
        Mode[] found = [.. motion.Jumps.Modes(motion, Discount), .. Discount == 0 ? [new Mode(0, 1 / motion.MeanRate)] : (Mode[])[]];
        return Math.Abs((found.Sum(mode => mode.Weight.Real) * motion.Derivatives(Root).First) - 1) < 1e-7
            ? [.. found.OrderBy(mode => mode.Rate.Real)]
            : throw new NotEstimableException(
                "The scale function of this process cannot be computed accurately, as where two of its roots coincide. "
                + "Change the discount rate or a rate of the jumps in its fourth digit.");
    }
}
