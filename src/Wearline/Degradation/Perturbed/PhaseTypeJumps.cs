using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>Poisson jumps whose size is the time that a Markov chain, with start a and rates T, takes to be absorbed.</summary>
internal sealed class PhaseTypeJumps : JumpLaw
{
    private const int MostPhases = 40;

    private readonly double rate;
    private readonly double[] start;
    private readonly double[] moves;
    private readonly double[] exits;
    private readonly double[] ones;
    private readonly int order;

    public PhaseTypeJumps(double rate, double[] start, double[][] generator)
    {
        (this.rate, this.start, order) = (rate, start, start.Length);
        Check(start, generator);
        moves = [.. generator.SelectMany(row => row)];
        exits = Array.ConvertAll(generator, row => Math.Max(0, -row.Sum()));
        ones = Array.ConvertAll(start, _ => 1.0);
        Edge = FindEdge();
    }

    public override double Edge { get; }

    public override double Lean => Math.Min(0.4, 1.2 / order);

    public override Complex Exponent(Complex s) => rate * s * Resolvent(s, ones, 1);

    public override Complex Slope(Complex s) => rate * Resolvent(s, exits, 2);

    public override (double First, double Second) Derivatives(double s) => (Slope(s).Real, -2 * rate * Resolvent(s, exits, 3).Real);

    public override double Density(double size) => rate * PhasesAt(size).Zip(exits, (chance, exit) => chance * exit).Sum();

    public override double RateAbove(double size, double decay = 0) => rate * Resolvent(decay, exits, 1, PhasesAt(size)).Real;

    public override double Sample(double time, Random random)
    {
        double sum = 0;
        Require.That(rate * time < 1e7, rate * time, "The mean number of jumps in one simulated step", "below ten million");
        for (int jumps = Poisson.Sample(random, rate * time); jumps > 0; jumps--)
        {
            for (int phase = Math.Min(Pick(start, -1, random.NextDouble()), order - 1); phase < order;)
            {
                double leaving = -moves[phase * (order + 1)];
                sum += random.NextExponential() / leaving;
                phase = Pick(moves.AsSpan(phase * order, order), phase, leaving * random.NextDouble());
            }
        }

        return sum;
    }

    // The roots of psi = discount are the eigenvalues of one matrix. A redundant chain adds false ones, which Newton's method exposes.
    public override IEnumerable<Mode> Modes(PerturbedMotion motion, double discount)
    {
        double unit = motion.Root(discount);
        Matrix<double> matrix = Matrix<double>.Build.Dense(order + 2, order + 2);
        matrix.SetSubMatrix(2, 2, Matrix<double>.Build.DenseOfRowMajor(order, order, moves) / unit);
        double weight = 2 / (motion.Diffusion * unit * unit);
        (matrix[0, 1], matrix[1, 0], matrix[1, 1]) = (1, weight * (rate + discount), weight * motion.Drift * unit);
        for (int i = 0; i < order; i++)
        {
            (matrix[1, i + 2], matrix[i + 2, 0]) = (-weight * rate * start[i], exits[i] / unit);
        }

        List<Complex> roots = [];
        foreach (Complex guess in matrix.Evd().EigenValues.OrderByDescending(value => value.Real).Skip(discount > 0 ? 1 : 2))
        {
            if (motion.Polish(guess * unit, discount) is Complex root && (root - (guess * unit)).Magnitude < 1e-3 * (root.Magnitude - Edge)
                && root.Real < (discount > 0 ? 0 : 1e-9 * Edge) && roots.All(other => (other - root).Magnitude > 1e-10 * root.Magnitude))
            {
                roots.Add(root);
            }
        }

        return roots.Select(root => new Mode(-root, -1 / motion.Slope(root)));
    }

    private static void Check(double[] start, double[][] generator)
    {
        Require.That(start.Length is >= 1 and <= MostPhases, start.Length, "The number of phases", $"from 1 to {MostPhases}");
        Array.ForEach(start, chance => Require.Probability(chance, "Each entry of jump_start"));
        Require.That(Math.Abs(start.Sum() - 1) < 1e-9, start.Sum(), "The sum of jump_start", "1");
        if (generator.Length != start.Length || generator.Any(row => row.Length != start.Length))
        {
            throw new InputException($"jump_phases must be {start.Length} rows of {start.Length} rates, one for each entry of jump_start.");
        }

        foreach ((int i, double[] row) in generator.Index())
        {
            Require.That(row[i] < 0 && double.IsFinite(row[i]), row[i], "Each diagonal entry of jump_phases", "below 0");
            Array.ForEach([.. row.Where((_, j) => j != i)], entry => Require.NonNegative(entry, "Each other entry of jump_phases"));
            Require.That(row.Sum() <= -1e-12 * row[i], row.Sum(), $"The sum of row {i + 1} of jump_phases", "0 or less");
        }
    }

    // The index at which the weights, one left out, add up past a draw; their number if they never do.
    private static int Pick(ReadOnlySpan<double> weights, int skipped, double draw)
    {
        int index = 0;
        while (index < weights.Length && (index == skipped || (draw -= weights[index]) >= 0))
        {
            index++;
        }

        return index;
    }

    // sI - T has positive pivots exactly where s is right of every eigenvalue, which is a safer test than finding them.
    private double FindEdge()
    {
        var factors = new Complex[order * order];
        bool IsRight(double s)
        {
            Factor(s, factors);
            return Enumerable.Range(0, order).All(i => factors[i * (order + 1)].Real > 0);
        }

        double slowest = -Enumerable.Range(0, order).Max(i => moves[i * (order + 1)]);
        return IsRight(-1e-12 * slowest)
            ? -Roots.OfIncreasing(decay => IsRight(-decay) ? -1 : 1, slowest / 2)
            : throw new InputException("Under jump_phases a jump can go on for ever. Let some row that every phase leads to sum below 0.");
    }

    private double[] PhasesAt(double size)
    {
        double[] chances = new double[order * order];
        double scale = Math.Exp(MatrixExponential.Scaled(moves, order, size, chances, new double[MatrixExponential.WorkLength(order)]));
        return [.. start.Select((_, j) => scale * start.Select((chance, i) => chance * chances[(i * order) + j]).Sum())];
    }

    // left (sI - T)^-power right, where left is the start by default.
    private Complex Resolvent(Complex s, double[] right, int power, double[]? left = null)
    {
        Span<Complex> factors = stackalloc Complex[order * order];
        Span<Complex> x = stackalloc Complex[order];
        Factor(s, factors);
        for (int i = 0; i < order; i++)
        {
            x[i] = right[i];
        }

        for (; power > 0; power--)
        {
            Solve(factors, x);
        }

        Complex sum = 0;
        for (int i = 0; i < order; i++)
        {
            sum += (left ?? start)[i] * x[i];
        }

        return sum;
    }

    // LU of sI - T in place. Zeros are passed over, so the usual triangular chain costs no elimination.
    private void Factor(Complex s, Span<Complex> a)
    {
        for (int i = 0; i < a.Length; i++)
        {
            a[i] = i % (order + 1) == 0 ? s - moves[i] : -moves[i];
        }

        for (int k = 0; k < order; k++)
        {
            for (int i = k + 1; i < order; i++)
            {
                Complex ratio = a[(i * order) + k] == 0 ? 0 : a[(i * order) + k] /= a[k * (order + 1)];
                for (int j = k + 1; j < order && ratio != 0; j++)
                {
                    a[(i * order) + j] -= ratio * a[(k * order) + j];
                }
            }
        }
    }

    private void Solve(ReadOnlySpan<Complex> factors, Span<Complex> x)
    {
        for (int i = 1; i < order; i++)
        {
            for (int j = 0; j < i; j++)
            {
                x[i] -= factors[(i * order) + j] * x[j];
            }
        }

        for (int i = order - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < order; j++)
            {
                x[i] -= factors[(i * order) + j] * x[j];
            }

            x[i] /= factors[i * (order + 1)];
        }
    }
}
