namespace Wearline.Degradation;

/// <summary>
/// The time for gamma wear to pass a phase-type threshold. The threshold's chain is uniformized; the number of its steps that
/// the wear covers is then negative binomial, and no matrix function is needed.
/// </summary>
internal sealed class PhaseTypePassage : IntegratedLifetime
{
    private const int MaxTerms = 3_000_000;

    private readonly GammaLaw wear;
    private readonly PhaseType threshold;
    private readonly double pace;
    private readonly List<Tails> ended = [Numerics.Tails.AllAbove];
    private readonly Lock growing = new();
    private double[] phases;

    /// <param name="wear">The process.</param>
    /// <param name="threshold">The chain.</param>
    /// <param name="phases">The law of its phase at the unit's level.</param>
    public PhaseTypePassage(GammaLaw wear, PhaseType threshold, double[] phases) =>
        (this.wear, this.threshold, this.phases, pace) = (wear, threshold, phases, threshold.Pace);

    protected internal override double TypicalTime => ((threshold.Mean / wear.Scale) + (1.0 / 3)) / wear.ShapeRate;

    protected override double LogTail(double time, bool upper) => Series(wear.ShapeRate * time, upper).LogSum;

    protected override double LogDensityAt(double time)
    {
        double shape = Math.Max(wear.ShapeRate * time, 1e-200);
        (double logSum, double logRate) = Series(shape, upper: false, giveUpAbove: Math.Log(0.5));
        (logSum, logRate) = double.IsNaN(logSum) ? Series(shape, upper: true) : (logSum, logRate);
        return logSum + Math.Log(Math.Abs(logRate) * wear.ShapeRate);
    }

    /// <summary>The log of one tail at a shape, and the derivative of that log; NaN once the tail exceeds a given log.</summary>
    private (double LogSum, double LogRate) Series(double a, bool upper, double giveUpAbove = 1)
    {
        double steps = pace * wear.Scale;
        double logZ = -Elementary.Log1p(1 / steps);
        double g = -Elementary.Log1p(steps);
        (double logChance, double logSum, double logRate, double before) = (a * g, double.NegativeInfinity, 0, double.NegativeInfinity);
        lock (growing)
        {
            for (int j = 0; j < MaxTerms; j++)
            {
                Tails tails = Ended(j);
                double term = logChance + (upper ? tails.LogUpper : tails.LogLower);
                if (term > double.NegativeInfinity)
                {
                    logSum = Elementary.LogAdd(logSum, term);
                    logRate += Math.Exp(term - logSum) * (g - logRate);
                }

                if (logSum > giveUpAbove || (j > phases.Length && term <= before && term < logSum - 45))
                {
                    return (logSum > giveUpAbove ? double.NaN : logSum, logRate);
                }

                (before, logChance, g) = (term, logChance + logZ + Math.Log((a + j) / (j + 1)), g + (1 / (a + j)));
            }
        }

        throw new ConvergenceException("The series for a phase-type threshold", MaxTerms);
    }

    /// <summary>The chance that the uniformized chain has ended within a number of steps, as the lower tail.</summary>
    private Tails Ended(int steps)
    {
        while (ended.Count <= steps)
        {
            Tails last = ended[^1];
            if (double.IsNegativeInfinity(last.LogUpper))
            {
                return last;
            }

            double[] next = [.. phases.Select((chance, phase) => chance * (1 + (threshold.Rows[phase][phase] / pace)))];
            Array.ForEach(threshold.Moves.Jumps, jump => next[jump.To] += phases[jump.From] * jump.Rate / pace);
            (double ending, double staying) = (Spans.Dot(phases, threshold.Exits) / pace, Spans.Sum(next));
            Spans.Divide(next, staying > 0 ? staying : 1);
            ended.Add(new Tails(Elementary.LogAdd(last.LogLower, last.LogUpper + Math.Log(ending)), last.LogUpper + Math.Log(staying)));
            phases = next;
        }

        return ended[steps];
    }
}
