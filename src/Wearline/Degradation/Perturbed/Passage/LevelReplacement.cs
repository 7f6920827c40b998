namespace Wearline.Degradation;

/// <summary>The mean cycle of a unit that is watched continuously and replaced at a level.</summary>
/// <param name="Level">The preventive level, in the readings' own values.</param>
/// <param name="FailureProbability">The chance that the cycle ends in a failure.</param>
/// <param name="Length">The mean length of a cycle.</param>
/// <param name="CostRate">The long-run cost per unit of time.</param>
public sealed record LevelCycle(double Level, double FailureProbability, double Length, double CostRate)
{
    /// <summary>Whether a search ended at the threshold or at the level of a new unit, with the cost still falling.</summary>
    public bool IsOnBound { get; init; }
}

/// <summary>
/// Replacement at the first or the last passage of a preventive level, under continuous monitoring (Paroissin, 2015, section 6.1.4).
/// A last passage is known only in hindsight, so that rule is a benchmark and cannot be operated.
/// </summary>
/// <param name="preventiveCost">The cost of a planned replacement.</param>
/// <param name="failureCost">The whole cost of a replacement after a failure.</param>
/// <param name="rule"><see cref="PassageKind.First"/> or <see cref="PassageKind.Last"/>.</param>
public sealed class LevelReplacement(double preventiveCost, double failureCost, PassageKind rule)
{
    private readonly double preventive = Require.NonNegative(preventiveCost, "The preventive cost");
    private readonly double failure = Require.NonNegative(failureCost, "The failure cost");
    private readonly bool atFirst = rule is PassageKind.First or PassageKind.Last
        ? rule == PassageKind.First
        : throw new InputException($"Replacement is costed at the first or the last passage, not at the {Words.Of(rule)} one.");

    /// <summary>The cycle at a given preventive level.</summary>
    public LevelCycle At(Passages passages, double level)
    {
        double wear = passages.Levels.WearAt(Require.Finite(level, "The preventive level"));
        Require.That(wear > 0 && wear < passages.Distance, level, "The preventive level", "between a new unit's level and the threshold");
        return Cycle(passages, wear);
    }

    /// <summary>The cost rate of replacing at each failure and at no other time.</summary>
    public double RunningToFailure(Passages passages) => failure / passages.Motion.Undiscounted.Mean(PassageKind.First, passages.Distance);

    /// <summary>The cheapest level; null where running to failure is as cheap.</summary>
    public LevelCycle? Optimize(Passages passages)
    {
        // The best level is often within a few jumps of the threshold, so the grid is finest there.
        double[] shares = [1e-6, .. Grid.Linear(0.1, 0.8, 8), .. Grid.Logarithmic(0.12, 1e-3, 7).Select(gap => 1 - gap), 1 - 1e-7];
        LineMinimum best = LineSearch.Scan(share => Cycle(passages, share * passages.Distance).CostRate, shares, 1e-7);
        return best.Value < RunningToFailure(passages) * (1 - 1e-6)
            ? Cycle(passages, best.Point * passages.Distance) with { IsOnBound = best.AtEdge }
            : null;
    }

    /// <summary>The cheapest level under a model so like another that one parabola around the other's finds it.</summary>
    internal LevelCycle Near(Passages passages, LevelCycle other)
    {
        double m = passages.Levels.WearAt(other.Level);
        if (other.IsOnBound)
        {
            return Cycle(passages, m);
        }

        double step = 1e-3 * Math.Min(m, passages.Distance - m);
        (double low, double middle, double high) =
            (Cycle(passages, m - step).CostRate, Cycle(passages, m).CostRate, Cycle(passages, m + step).CostRate);
        double move = step * (low - high) / (2 * (low + high - (2 * middle)));
        return Math.Abs(move) < 500 * step ? Cycle(passages, m + move) : Optimize(passages) ?? other with { Level = double.NaN };
    }

    private LevelCycle Cycle(Passages passages, double m)
    {
        (double failed, double length) = atFirst
            ? First(passages.Motion, m, passages.Distance)
            : Last(passages.Motion, m, passages.Distance);
        return new LevelCycle(passages.Levels.LevelAt(m), failed, length, (preventive + ((failure - preventive) * failed)) / length);
    }

    // A failure is a jump over m that also clears c.
    private static (double Failed, double Length) First(PerturbedMotion motion, double m, double c) =>
        (motion.Undiscounted.OverGaps(m, 0, gap => motion.Jumps.RateAbove(gap + c - m)), motion.Undiscounted.Mean(PassageKind.First, m));

    // A cycle ends well if m is left for good before c is reached: by creeping, or by a jump that lands between the two.
    private static (double Failed, double Length) Last(PerturbedMotion motion, double m, double c)
    {
        (ScaleMeasure measure, JumpLaw jumps, double rho, double d) = (motion.Undiscounted, motion.Jumps, motion.ReturnDecay, c - m);
        double Leaving(double below) => jumps.RateAbove(below) - jumps.RateAbove(below, rho)
            - (jumps.RateAbove(below + d) - (Math.Exp(-rho * d) * jumps.RateAbove(below + d, rho)));
        double saved = (motion.Diffusion / 2 * rho * measure.TimeBelow(c, d)) + measure.OverGaps(c, d, Leaving, addedTo: 0.01);
        double cutShort = measure.OverGaps(c, 0, gap => -Elementary.Expm1(-rho * (d - gap)), mostGap: d);
        return (Math.Clamp(1 - saved, 0, 1), measure.Mean(PassageKind.First, c) - cutShort);
    }
}
