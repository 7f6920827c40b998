using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Checks on the life that a model gives: against the failures seen, the reach of the data, and other models.</summary>
internal sealed class LifeChecks(Fit<WearProcess> best, Readings readings, double threshold)
{
    private readonly double b10 = B10(best.Model, threshold);

    private FailureCount Count => field ??= CountFailures();

    public static double B10(WearProcess process, double threshold) => process.TimeToReach(threshold).Quantile(0.1);

    public Check Failures()
    {
        (int seen, double expected, double p) = Count;
        bool passed = p >= Check.Level || Math.Abs(seen - expected) < 0.2 * expected;
        string counts = $"{Words.Count(seen, "unit")} reached the threshold; for the time that the units ran until then, the model expects "
            + $"{(expected < 0.01 ? "none" : Words.Number(expected, 2))}";
        return new Check(
            NoteKind.FailureCount,
            passed,
            (readings.Units.Count > 2000 ? "In a sample of 2000, " : "")
                + (passed ? $"{counts}." : $"{counts}, so its lives are too {(seen > expected ? "long" : "short")}."),
            p);
    }

    /// <summary>A failed check where the life is not merely unsure but of no use; else null.</summary>
    public Check? Unusable()
    {
        (int seen, double expected, double p) = Count;

        // Gauge error alone makes some readings cross early.
        bool isFarOff = p < 1e-6 && (expected > 4 * seen || seen > (best.Model.HasGaugeError ? 10 : 4) * expected);
        bool lacksScatter = !Failures().Passed && best.Model.TimeToReach(threshold).Quantile(0.9) < 1.001 * b10;
        string? cause = lacksScatter ? "the model has every unit fail at one age, which the readings contradict"
            : isFarOff ? "the model is far from the failures that the readings show"
            : double.IsFinite(b10) && b10 > 100 * best.Estimate(process => B10(process, threshold)).Lower
                ? "the life is not known to within a factor of 100"
            : null;
        return cause is null ? null : new Check(
            NoteKind.Unusable, false,
            $"Do not plan on these figures: {cause}. Mend what the other checks and the notes point to, and analyse again.");
    }

    public Check Extrapolation()
    {
        double reach = Math.Max(0, Caveats.Reach(best.Evidence, best.Model, threshold) ?? 1);
        double ratio = Exposure(null, b10) / readings.Sample(0, 2000).Units.Max(unit => Exposure(unit, unit.Times[^1]));
        string fact = reach >= 1
            ? "The readings reach the threshold"
            : $"The most worn unit went {Words.Percent(reach, 2)} of the way to the threshold";
        fact += ratio is > 1.05 and < double.PositiveInfinity
            ? $", and B10 is {Words.Number(ratio, 2)} times the longest life observed"
            : "";
        return reach >= Caveats.LeastReach && ratio <= 3
            ? new Check(NoteKind.Extrapolation, true, $"{fact}.")
            : new Check(
                NoteKind.Extrapolation, false,
                    $"{fact}. The life assumes that wear goes on in the same way, which the intervals do not cover.");
    }

    /// <summary>Whether models that the data can hardly tell from the best agree with it on B10.</summary>
    public Check? Agreement(IReadOnlyList<Candidate> candidates)
    {
        Candidate top = candidates[0];
        double[] lives =
        [
            .. candidates.Where(one => one.Fit is not null && one.Rank <= (top.HeldOutScore is null ? top.Rank + 4 : 1.02 * top.Rank))
                .Where(one => one.Fit!.Model.Conditions.Count == top.Fit!.Model.Conditions.Count)
                .Select(one => B10(one.Fit!.Model, threshold)),
        ];
        if (lives.Length < 2)
        {
            return null;
        }

        string range =
            $"{lives.Length} models fit about equally well, and put B10 between {Words.Number(lives.Min())} and "
            + $"{Words.Number(lives.Max())}";
        return lives.Max() <= 1.15 * lives.Min()
            ? new Check(NoteKind.ModelsDisagree, true, $"{range}.")
            : new Check(NoteKind.ModelsDisagree, false, $"{range}. The data cannot tell which is right; plan on the lower figure.");
    }

    public Check? SecondOpinion()
    {
        try
        {
            var options = new ProcessOptions
            {
                Direction = best.Model.Direction,
                NewLevel = best.Model.Start,
                Stresses = (best.Model as ClockProcess)?.Setup.Stress?.Factors,
                Use = best.Model.Conditions,
            };
            Estimate other = PathMethod.Fit(readings.Sample(20_000), threshold, options).Estimate(life => life.Quantile(0.1));
            string fact = $"The path method, a curve through each unit, puts B10 at {Words.Number(other.Value)}";
            bool close = Math.Abs(Math.Log(other.Value / b10)) < 0.25 || (b10 >= other.Lower && b10 <= other.Upper);
            return new Check(NoteKind.PathMethod, close, close ? $"{fact}." : $"{fact}, far from this model's {Words.Number(b10)}.");
        }
        catch (Exception error) when (error is InputException or NotEstimableException)
        {
            return null;
        }
    }

    // The summed cumulative hazard is the expected count, even where units are taken out as they fail.
    private FailureCount CountFailures()
    {
        (int seen, double expected) = (0, 0);
        foreach (UnitReadings unit in PlannedStress.WithHistories(readings.Sample(0, 2000), best.Model).Units)
        {
            Crossing? crossing = Crossing.Of(unit, best.Model.Levels, threshold);
            if (crossing?.Index != 0)
            {
                seen += crossing is null ? 0 : 1;
                double logSurvival =
                    best.Model.RemainingLife(threshold, unit.First(1)).LogSurvival((crossing?.Time ?? unit.Times[^1]) - unit.Times[0]);
                expected -= Math.Max(logSurvival, -10);
            }
        }

        double tail = Math.Min(seen == 0 ? 1 : IncompleteGamma.P(seen, expected), IncompleteGamma.Q(seen + 1, expected));
        return new FailureCount(seen, expected, Math.Min(1, 2 * tail));
    }

    // Where stress speeds up the clock, a short hard test stands for a long life.
    private double Exposure(UnitReadings? unit, double age) =>
        best.Model is ClockProcess { Setup.Stress: { Action: StressAction.Clock } stress } ? stress.Exposure(unit).At(age) : age;

    private sealed record FailureCount(int Seen, double Expected, double PValue);
}
