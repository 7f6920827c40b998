namespace Wearline.Degradation;

/// <summary>
/// The law of a chain's reward over a span, by uniformization (Sericola, 2000). It has an atom at each distinct rate, and between two
/// rates a density that is a Poisson mixture of Bernstein polynomials, whose coefficients serve every span.
/// </summary>
internal sealed class RewardLaw
{
    private const int MostSteps = 3000;

    private readonly RewardChain chain;
    private readonly double[] weights;
    private readonly double[] levels;
    private readonly double pace;
    private readonly Recurrence above;
    private readonly Recurrence below;
    private readonly Lock growing = new();

    // By number of steps less one, then band: the differences of the recurrence along k.
    private readonly List<double[][]> coefficients = [];

    /// <param name="chain">The chain.</param>
    /// <param name="weights">Each path counts with the weight of the state in which it ends.</param>
    public RewardLaw(RewardChain chain, double[] weights)
    {
        (this.chain, this.weights) = (chain, weights);
        levels = [.. chain.Rates.Distinct().Order()];
        pace = chain.Generator.Outflow.Max();
        (above, below) = (new Recurrence(this, isComplement: false), new Recurrence(this, isComplement: true));
    }

    /// <summary>ln E[weight exp(logFunction(reward))].</summary>
    public double LogMean(double span, Func<double, double> logFunction)
    {
        double sum = levels.Aggregate(
            double.NegativeInfinity, (atoms, level) => Elementary.LogAdd(atoms, LogAtom(level, span) + logFunction(level * span)));
        for (int band = 0; band + 1 < levels.Length && pace * span > 0; band++)
        {
            double[] polynomial = Density(band, pace * span);
            (double low, double high) = (levels[band] * span, levels[band + 1] * span);
            sum = Elementary.LogAdd(sum, LogQuadrature.Integrate(
                y => Math.Log(Bernstein(polynomial, y)) + logFunction(double.Lerp(low, high, y)), Grid.Linear(0, 1, 5)));
        }

        return sum;
    }

    // The binomial weights are built outward from their mode, relative to it.
    private static double Bernstein(double[] polynomial, double y)
    {
        int n = polynomial.Length - 1;
        int mode = Math.Min(n, (int)((n + 1) * y));
        (double sum, double total, double weight) = (polynomial[mode], 1, 1);
        for (int k = mode; k < n && weight > 1e-290; k++)
        {
            weight *= (n - k) * y / ((k + 1) * (1 - y));
            (sum, total) = (sum + (weight * polynomial[k + 1]), total + weight);
        }

        weight = 1;
        for (int k = mode; k > 0 && weight > 1e-290; k--)
        {
            weight *= k * (1 - y) / ((n - k + 1) * y);
            (sum, total) = (sum + (weight * polynomial[k - 1]), total + weight);
        }

        return sum / total;
    }

    private double LogAtom(double level, double span)
    {
        int size = chain.Size;
        bool Holds(int state) => chain.Rates[state] == level;
        double[] exits = new double[size];
        Array.ForEach(chain.Generator.Jumps, jump => exits[jump.From] += Holds(jump.To) ? 0 : jump.Rate);
        int[] states = [.. Enumerable.Range(0, size).Where(Holds)];
        IEnumerable<Jump> within = chain.Generator.Jumps.Where(jump => Holds(jump.From) && Holds(jump.To))
            .Select(jump => new Jump(Array.IndexOf(states, jump.From), Array.IndexOf(states, jump.To), jump.Rate));
        Passage passage = Passage.Over(new Generator(states.Length, within), Array.ConvertAll(states, state => exits[state]), span);
        double[] ends = Array.ConvertAll(states, state => weights[state]);
        return passage.LogScale + Math.Log(states.Select((state, i) => chain.Start[state] * Spans.Dot(passage.Row(i), ends)).Sum());
    }

    /// <summary>The Poisson mixture as one polynomial, by raising the degree of the sum so far before each term is added.</summary>
    private double[] Density(int band, double meanSteps)
    {
        double steps = meanSteps + (10 * Math.Sqrt(meanSteps)) + 25 + chain.Size;
        double[][][] table = Table(steps <= MostSteps ? (int)steps : throw new ConvergenceException("The law of the exposure", MostSteps));
        double[] sum = new double[table.Length];
        for (int n = 0; n < table.Length; n++)
        {
            for (int k = n; k >= 1; k--)
            {
                sum[k] = ((k * sum[k - 1]) + ((n - k) * sum[k])) / n;
            }

            Spans.AddScaled(sum.AsSpan(0, n + 1), meanSteps * Math.Exp(GammaFunctions.LogPoissonTerm(n, meanSteps)), table[n][band]);
        }

        return sum;
    }

    private double[][][] Table(int steps)
    {
        // Each difference is taken in whichever of the recurrence and its complement is the smaller, and so keeps its digits.
        double Difference(int band, int k) => chain.Start.Select((chance, i) => chance * Math.Max(0, above[band, k, i] < below[band, k, i]
            ? above[band, k, i] - above[band, k + 1, i]
            : below[band, k + 1, i] - below[band, k, i])).Sum();
        lock (growing)
        {
            while (coefficients.Count < steps)
            {
                above.Advance();
                below.Advance();
                coefficients.Add([.. Enumerable.Range(0, levels.Length - 1)
                    .Select(band => Enumerable.Range(0, coefficients.Count + 1).Select(k => Difference(band, k)).ToArray())]);
            }

            return [.. coefficients.Take(steps)];
        }
    }

    /// <summary>One uniformized step applied to each of some columns that lie end to end.</summary>
    private double[] Stepped(double[] columns)
    {
        double[] next = new double[columns.Length];
        for (int first = 0; first < columns.Length; first += chain.Size)
        {
            for (int i = 0; i < chain.Size; i++)
            {
                next[first + i] = columns[first + i] * (1 - (chain.Generator.Outflow[i] / pace));
            }

            foreach (Jump jump in chain.Generator.Jumps)
            {
                next[first + jump.From] += columns[first + jump.To] * jump.Rate / pace;
            }
        }

        return next;
    }

    /// <summary>Sericola's vectors b(n, k) of each band, for one n at a time. Every step is a convex combination.</summary>
    private sealed class Recurrence
    {
        private readonly RewardLaw law;
        private readonly bool isComplement;
        private readonly int size;
        private double[] ends;
        private double[][] bands;
        private int n;

        public Recurrence(RewardLaw law, bool isComplement)
        {
            (this.law, this.isComplement, size, ends) = (law, isComplement, law.chain.Size, law.weights);
            bands = Sweep([]);
        }

        public double this[int band, int k, int state] => bands[band][(k * size) + state];

        public void Advance()
        {
            (n, ends) = (n + 1, law.Stepped(ends));
            bands = Sweep(Array.ConvertAll(bands, law.Stepped));
        }

        private double[][] Sweep(double[][] stepped)
        {
            double[] levels = law.levels;
            double[][] next = [.. levels.Skip(1).Select(_ => new double[(n + 1) * size])];
            for (int i = 0; i < size; i++)
            {
                double rate = law.chain.Rates[i];
                int own = Array.IndexOf(levels, rate);
                double value = isComplement ? 0 : ends[i];
                for (int band = 0; band < own; band++)
                {
                    double q = (levels[band + 1] - levels[band]) / (rate - levels[band]);
                    for (int k = 0; k <= n; k++)
                    {
                        next[band][(k * size) + i] = value = k == 0 ? value : ((1 - q) * value) + (q * stepped[band][((k - 1) * size) + i]);
                    }
                }

                value = isComplement ? ends[i] : 0;
                for (int band = next.Length - 1; band >= own; band--)
                {
                    double q = (levels[band + 1] - levels[band]) / (levels[band + 1] - rate);
                    for (int k = n; k >= 0; k--)
                    {
                        next[band][(k * size) + i] = value = k == n ? value : ((1 - q) * value) + (q * stepped[band][(k * size) + i]);
                    }
                }
            }

            return next;
        }
    }
}
