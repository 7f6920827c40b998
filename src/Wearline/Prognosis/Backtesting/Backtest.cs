using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>How a set of forecasts fared.</summary>
/// <param name="Count">The number of forecasts.</param>
/// <param name="Coverage50">The share of outcomes inside the central 50 % interval.</param>
/// <param name="Coverage90">The share inside the central 90 % interval.</param>
/// <param name="Crps">The mean continuous ranked probability score, in the units of the outcome; lower is better.</param>
public sealed record ForecastScore(int Count, double Coverage50, double Coverage90, double Crps);

/// <summary>The scores of one method. The second is null if no hidden reading reached the threshold.</summary>
/// <param name="Level">For the hidden readings.</param>
/// <param name="RemainingLife">For the time to the threshold, of the units that reached it.</param>
public sealed record MethodScore(ForecastScore Level, ForecastScore? RemainingLife);

/// <summary>
/// Forecasts scored against readings that the fit did not see. Each fold of units is left out in turn, and the model is chosen and
/// fitted on the rest. Each unit left out is then forecast from the first third, and from the first two thirds, of its readings.
/// </summary>
public sealed class Backtest
{
    private const int MostUnits = 2000;
    private const int Draws = 1920;

    /// <summary>With fewer units, a 90 % coverage has a standard error above five points.</summary>
    private const int FewUnits = 30;

    /// <summary>A forecast life is cut at this many times the last inspection, so that "never" has a finite score.</summary>
    private const double LongestLife = 3;

    /// <summary>For <see cref="Ahead"/>, the fleet is cut at these shares of its usual last age.</summary>
    private static readonly double[] Cuts = [0.5, 0.7];

    private Backtest(MethodScore model, MethodScore pathMethod, IReadOnlyList<string> models, int unitCount, IReadOnlyList<Note> notes)
    {
        Model = model;
        PathMethod = pathMethod;
        FoldModels = models;
        UnitCount = unitCount;
        Notes = notes;
    }

    /// <summary>The scores of the wear model.</summary>
    public MethodScore Model { get; }

    /// <summary>The scores of the baseline, which extends a least-squares curve through each unit's own readings.</summary>
    public MethodScore PathMethod { get; }

    /// <summary>
    /// The scores ahead in time: the whole fleet is cut at half and at 70 % of its usual last age, the model is chosen on the past alone,
    /// and so no older unit has been seen. Null if the past is too short to fit.
    /// </summary>
    public MethodScore? Ahead { get; private init; }

    /// <summary>The path method's scores on the same forecasts.</summary>
    public MethodScore? PathMethodAhead { get; private init; }

    /// <summary>The model of each fold, in words.</summary>
    public IReadOnlyList<string> FoldModels { get; }

    /// <summary>The number of units that were forecast.</summary>
    public int UnitCount { get; }

    /// <summary>What limits the test.</summary>
    public IReadOnlyList<Note> Notes { get; }

    /// <summary>Tests the average that an analysis would use or, given a <paramref name="model"/>, that one.</summary>
    /// <exception cref="NotEstimableException">There are too few units or readings to leave any out.</exception>
    public static Backtest Of(
        Readings readings, double? threshold, ProcessOptions? options = null, string? model = null, int folds = 5) =>
        Of(Fleet.Prepare(readings, threshold), options, model, folds);

    /// <summary>Takes a fold's model, the readings behind it, and the units that were left out. Folds may come at once.</summary>
    internal delegate void FoldObserver(int fold, Fit<WearProcess> fit, Readings training, UnitReadings[] held);

    internal static Backtest Of(
        Fleet fleet, ProcessOptions? options, string? model, int folds, bool singleModel = false, FoldObserver? observer = null)
    {
        Readings readings = fleet.Readings;
        var survey = new Survey(readings, options?.Direction);
        ProcessOptions form = (options ?? new ProcessOptions()) with { Direction = survey.Direction };
        var levels = new LevelScale(form.NewLevel ?? survey.MeanStart, survey.Direction);
        if (fleet.Threshold.Level is double common)
        {
            FailureLevel.Check(levels, common);
        }

        Goal? GoalOf(UnitReadings unit) =>
            fleet.ThresholdOf(unit).Level is double limit ? new Goal(levels, limit, LongestLife * survey.LastTime) : null;
        UnitReadings[] units = [.. readings.Sample(0, MostUnits).Units.Where(unit => unit.Count > 1)];
        if (units.Length < 3)
        {
            throw new NotEstimableException(
                $"A backtest leaves units out, so it needs three with two readings or more; there are {units.Length}.");
        }

        folds = Math.Min(Require.AtLeast(folds, 2, "The number of folds"), units.Length);
        Round Play(Readings training, IEnumerable<Trial> trials, int round, UnitReadings[]? held = null)
        {
            Fit<WearProcess> fit =
                model is null ? WearStudy.Of(training, form, singleModel).Average : WearModels.Fit(model, training, form);
            if (held is not null)
            {
                observer?.Invoke(round, fit, training, held);
            }

            var paths = new PathCurves(training, levels);
            return new Round(
                WearModels.TitleOf(fit.Spec),
                [.. trials.SelectMany((trial, i) => Forecast(trial, fit, paths, survey, GoalOf(trial.Unit), (i * folds) + round))]);
        }

        Round Fold(int fold)
        {
            UnitReadings[] held = [.. units.Where((_, i) => i % folds == fold)];
            HashSet<int> offsets = [.. held.Select(unit => unit.Offset)];
            Readings training = readings.Of(readings.Units.Where(unit => !offsets.Contains(unit.Offset)));
            return Play(training, held.SelectMany(Trial.ByThirds), fold, held);
        }

        Round CutInTime(int cut)
        {
            try
            {
                var time = new TimeCut(readings, Cuts[cut]);
                return Play(time.Past(), time.Trials(units), cut);
            }
            catch (NotEstimableException)
            {
                // A note says so if neither cut leaves enough.
                return new Round("", []);
            }
        }

        Round[] rounds = Chunks.Map("scoring folds", folds + Cuts.Length, i => i < folds ? Fold(i) : CutInTime(i - folds));
        Outcome[] across = [.. rounds[..folds].SelectMany(round => round.Outcomes)];
        Outcome[] ahead = [.. rounds[folds..].SelectMany(round => round.Outcomes)];
        List<Note> notes = [.. readings.Notes, .. Limits(units, GoalOf)];
        if (ahead.Length == 0)
        {
            notes.Add(
                new Note(NoteKind.AheadLeftOut, "The earlier readings are too few to fit, so forecasts ahead in time are not scored."));
        }

        return new Backtest(
            Score(across, outcome => outcome.Model),
            Score(across, outcome => outcome.Path),
            [.. rounds[..folds].Select(round => round.Model)],
            units.Length,
            notes)
        {
            Ahead = ahead.Length == 0 ? null : Score(ahead, outcome => outcome.Model),
            PathMethodAhead = ahead.Length == 0 ? null : Score(ahead, outcome => outcome.Path),
        };
    }

    private static IEnumerable<Outcome> Forecast(Trial trial, Fit<WearProcess> fit, PathCurves paths, Survey survey, Goal? goal, int seed)
    {
        UnitOutlook[] outlooks = [.. fit.Plausible.Select(process => process.Outlook(trial.Known))];
        SampledLaw[] modelled = SampledLaw.OfLevels(outlooks, trial.Spans, Draws, asRead: true, seed);
        var random = new RandomStream(seed);
        PathCurve[] curves = paths.Draw(trial.Known, Draws, random);
        for (int i = 0; i < trial.Spans.Length; i++)
        {
            Mark Marked(SampledLaw law) => Mark.Of(law.Within(survey), trial.Levels[i]);
            var extended = new SampledLaw(curves.Select(curve => curve.Read(trial.Age + trial.Spans[i], random)));
            yield return new Outcome(IsLife: false, Marked(modelled[i]), Marked(extended));
        }

        if (goal is not null && Crossing.Of(trial.Unit, goal.Levels, goal.Threshold) is { } crossing && crossing.Index >= trial.Known.Count)
        {
            Lifetime life = MixtureLifetime.OfEqual(outlooks.Select(outlook => outlook.TimeToReach(goal.Threshold)));
            SampledLaw Cut(IEnumerable<double> lives) => new(lives.Select(one => Math.Clamp(one, 0, goal.Longest)));
            SampledLaw remaining = Cut(Enumerable.Range(0, Draws).Select(_ => life.Sample(random)));
            SampledLaw extended = Cut(curves.Select(curve => curve.TimeToReach(goal.Threshold) - trial.Age));
            yield return new Outcome(
                IsLife: true, Mark.Of(remaining, crossing.Time - trial.Age), Mark.Of(extended, crossing.Time - trial.Age));
        }
    }

    private static MethodScore Score(Outcome[] outcomes, Func<Outcome, Mark> method)
    {
        ForecastScore? Of(bool lives) => outcomes.Where(outcome => outcome.IsLife == lives).Select(method).ToArray() is [_, ..] marks
            ? new ForecastScore(marks.Length, marks.Average(m => m.In50), marks.Average(m => m.In90), marks.Average(m => m.Crps))
            : null;
        return new MethodScore(
            Of(lives: false) ?? throw new NotEstimableException("No unit has a later measured reading to forecast."), Of(lives: true));
    }

    private static IEnumerable<Note> Limits(UnitReadings[] units, Func<UnitReadings, Goal?> goalOf)
    {
        if (units.Length < FewUnits)
        {
            yield return new Note(
                NoteKind.FewUnits,
                    $"The forecasts of one unit rise and fall together, so with {units.Length} units the coverage is rough.");
        }

        int reached = units.Count(unit => goalOf(unit) is { } goal && Crossing.Of(unit, goal.Levels, goal.Threshold) is not null);
        if (reached > 0 && reached < units.Length)
        {
            yield return new Note(
                NoteKind.EarlyFailuresOnly,
                $"Remaining life is scored on the {reached} of {units.Length} units that reached the threshold. They are the "
                + "fastest, so even a right model covers them less often than it says.");
        }
    }

    private sealed record Goal(LevelScale Levels, double Threshold, double Longest);

    private sealed record Round(string Model, Outcome[] Outcomes);

    private sealed record Outcome(bool IsLife, Mark Model, Mark Path);

    private readonly record struct Mark(double In50, double In90, double Crps)
    {
        public static Mark Of(SampledLaw law, double outcome) =>
            new(law.Covers(outcome, 0.5), law.Covers(outcome, 0.9), law.Score(outcome));
    }
}
