using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Checks on the life that a model gives: against the failures seen, the reach of the data, and other models.</summary>
internal sealed class LifeChecks(Fit<WearProcess> best, Fleet fleet)
{
    /// <summary>The failures among this many units show any misfit that matters, and each unit costs a life distribution.</summary>
    private const int MostUnits = 2000;

    /// <summary>A curve through each unit is a rough second opinion, which more readings would not sharpen.</summary>
    private const int MostPathReadings = 20_000;

    /// <summary>In a large fleet any misfit is significant, but a count within this share of the expected one is good enough.</summary>
    private const double HarmlessMiscount = 0.2;

    /// <summary>A model is of no use if its count of failures is out by this factor, at a p-value that rules out chance.</summary>
    private const double GrossMiscount = 4;
    private const double GrossPValue = 1e-6;

    /// <summary>Gauge error alone makes some readings cross early, so too many failures must then be further out.</summary>
    private const double GrossMiscountWithGaugeError = 10;

    /// <summary>A B90 below this many times B10 means that all units fail at one age.</summary>
    private const double LeastScatter = 1.001;

    /// <summary>A B10 this many times its own lower bound gives nothing to plan on.</summary>
    private const double MostUncertainty = 100;

    /// <summary>The same for an average, whose B10 allows for its doubts already and so lies nearer that bound.</summary>
    private const double MostUncertaintyOfAverage = 5;

    /// <summary>
    /// An average's interval covers the differences among its members; this large a ratio of their B10 is still worth a word.
    /// </summary>
    private const double AgreeingMembers = 1.5;

    /// <summary>A B10 up to this many times the longest life observed is within the data, and not worth a word.</summary>
    private const double NoExtrapolation = 1.05;

    /// <summary>Beyond this many times the longest life observed, B10 rests on the model's form more than on the data.</summary>
    private const double MostExtrapolation = 3;

    /// <summary>Models within this of the best AIC have much support (Burnham and Anderson); for held-out scores, this ratio.</summary>
    private const double CloseAic = 4;
    private const double CloseScore = 1.02;

    /// <summary>Models agree if their B10 differ by less than this ratio, about the uncertainty of one from a small fleet.</summary>
    private const double AgreeingLives = 1.15;

    /// <summary>The same for the log of the ratio to the path method, which is rougher.</summary>
    private const double AgreeingPathMethod = 0.25;

    /// <summary>One unit adds at most this to the expected count, so that a single impossible survivor cannot decide the check.</summary>
    private const double MostHazard = 10;

    private readonly Readings readings = fleet.Readings;
    private readonly double threshold = FailureLevel.Check(best.Model, fleet.Threshold.Level);
    private readonly double b10 = B10(best.Model, fleet.Threshold.Level!.Value);

    private Stress? Stress => field ??= Stress.Read(new SpecReader(best.Law.Draws?[0] ?? best.Spec));

    private bool IsAverage => best.Law.Draws is not null;

    private FailureCount Count => field ??= CountFailures();

    public static double B10(WearProcess process, double threshold) => process.TimeToReach(threshold).Quantile(0.1);

    public IEnumerable<Check> Run(IReadOnlyList<Candidate> candidates)
    {
        Check? agreement = IsAverage ? AgreementOfMembers() : Agreement(candidates);
        Check?[] checks = [Failures(), Extrapolation(), agreement, SecondOpinion(), Unusable()];
        return checks.OfType<Check>();
    }

    public Check Failures()
    {
        (int seen, double expected, double p) = Count;
        bool passed = p >= Check.Level || Math.Abs(seen - expected) < HarmlessMiscount * expected;
        string counts = $"{Words.Count(seen, "unit")} reached the threshold; for the time that the units ran until then, the model expects "
            + $"{(expected < 0.01 ? "none" : Words.Number(expected, 2))}";
        return new Check(
            NoteKind.FailureCount,
            passed,
            (readings.Units.Count > MostUnits ? $"In a sample of {MostUnits}, " : "")
                + (passed ? $"{counts}." : $"{counts}, so its lives are too {(seen > expected ? "long" : "short")}."),
            p);
    }

    /// <summary>A failed check where the life is not merely unsure but of no use; else null.</summary>
    public Check? Unusable()
    {
        (int seen, double expected, double p) = Count;
        double mostExcess = best.Model.HasGaugeError ? GrossMiscountWithGaugeError : GrossMiscount;
        double mostUncertainty = IsAverage && readings.Units.Count > 1 ? MostUncertaintyOfAverage : MostUncertainty;
        string? cause = null;
        if (!Failures().Passed && best.Model.TimeToReach(threshold).Quantile(0.9) < LeastScatter * b10)
        {
            cause = "the model has every unit fail at one age, which the readings contradict";
        }
        else if (p < GrossPValue && (expected > GrossMiscount * seen || seen > mostExcess * expected))
        {
            cause = "the model is far from the failures that the readings show";
        }
        else if (double.IsFinite(b10) && b10 > mostUncertainty * best.Estimate(process => B10(process, threshold)).Lower)
        {
            cause = $"the life is not known to within a factor of {mostUncertainty}";
        }

        return cause is null ? null : new Check(
            NoteKind.Unusable, false,
            $"Do not plan on these figures: {cause}. Mend what the other checks and the notes point to, and analyse again.");
    }

    public Check Extrapolation()
    {
        double reach = Math.Max(0, Caveats.Reach(best.Evidence, best.Model, threshold) ?? 1);
        double ratio = Exposure(null, b10) / readings.Sample(0, MostUnits).Units.Max(unit => Exposure(unit, unit.Times[^1]));
        string fact = reach >= 1
            ? "The readings reach the threshold"
            : $"The most worn unit went {Words.Percent(reach, 2)} of the way to the threshold";
        fact += ratio is > NoExtrapolation and < double.PositiveInfinity
            ? $", and B10 is {Words.Number(ratio, 2)} times the longest life observed"
            : "";
        return reach >= Caveats.LeastReach && ratio <= MostExtrapolation
            ? new Check(NoteKind.Extrapolation, true, $"{fact}.")
            : new Check(NoteKind.Extrapolation, false, $"{fact}. {Caveats.OfExtrapolation(best)}");
    }

    /// <summary>Whether models that the data can hardly tell from the best agree with it on B10.</summary>
    public Check? Agreement(IReadOnlyList<Candidate> candidates)
    {
        Candidate top = candidates[0];
        double? worstRank = top.HeldOutScore is null ? top.Rank + CloseAic : CloseScore * top.Rank;
        double[] lives =
        [
            .. candidates.Where(one => one.Fit is not null && one.Rank <= worstRank)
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
        return lives.Max() <= AgreeingLives * lives.Min()
            ? new Check(NoteKind.ModelsDisagree, true, $"{range}.")
            : new Check(NoteKind.ModelsDisagree, false, $"{range}. The data cannot tell which is right; plan on the lower figure.");
    }

    /// <summary>Whether the models of the average agree on B10, each taken at the median of its draws.</summary>
    public Check? AgreementOfMembers()
    {
        Fit<double> each = best.Select(process => B10(process, threshold));
        double[] lives =
        [
            .. best.Law.Draws!.Zip(each.Plausible).GroupBy(draw => WearModels.TitleOf(draw.First), draw => draw.Second)
                .Select(member => member.Order().ElementAt((member.Count() - 1) / 2)),
        ];
        if (lives.Length < 2 || double.IsInfinity(lives.Min()))
        {
            return null;
        }

        string range =
            $"The {lives.Length} models of the average put B10 between {Words.Number(lives.Min())} and {Words.Number(lives.Max())}";
        return lives.Max() <= AgreeingMembers * lives.Min()
            ? new Check(NoteKind.ModelsDisagree, true, $"{range}, which its intervals cover.")
            : new Check(NoteKind.ModelsDisagree, false, $"{range}. The data cannot tell which is right, so mind the lower ends.");
    }

    public Check? SecondOpinion()
    {
        try
        {
            var options = new ProcessOptions
            {
                Direction = best.Model.Direction,
                NewLevel = best.Model.Start,
                Stresses = Stress?.Factors,
                Use = Stress?.Use ?? [],
            };
            Estimate other = PathMethod.Fit(readings.Sample(MostPathReadings), threshold, options)
                .Estimate(life => life.Quantile(0.1));
            string fact = $"The path method, a curve through each unit, puts B10 at {Words.Number(other.Value)}";
            bool close = Math.Abs(Math.Log(other.Value / b10)) < AgreeingPathMethod || (b10 >= other.Lower && b10 <= other.Upper);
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
        bool hasRemovals = readings.Table.Statuses?.Contains(ServiceStatus.Removed) == true;
        foreach (UnitReadings unit in PlannedStress.WithHistories(readings.Sample(0, MostUnits), best.Model).Units)
        {
            double limit = unit.Threshold ?? threshold;
            Crossing? crossing = Crossing.Of(unit, best.Model.Levels, limit);
            if (crossing?.Index != 0)
            {
                seen += crossing is null ? 0 : 1;
                double end = crossing?.Time ?? unit.Times[^1];
                expected += Math.Min(hasRemovals ? HazardStepByStep(unit, limit, end) : Hazard(unit.First(1), limit, end), MostHazard);
            }
        }

        double tail = Math.Min(seen == 0 ? 1 : IncompleteGamma.P(seen, expected), IncompleteGamma.Q(seen + 1, expected));
        return new FailureCount(seen, expected, Math.Min(1, 2 * tail));
    }

    // From a unit's last reading up to an age.
    private double Hazard(UnitReadings unit, double limit, double end)
    {
        Lifetime life = MixtureLifetime.OfEqual(best.Central.Select(process => process.RemainingLife(limit, unit)));
        return -life.LogSurvival(end - unit.Times[^1]);
    }

    // Where worn units are taken out, those that stay are the sound ones, so each step's hazard must follow from the readings before it.
    private double HazardStepByStep(UnitReadings unit, double limit, double end)
    {
        const int MostSteps = 8;
        int last = unit.Times.ToArray().Count(time => time < end);
        int[] known = [.. Enumerable.Range(1, last).Where(count => count == 1 || count > last - MostSteps)];
        return known.Select((count, k) =>
            Hazard(unit.First(count), limit, k + 1 < known.Length ? unit.Times[known[k + 1] - 1] : end)).Sum();
    }

    // Where stress speeds up the clock, a short hard test stands for a long life.
    private double Exposure(UnitReadings? unit, double age) =>
        Stress is { Action: StressAction.Clock } stress ? stress.Exposure(unit).At(age) : age;

    private sealed record FailureCount(int Seen, double Expected, double PValue);
}
