using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>
/// A request to fit a process, checked against the readings: the spec without its rates, the parameters that shape the
/// clock and the level's scale, and what had to be assumed.
/// </summary>
internal sealed class FitPlan
{
    private readonly List<Note> notes = [];
    private readonly List<Parameter> shape = [];

    public FitPlan(ProcessFamily family, Readings readings, Survey survey, ProcessOptions options)
    {
        int stride = Require.AtLeast(options.Stride ?? 1, 1, "The stride");
        (Family, Readings, ReadingCount, Options) = (family, readings.Thinned(stride), readings.Count, options);
        Survey = stride == 1 ? survey : new Survey(Readings, survey.Direction);
        notes.AddRange(stride == 1 ? [] : [Thinning.Note(stride)]);
        Template = new ModelSpec(family.Name);
        RefuseForeignOptions();
        CheckReadings();
        PlanLevels();
        PlanTrend();
        if (Options.Stresses is { Count: > 0 } stresses)
        {
            (Template, IEnumerable<Parameter> effects) =
                StressPlan.Add(Template, Readings, stresses, Options.StressActsOn ?? StressAction.Clock);
            shape.AddRange(effects);
        }

        Template = Template.With("resolution", Options.Resolution is double step ? Require.Positive(step, "The resolution") : null);
        Template = Options.Fixed.Aggregate(
            Template, (spec, known) => shape.Any(p => p.Name == known.Key) ? spec.With(known.Key, known.Value) : spec);
    }

    public ProcessFamily Family { get; }

    /// <summary>The readings that bound the steps to be fitted.</summary>
    public Readings Readings { get; }

    /// <summary>The readings that were given, which a stride makes more.</summary>
    public int ReadingCount { get; }

    public Survey Survey { get; }

    /// <summary>The options as they will be fitted, which may hold a detected resolution.</summary>
    public ProcessOptions Options { get; private set; }

    public ModelSpec Template { get; private set; }

    public IReadOnlyList<Parameter> ShapeParameters => [.. shape.Where(parameter => !Options.Fixed.ContainsKey(parameter.Name))];

    public IReadOnlyList<Note> Notes => notes;

    /// <summary>Neighbouring steps share a rounding error, so their chances do not multiply to a true likelihood.</summary>
    public bool IsComposite => (Options.Resolution is not null && !Options.GaugeError) || Options.Method == FitMethod.PublishedLimit;

    /// <summary>Whether the steps are independent and exact, so that the family's own profile is the whole likelihood.</summary>
    public bool IsPlain => !Options.RandomEffect && IsPlainWithinUnits;

    /// <summary>The same, but for a random effect.</summary>
    public bool IsPlainWithinUnits => !Options.GaugeError && Options.Resolution is null && Survey.BelowLimit.Count == 0
        && !IsComposite && Options.StressActsOn != StressAction.Rate
        && Options.Fixed.Keys.All(name => shape.Any(parameter => parameter.Name == name));

    private string Ties => $"{Words.Count(Survey.Ties.Count, "reading equals", "readings equal")} the one before ({Survey.Ties.Lines}).";

    public double LogLikelihood(ClockProcess process, Readings readings) =>
        Options.Method == FitMethod.PublishedLimit ? PublishedLimitLikelihood.Of(process, readings) : process.LogLikelihood(readings);

    /// <summary>Minus the log-likelihood of some of the readings, in given coordinates.</summary>
    public Func<double[], double> Loss(Coordinates coordinates, Readings readings) =>
        MaximumLikelihood.Loss(coordinates, spec => LogLikelihood((ClockProcess)ModelCatalog.Create(spec), readings));

    private void RefuseForeignOptions()
    {
        string? fault = Options switch
        {
            { Trend: Trend.Free } => $"{OptionId.Trend} free here. It is for 'fit' and 'backtest {OptionId.Model}', by pseudo-likelihood",
            { Extrapolation: not Extrapolation.None } => $"{OptionId.Extrapolate}, which is for {OptionId.Trend} free",
            { Onset: not null } => $"{OptionId.Onset}, which is for {InitiationProcess.Name}",
            { Method: FitMethod.TwoStage } =>
                $"{OptionId.Method} two-stage, which is for {PerturbedGammaProcess.Name} and {InitiationProcess.Name}",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException($"{Family.Name} cannot take {fault}.");
        }
    }

    private void CheckReadings()
    {
        if (Options.Method == FitMethod.PublishedLimit)
        {
            notes.Add(Family is GammaFamily
                && Options is { RandomEffect: false, GaugeError: false, Resolution: null, Transform: null or LevelTransform.None }
                ? PublishedLimitLikelihood.Warning
                : throw new InputException(
                    $"The published likelihood is for a plain gamma process only. Drop {OptionId.Method}, or the other model options."));
        }

        if (Survey.StepCount < 2)
        {
            string remedy = Survey.LateStarts > 0 ? $"If the level of a new unit is known, give {OptionId.StartLevel}." : "Add readings.";
            throw new NotEstimableException(
                $"A wear process needs at least two steps between readings of a unit, and the data hold {Survey.StepCount}. {remedy}");
        }

        if (Options.RandomEffect && Survey.UnitsWithSteps < 2)
        {
            throw new NotEstimableException($"One unit cannot show how units differ. Drop {OptionId.RandomEffect}, or add units.");
        }

        if (Survey.BelowLimit.Count > 0)
        {
            notes.Add(new Note(
                NoteKind.BelowLimit,
                $"{Words.Count(Survey.BelowLimit.Count, "reading")} below the detection limit entered the fit as censored, not "
                + "as numbers."));
        }

        if (Survey.Repeats.Count > 0)
        {
            (UnitReadings unit, int i) = Survey.Repeats.First;
            string fact = $"{unit.Place(i)} has the same time as {unit.Line(i - 1)}";
            notes.Add(Options.GaugeError
                ? new Note(
                    NoteKind.RepeatedTimes,
                    $"{fact} ({Words.Count(Survey.Repeats.Count, "repeat")} in all). They were taken as repeated measurements.")
                : throw new InputException(
                    $"{fact}. Correct one of them or, if they are repeated measurements, add {OptionId.GaugeError}."));
        }

        if (Family.Rises && !Options.GaugeError)
        {
            CheckGrowth();
        }
        else if (Survey.Ties.Count > 0 && Survey.Reversals.Count == 0 && Options.GaugeError)
        {
            // Without this floor under the gauge error, equal readings would make the likelihood unbounded.
            DetectResolution();
        }
        else if (Survey.Ties.Count > 0 && Survey.Reversals.Count == 0 && Options.Resolution is null)
        {
            notes.Add(new Note(
                NoteKind.RoundedReadings,
                    $"{Ties} The {Family.Title} takes them as they stand; give {OptionId.Resolution} if the gauge is coarse."));
        }
    }

    private void CheckGrowth()
    {
        if (Survey.Reversals.Count > 0)
        {
            (UnitReadings unit, int i) = Survey.Reversals.First;
            string more = Survey.Reversals.Count > 1 ? $" ({Survey.Reversals.Count} steps go that way: {Survey.Reversals.Lines})" : "";
            throw new InputException(
                $"{unit.Place(i)}: {Readings.Source.ValueLabel} goes from {Words.Number(unit.Values[i - 1], 10)} to "
                + $"{Words.Number(unit.Values[i], 10)}, against the direction of wear{more}. Under the {Family.Title} wear never "
                + $"reverses. If the gauge is noisy, add {OptionId.GaugeError}; if wear can recover, use wiener-process; if the unit was "
                + "repaired, "
                + "mark that in a column named 'replaced'."
                + string.Concat(Readings.Notes.Where(note => note.Code == NoteKind.LikelyTypo).Take(1).Select(note => $" {note.Message}")));
        }

        if (Survey.Ties.Count > 0 && Options.Method == FitMethod.Likelihood)
        {
            DetectResolution();
            if (!Family.AllowsTinySteps && Options.Resolution < 0.05 * Survey.MedianStep)
            {
                Options = Options with { GaugeError = true };
                notes.Add(new Note(
                    NoteKind.GaugeErrorAdded,
                        $"The {Family.Title} cannot explain so small a step by rounding, so gauge error was fitted too."));
            }
        }
    }

    private void DetectResolution()
    {
        if (Options.Resolution is null)
        {
            Options = Options with { Resolution = Survey.DetectResolution() };
            notes.Add(new Note(
                NoteKind.RoundedReadings,
                $"{Ties} The readings were taken as rounded to {Words.Number(Options.Resolution.Value)}; "
                + $"give {OptionId.Resolution} if the gauge's step is another."));
        }
    }

    private void PlanLevels()
    {
        double start = Require.Finite(Options.NewLevel ?? Survey.MeanStart, "The level of a new unit");
        if (Options.NewLevel is null && Survey.LowestStart < Survey.HighestStart)
        {
            notes.Add(new Note(
                NoteKind.NewLevel,
                $"First readings run from {Words.Number(Survey.LowestStart)} to {Words.Number(Survey.HighestStart)}. "
                + $"A new unit is taken to start at their mean, {Words.Number(start)}; {OptionId.NewLevel} sets another."));
        }

        bool matters = Survey.LateStarts < Readings.Units.Count || Survey.LatestStart > 0.01 * Survey.LastTime
            || Survey.StepCount < 20 * Survey.LateStarts;
        if (Survey.LateStarts > 0 && matters)
        {
            notes.Add(new Note(
                NoteKind.NoStart,
                $"{Words.Count(Survey.LateStarts, "unit has", "units have")} no reading at time 0, so their wear before the first reading "
                + $"is not used, and the life of a new unit may be off. If new units start at a known level, give {OptionId.StartLevel}."));
        }

        LevelTransform transform = Options.Transform ?? LevelTransform.None;
        if (transform != LevelTransform.None && Math.Min(Survey.Lowest, start) <= 0)
        {
            throw new InputException($"A transformed level must be above 0 throughout, and the lowest is "
                + $"{Words.Number(Math.Min(Survey.Lowest, start))}. Drop {OptionId.Transform}.");
        }

        Template = new LevelScale(start, Survey.Direction, transform == LevelTransform.None ? 1 : 0).Write(Template);
        shape.AddRange(transform == LevelTransform.Power ? [new Parameter("level_power", Domain.Real)] : []);
    }

    private void PlanTrend()
    {
        void Add(Parameter parameter, double start)
        {
            shape.Add(parameter);
            Template = Template.With(parameter.Name, start);
        }

        Trend trend = Options.Trend
            ?? (Options.Knots.Count > 0 ? Trend.Piecewise : Options.Fixed.ContainsKey("exponent") ? Trend.Power : Trend.Linear);
        if (trend == Trend.Power)
        {
            Add(new Parameter("exponent"), 1);
        }

        if (trend is Trend.Exponential or Trend.Paris)
        {
            Add(new Parameter("growth_rate", Domain.Magnitude, 1 / Survey.LastTime), 0.5 / Survey.LastTime);
        }

        if (trend == Trend.Paris)
        {
            Add(new Parameter("paris_exponent", Domain.Real), 0.1);
        }

        if (trend == Trend.Piecewise)
        {
            IReadOnlyList<double> knots = Options.Knots.Count > 0 ? Options.Knots : [DefaultKnot()];
            Template = Template.WithList("knots", knots);
            for (int piece = 1; piece <= knots.Count; piece++)
            {
                Add(new Parameter(PiecewiseClock.SlopeName(piece)), 1);
            }
        }
    }

    private double DefaultKnot()
    {
        double knot = Readings.Sample(20_000).Units.SelectMany(unit => unit.Times.ToArray()).Median();
        notes.Add(new Note(NoteKind.DefaultKnot,
            $"The trend bends at the median inspection, {Words.Number(knot)}; {OptionId.Knots} sets other ages."));
        return knot;
    }
}
