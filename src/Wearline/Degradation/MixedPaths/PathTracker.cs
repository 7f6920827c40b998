namespace Wearline.Degradation;

/// <summary>Where a unit's curve stands at some age.</summary>
/// <param name="Clock">The reading of its clock.</param>
/// <param name="Wear">The wear of its fleet and groups there.</param>
/// <param name="Lean">The change of that wear for each unit of log pace.</param>
internal readonly record struct CurvePoint(double Clock, double Wear, double Lean);

/// <summary>What is known of a unit, linearised about one pace.</summary>
/// <param name="LogPace">That pace.</param>
/// <param name="Mean">Its departure from the curve at that pace.</param>
/// <param name="Doubt">The covariance of the departure.</param>
/// <param name="Count">The readings taken in.</param>
/// <param name="Surprise">The sum of their squared standardised innovations.</param>
/// <param name="LogSpread">The sum of the logs of the innovations' variances.</param>
internal readonly record struct PathState(double LogPace, Departure Mean, PathDoubt Doubt, int Count, double Surprise, double LogSpread);

/// <summary>Walks one unit's readings through a <see cref="MixedPathProcess"/>.</summary>
internal sealed class PathTracker
{
    private const int MostPaceSteps = 12;

    /// <summary>In the log of the pace. A longer step could leave the stretch of the curve about which it was linearised.</summary>
    private const double LongestPaceStep = 0.4;

    /// <summary>A curve is straight enough over this much doubt in the log of the pace.</summary>
    private const double NarrowPace = 0.08;

    private readonly MixedPathProcess process;
    private readonly UnitReadings? unit;
    private readonly Clock? exposure;
    private readonly GroupOffset offset;
    private readonly PathDoubt whenNew;
    private readonly double origin;

    /// <summary>For a unit with readings, whose stresses are those that they record or else the model's.</summary>
    public PathTracker(MixedPathProcess process, UnitReadings unit, bool underOwnConditions)
        : this(process, PathUnits.GroupKeys(unit, process.Groups.Select(group => group.Column)), underOwnConditions ? unit : null)
    {
        this.unit = unit;
        origin = PathUnits.CalendarOrigin(unit);
        StartShift = (unit.Start ?? process.Start) - process.Start;
    }

    /// <summary>For a new unit in some groups, outermost first.</summary>
    public PathTracker(MixedPathProcess process, IReadOnlyList<string> keys, UnitReadings? stressesOf = null)
    {
        this.process = process;
        exposure = process.Stress?.Exposure(stressesOf);
        whenNew = PathDoubt.OfNew(process.Scatter);
        foreach ((int depth, GroupEffects group) in process.Groups.Index())
        {
            if (keys.ElementAtOrDefault(depth) is string key && group.Known.TryGetValue(key, out GroupOffset known))
            {
                offset = new GroupOffset(offset.Start + known.Start, offset.Rate + known.Rate);
            }
            else
            {
                whenNew.LevelLevel += group.Sd.Start * group.Sd.Start;
                whenNew.RateRate += group.Sd.Rate * group.Sd.Rate;
            }
        }
    }

    public MixedPathProcess Process => process;

    public double Age => unit?.Times[^1] ?? 0;

    /// <summary>How far the unit's own start lies from the fleet's.</summary>
    public double StartShift { get; }

    /// <summary>The span from now over which the unit ages as much as the oldest that the model has seen.</summary>
    public double UsualSpan => exposure?.Span(Age, process.Clock.Scale) ?? process.Clock.Scale;

    public CurvePoint At(double age, double logPace)
    {
        double lived = (exposure?.At(age) ?? age) * (logPace == 0 ? 1 : Math.Exp(logPace));
        (double steady, double logSlope) = process.Clock.At(lived);
        (double clock, double pace) = process.Later.At(steady);
        (double wear, double rate) = process.Curve.At(clock);
        (double added, double addedRate) = process.UpturnAt(lived);
        return new CurvePoint(
            clock, wear + offset.Start + (offset.Rate * clock) + added, ((rate + offset.Rate) * pace * logSlope) + (addedRate * lived));
    }

    /// <summary>The mean and variance of the error of a reading at an age.</summary>
    public (double Bias, double Variance) Error(double age, double clock) => process.Errors.Error(clock, origin + age);

    /// <summary>The state about the pace that best explains the readings, by the Gauss-Newton method.</summary>
    public PathState Likeliest(double logPace = 0, int mostSteps = MostPaceSteps)
    {
        PathState state = Walk(logPace);
        for (int step = 0; step < mostSteps && Math.Abs(state.Mean.Pace) > 0.05 * Math.Sqrt(state.Doubt.PacePace) + 1e-9; step++)
        {
            // Later steps are shorter, which ends any swinging between two paces.
            double longest = LongestPaceStep * Math.Min(1, 4.0 / (step + 1));
            state = Walk(state.LogPace + Math.Clamp(state.Mean.Pace, -longest, longest));
        }

        return state;
    }

    public PathOutlook Outlook()
    {
        PathState best = Likeliest();
        double paceSd = Math.Sqrt(Math.Max(best.Doubt.PacePace, 0));
        return new PathOutlook(this, paceSd < NarrowPace ? [(1, best)] : Split(best, paceSd));
    }

    public double[] Residuals()
    {
        double[] scores = new double[unit!.Value.Count];
        Array.Fill(scores, double.NaN);
        Walk(Likeliest().LogPace, scores);
        return scores[1..];
    }

    /// <summary>The Kalman filter over all readings, with the curve linearised about one pace.</summary>
    public PathState Walk(double logPace, double[]? scores = null)
    {
        var mean = new Departure(0, 0, -logPace);
        PathDoubt doubt = whenNew;
        if (unit is not UnitReadings read)
        {
            return new PathState(logPace, mean, doubt, 0, 0, 0);
        }

        (int count, double surprise, double logSpread, double clock) = (0, 0, 0, 0);
        for (int i = 0; i < read.Count; i++)
        {
            double level = read.Values[i] - StartShift;
            if (process.StartIsNominal && read.Times[i] == 0 && read.Values[i] == (read.Start ?? process.Start))
            {
                continue;
            }

            if (read.IsBelowLimit(i))
            {
                throw new InputException(
                    $"{read.Place(i)} is below a detection limit, which a {MixedPathProcess.Name} cannot take. Fit a gamma-process.");
            }

            CurvePoint point = At(read.Times[i], logPace);
            mean = mean.After(point.Clock - clock);
            doubt.Advance(point.Clock - clock, process.Scatter);
            clock = point.Clock;

            (double bias, double error) = Error(read.Times[i], clock);
            double step = process.Errors.Resolution * process.Warp.Slope(process.Levels.WearAt(level));
            double innovation = process.Warped(level) - bias - point.Wear - mean.Wear(point.Lean);
            (double variance, Departure gain) = doubt.Observe(point.Lean, error + (step * step / 12));
            if (variance == 0)
            {
                // The model leaves no doubt about this level, so whatever was read stands.
                mean = mean with { Level = mean.Level + innovation };
                continue;
            }

            mean = mean.Plus(innovation, gain);
            scores?[i] = UnitScale.Of(process.Scatter, count, surprise).NormalScore(innovation / Math.Sqrt(variance));
            count++;
            surprise += innovation * innovation / variance;
            logSpread += Math.Log(variance);
        }

        return new PathState(logPace, mean, doubt, count, surprise, logSpread);
    }

    // A wide doubt about the pace is a sum of narrow ones (Alspach and Sorenson, 1972), each linearised about its own.
    private (double Weight, PathState State)[] Split(PathState best, double paceSd)
    {
        (int order, double narrowing) = paceSd < 3 * NarrowPace ? (3, 0.7) : (5, 0.55);
        GaussRule rule = GaussRule.Hermite(order);
        var parts = new (double Weight, PathState State)[order];
        for (int k = 0; k < order; k++)
        {
            double logPace = best.LogPace + best.Mean.Pace + (rule.Nodes[k] * paceSd * Math.Sqrt(1 - (narrowing * narrowing)));
            parts[k] = (rule.Weights[k], Pinned(Walk(logPace), narrowing * paceSd));
        }

        return parts;
    }

    // The state given that its pace is normal about the one at which it was linearised.
    private static PathState Pinned(PathState state, double paceSd)
    {
        PathDoubt doubt = state.Doubt;
        var perPace = new Departure(doubt.LevelPace / doubt.PacePace, doubt.RatePace / doubt.PacePace, 1);
        double change = (paceSd * paceSd) - doubt.PacePace;
        doubt.LevelLevel += change * perPace.Level * perPace.Level;
        doubt.LevelRate += change * perPace.Level * perPace.Rate;
        doubt.LevelPace += change * perPace.Level;
        doubt.RateRate += change * perPace.Rate * perPace.Rate;
        doubt.RatePace += change * perPace.Rate;
        doubt.PacePace += change;
        return state with { Mean = state.Mean.Plus(-state.Mean.Pace, perPace), Doubt = doubt };
    }
}
