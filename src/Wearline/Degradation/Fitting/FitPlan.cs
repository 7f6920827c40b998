namespace Wearline.Degradation;

/// <summary>
/// A request to fit any wear process, checked against the readings: the spec without the process's own parameters, the parameters
/// that shape the clock and the level's scale, and what had to be assumed.
/// </summary>
/// <param name="Given">The readings that were given.</param>
/// <param name="Readings">Those that bound the steps to be fitted, which a stride makes fewer.</param>
/// <param name="Survey">Their survey.</param>
/// <param name="Options">The options as they will be fitted, which may hold a detected resolution.</param>
/// <param name="Template">The spec so far.</param>
internal sealed record FitPlan(Readings Given, Readings Readings, Survey Survey, ProcessOptions Options, ModelSpec Template)
{
    /// <summary>First readings within this share of the ages seen are as good as at time 0, if the units are followed for long.</summary>
    private const double EarlyShare = 0.01;

    /// <summary>For long means this many steps a unit, so that the one which is missed is a twentieth of what is seen.</summary>
    private const int ManySteps = 20;

    /// <summary>The parameters of the level's scale, the trend and the stresses, those that are fixed included.</summary>
    public IReadOnlyList<Parameter> Shape { get; private init; } = [];

    /// <summary>Those of them that are to be estimated.</summary>
    public IReadOnlyList<Parameter> ShapeParameters => Free(Shape);

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public TrendShape Trend => TrendShape.AskedBy(Options) ?? TrendShape.Of(Degradation.Trend.Linear);

    public LevelScale Levels => LevelScale.Read(new SpecReader(Template));

    /// <summary>
    /// Whether the level of a new unit must be found from later readings. First readings that all agree show no wear yet, however late.
    /// </summary>
    public bool IsStartExtrapolated =>
        Options.NewLevel is null && HasLateStarts && NewLevel.Seen(Readings).Length == 0
        && (Survey.LowestStart < Survey.HighestStart || Readings.Units.Count == 1) && Survey.BelowLimit.Count == 0;

    private bool HasLateStarts => Survey.LateStarts > 0
        && !(Survey.LateStarts == Readings.Units.Count && Survey.LatestStart <= EarlyShare * Survey.LastTime
            && Survey.StepCount >= ManySteps * Survey.LateStarts);

    /// <summary>The first stage of a plan: the steps to fit. The gauge is settled next, and then <see cref="WithShape"/>.</summary>
    public static FitPlan Begin(string model, Readings readings, Survey survey, ProcessOptions options)
    {
        int stride = Require.AtLeast(options.Stride ?? 1, 1, "The stride");
        var plan = new FitPlan(readings, readings, survey, options, new ModelSpec(model));
        if (stride > 1)
        {
            Readings thinned = readings.Thinned(stride);
            plan = plan with { Readings = thinned, Survey = new Survey(thinned, survey.Direction), Notes = [Thinning.Note(stride)] };
        }

        plan.RequireEnoughReadings();
        return plan;
    }

    /// <summary>The whole plan for a model that takes its readings as exact.</summary>
    public static FitPlan OfExactReadings(string model, Readings readings, ProcessOptions options, bool takesDetectionLimit = false)
    {
        var survey = new Survey(readings, options.Direction);
        GaugePlan.RequireExact(model, survey, takesDetectionLimit);
        return Begin(model, readings, survey, options).WithShape();
    }

    /// <summary>The plan with the level's scale, the trend, the stresses and the rounding.</summary>
    public FitPlan WithShape()
    {
        FitPlan plan = Trend.AddTo(WithLevels()).WithStresses();
        double resolution = Options.Resolution is double step ? Require.Positive(step, "The resolution") : 0;
        ModelSpec template = new Gauge(Resolution: resolution).Write(plan.Template);
        foreach (Parameter parameter in plan.Shape.Except(plan.ShapeParameters))
        {
            template = template.With(parameter.Name, Options.Fixed[parameter.Name]);
        }

        return plan with { Template = template };
    }

    public FitPlan WithParameter(Parameter parameter, double start) =>
        this with { Shape = [.. Shape, parameter], Template = Template.With(parameter.Name, start) };

    public FitPlan WithNote(NoteKind kind, string message) => this with { Notes = [.. Notes, new Note(kind, message)] };

    /// <summary>The steps, as spans of time and amounts of wear.</summary>
    public Steps Steps(int least, bool mustWear = false)
    {
        var steps = new Steps(Readings, Levels.Write(new ModelSpec(Template.Name)));
        if (steps.Clocks.Length < least)
        {
            throw new NotEstimableException($"This needs {least} steps between readings, and the data hold {steps.Clocks.Length}.");
        }

        if (steps.AreProportional)
        {
            throw new NotEstimableException("Every step wore at the same rate, so the scatter of the wear cannot be estimated.");
        }

        if (mustWear && !(steps.MeanRate > 0))
        {
            throw new NotEstimableException("On the whole the level does not move in the direction of wear.");
        }

        return steps;
    }

    /// <summary>Refuses a unit whose level when new is not in the readings.</summary>
    public void RequireStarts()
    {
        foreach (UnitReadings unit in Readings.Units)
        {
            if (unit.Times[0] > 0 || unit.IsBelowLimit(0))
            {
                throw new InputException(
                    $"{unit.Place(0)}: this fit needs each unit's level at time 0, and it has none. Give {OptionId.StartLevel}.");
            }
        }
    }

    public ModelSpec WithFixed(ModelSpec spec) => Options.Fixed.Aggregate(spec, (sofar, known) => sofar.With(known.Key, known.Value));

    public Parameter[] Free(IEnumerable<Parameter> parameters) => [.. parameters.Where(one => !Options.Fixed.ContainsKey(one.Name))];

    /// <summary>For independent steps.</summary>
    public double DegreesOfFreedom(Coordinates coordinates)
    {
        int count = coordinates.Parameters.Count;
        if (Survey.StepCount < count)
        {
            throw new NotEstimableException($"{Survey.StepCount} steps cannot determine {count} parameters. Fit a simpler model.");
        }

        return Survey.StepCount - count + 1;
    }

    /// <summary>The fit, with its use condition, its notes and the checks that it fails.</summary>
    public Fit<WearProcess> Finish(ParameterLaw law, double? logLikelihood, IEnumerable<Note>? notes = null, bool isComposite = false)
    {
        (ModelSpec spec, IEnumerable<Note> onUse) = StressPlan.SetUse(law.Coordinates.SpecAt(law.Center), Readings, Options.Use);
        if (Options.Stresses is { Count: > 0 })
        {
            law = law with { Coordinates = new Coordinates(spec, law.Coordinates.Parameters) };
        }

        return Checked(FitOf(law, logLikelihood, [.. notes ?? [], .. onUse], isComposite));
    }

    /// <summary>The fit for a law that already holds its use condition.</summary>
    public Fit<WearProcess> FitOf(ParameterLaw law, double? logLikelihood, IEnumerable<Note> notes, bool isComposite)
    {
        Evidence evidence = ProcessFitter.EvidenceOf(Readings, Survey, logLikelihood, isComposite, [.. Notes, .. notes]);
        ModelSpec context = StressPlan.WithRanges(evidence.Context, law.Coordinates.Template, Readings);
        return new Fit<WearProcess>(law, WearModels.Create, evidence with { ReadingCount = Given.Count, Context = context });
    }

    /// <summary>The fit with a note for each check of its residuals that fails.</summary>
    public Fit<WearProcess> Checked(Fit<WearProcess> fit) =>
        fit.WithNotes(new ResidualChecks(fit.Model, Readings).Run().Where(check => !check.Passed).Select(check => check.AsNote()));

    private void RequireEnoughReadings()
    {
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
    }

    private FitPlan WithLevels()
    {
        LevelTransform transform = Options.Transform ?? LevelTransform.None;
        double start = Require.Finite(Options.NewLevel ?? UsualStart(transform), "The level of a new unit");
        double lowest = Math.Min(Survey.Lowest, start);
        if (transform != LevelTransform.None && lowest <= 0)
        {
            throw new InputException(
                $"A transformed level must be above 0 throughout, and the lowest is {Words.Number(lowest)}. Drop {OptionId.Transform}.");
        }

        var levels = new LevelScale(start, Survey.Direction, transform == LevelTransform.None ? 1 : 0);
        FitPlan plan = this with { Template = levels.Write(Template), Notes = [.. Notes, .. StartNotes(start)] };
        return transform == LevelTransform.Power ? plan.WithParameter(new Parameter(LevelScale.PowerName, Domain.Real), start: 0) : plan;
    }

    private double UsualStart(LevelTransform transform)
    {
        if (IsStartExtrapolated)
        {
            return NewLevel.BackAlongLine(Readings, inLogs: transform != LevelTransform.None && Survey.Lowest > 0);
        }

        // A start that all units share is kept exactly, as a sum would not keep it.
        double[] seen = HasLateStarts ? NewLevel.Seen(Readings) : [];
        return seen.Length == 0 ? Survey.MeanStart : seen.Min() == seen.Max() ? seen[0] : seen.Average();
    }

    private IEnumerable<Note> StartNotes(double start)
    {
        double[] seen = HasLateStarts ? NewLevel.Seen(Readings) : [Survey.LowestStart, Survey.HighestStart];
        if (IsStartExtrapolated)
        {
            yield return new Note(
                NoteKind.NewLevel,
                "First readings were taken long after new, so the level of a new unit is extrapolated back along the trend; "
                + $"{OptionId.NewLevel} sets another.");
        }
        else if (Options.NewLevel is null && seen.Length > 0 && seen.Min() < seen.Max())
        {
            yield return new Note(
                NoteKind.NewLevel,
                $"First readings run from {Words.Number(seen.Min())} to {Words.Number(seen.Max())}. "
                + $"A new unit is taken to start at their mean, {Words.Number(start)}; {OptionId.NewLevel} sets another.");
        }

        if (HasLateStarts && !(Readings.Source.HasVirtualAges && seen.Length > 0))
        {
            yield return new Note(
                NoteKind.NoStart,
                $"{Words.Count(Survey.LateStarts, "unit has", "units have")} no reading at time 0, so their wear before the first reading "
                + $"is not used, and the life of a new unit may be off. If new units start at a known level, give {OptionId.StartLevel}.");
        }
    }

    private FitPlan WithStresses()
    {
        if (Options.Stresses is { Count: > 0 } stresses)
        {
            (ModelSpec spec, IEnumerable<Parameter> effects) =
                StressPlan.Add(Template, Readings, stresses, Options.StressActsOn ?? StressAction.Clock);
            return this with { Template = spec, Shape = [.. Shape, .. effects] };
        }

        if (Options.StressActsOn == StressAction.Rate)
        {
            throw new InputException($"{OptionId.StressActsOn} needs a stress. Give {OptionId.Stress}, or drop it.");
        }

        return this;
    }
}
