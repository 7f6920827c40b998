namespace Wearline.Degradation;

/// <summary>
/// A request to fit a model that takes its readings as exact and its units as alike. Every option that the model does not name as
/// allowed is refused; the level's scale, the trend and the stresses are then planned as for any process.
/// </summary>
internal sealed class ExactPlan
{
    private readonly FitPlan plan;

    /// <param name="model">Its name, for its spec and for messages.</param>
    /// <param name="readings">The readings.</param>
    /// <param name="options">The options as given.</param>
    /// <param name="allowed">The options that it takes, as <see cref="Asked"/> spells them.</param>
    public ExactPlan(string model, Readings readings, ProcessOptions options, params string[] allowed)
    {
        (Given, Options) = (readings, options);
        var survey = new Survey(readings, options.Direction);
        if (Asked(options, survey).Except(allowed).ToArray() is [_, ..] refused)
        {
            string name = options.Trend == Trend.Free && allowed.Contains($"{OptionId.Trend} free") ? $"{model} with a free trend" : model;
            throw new InputException(
                $"{name} cannot take {Words.List(refused, last: "or")}. Drop {(refused.Length == 1 ? "it" : "them")}, or fit "
                + "another model.");
        }

        if (survey.Repeats.Count > 0)
        {
            (UnitReadings unit, int i) = survey.Repeats.First;
            throw new InputException(
                $"{unit.Place(i)} has the same time as {unit.Line(i - 1)}, and {model} has no gauge error to explain that. "
                + "Correct one of them.");
        }

        ProcessOptions planned = options with { Method = FitMethod.Likelihood, Onset = null, Extrapolation = Extrapolation.None };
        plan = new FitPlan(
            WienerFamily.Instance, readings, survey, options.Trend == Trend.Free ? planned with { Trend = null, Knots = [] } : planned);
        Template = new ModelSpec(model, plan.Template.Arguments);
    }

    public Readings Given { get; }

    public ProcessOptions Options { get; }

    /// <summary>The readings that bound the steps to be fitted.</summary>
    public Readings Readings => plan.Readings;

    public Survey Survey => plan.Survey;

    /// <summary>The spec with its level's scale, trend and stresses, and none of the model's own parameters.</summary>
    public ModelSpec Template { get; }

    public LevelScale Levels => LevelScale.Read(new SpecReader(Template));

    public IReadOnlyList<Parameter> ShapeParameters => plan.ShapeParameters;

    /// <summary>The steps, as spans of time and amounts of wear.</summary>
    public Steps Steps(int least, bool mustWear = false)
    {
        var steps = new Steps(Readings, Levels.Write(new ModelSpec(Template.Name)));
        string? fault = steps.Clocks.Length < least ? $"This needs {least} steps between readings, and the data hold {steps.Clocks.Length}."
            : steps.AreProportional ? "Every step wore at the same rate, so the scatter of the wear cannot be estimated."
            : mustWear && !(steps.MeanRate > 0) ? "On the whole the level does not move in the direction of wear."
            : null;
        return fault is null ? steps : throw new NotEstimableException(fault);
    }

    /// <summary>Refuses a unit whose level when new is not in the readings.</summary>
    public void RequireStarts()
    {
        foreach (UnitReadings unit in Readings.Units.Where(unit => unit.Times[0] > 0 || unit.IsBelowLimit(0)))
        {
            throw new InputException(
                $"{unit.Place(0)}: this fit needs each unit's level at time 0, and it has none. Give {OptionId.StartLevel}.");
        }
    }

    public ModelSpec WithFixed(ModelSpec spec) => Options.Fixed.Aggregate(spec, (sofar, known) => sofar.With(known.Key, known.Value));

    public Parameter[] Free(IEnumerable<Parameter> parameters) => [.. parameters.Where(one => !Options.Fixed.ContainsKey(one.Name))];

    public double DegreesOfFreedom(Coordinates coordinates) => Survey.StepCount >= coordinates.Parameters.Count
        ? Survey.StepCount - coordinates.Parameters.Count + 1
        : throw new NotEstimableException(
            $"{Survey.StepCount} steps cannot determine {coordinates.Parameters.Count} parameters. Fit a simpler model.");

    /// <summary>The fit, with its use condition, its notes and the checks that it fails.</summary>
    public Fit<WearProcess> Finish(ParameterLaw law, double? logLikelihood, IEnumerable<Note>? notes = null, bool isComposite = false)
    {
        (ModelSpec spec, IEnumerable<Note> onUse) = StressPlan.SetUse(law.Coordinates.SpecAt(law.Center), Readings, Options.Use);
        law = spec["stress"] is null ? law : law with { Coordinates = new Coordinates(spec, law.Coordinates.Parameters) };
        IEnumerable<Note> planned = plan.Notes.Where(note => !note.Is(NoteKind.RoundedReadings, NoteKind.BelowLimit));
        Evidence evidence = ProcessFitter.EvidenceOf(Readings, Survey, logLikelihood, isComposite, [.. planned, .. notes ?? [], .. onUse]);
        ModelSpec context = StressPlan.WithRanges(evidence.Context, spec, Readings);
        Fit<WearProcess> fit = Fit.Of<WearProcess>(law, evidence with { ReadingCount = Given.Count, Context = context });
        return fit.WithNotes(new ResidualChecks(fit.Model, Readings).Run().Where(check => !check.Passed).Select(check => check.AsNote()));
    }

    private static IEnumerable<string> Asked(ProcessOptions options, Survey survey) => new[]
    {
        options.Trend is null or Trend.Linear ? null : $"{OptionId.Trend} {Words.Of(options.Trend.Value)}",
        options.Knots.Count > 0 ? OptionId.Knots : null,
        options.RandomEffect ? OptionId.RandomEffect : null,
        options.GaugeError ? OptionId.GaugeError : null,
        options.Resolution is null ? null : OptionId.Resolution,
        options.Transform is null or LevelTransform.None ? null : $"{OptionId.Transform} {Words.Of(options.Transform.Value)}",
        options.Stresses is { Count: > 0 } ? OptionId.Stress : null,
        options.StressActsOn == StressAction.Rate ? $"{OptionId.StressActsOn} rate" : null,
        options.Stride is null or 1 ? null : OptionId.Stride,
        options.Fixed.Count > 0 ? OptionId.Fix : null,
        options.Method == FitMethod.Likelihood ? null : $"{OptionId.Method} {Words.Of(options.Method)}",
        options.Onset is null ? null : OptionId.Onset,
        options.Extrapolation == Extrapolation.None ? null : OptionId.Extrapolate,
        survey.BelowLimit.Count > 0 ? "a detection limit" : null,
    }.OfType<string>();
}
