namespace Wearline.Degradation;

/// <summary>
/// Wear processes that are equally likely, as one: a unit follows any of them. They are the draws from one posterior, or from
/// several models in proportion to their weights.
/// </summary>
internal sealed class AveragedProcess : WearProcess, IConditional
{
    public const string Name = "average";

    /// <summary>The draws that carry a small fleet's doubts: enough for a 95 % interval to rest on more than its two ends.</summary>
    private const int UsualPairs = 48;

    /// <summary>Each draw costs every unit a forecast, and a large fleet leaves less doubt for draws to carry.</summary>
    private const int FewestPairs = 12;
    private const int LargeFleet = 400;

    /// <summary>One step ahead the draws differ little, so these give the residuals of all.</summary>
    private const int ScoredDraws = 12;

    private readonly ModelSpec spec;

    private AveragedProcess(ModelSpec spec, WearProcess[] draws)
        : base(new LevelScale(draws[0].Start + draws.Average(draw => draw.Start - draws[0].Start), draws[0].Direction))
    {
        this.spec = spec;
        Draws = draws;
    }

    public IReadOnlyList<WearProcess> Draws { get; }

    IReadOnlyList<Condition> IConditional.Use => Conditions;

    internal override Gauge Gauge => field ??= Draws.MaxBy(draw => draw.Gauge.Sd)!.Gauge;

    internal override bool UnitsDiffer => Draws.Any(draw => draw.UnitsDiffer);

    internal override IReadOnlyList<string> GroupColumns => Draws[0].GroupColumns;

    internal override IReadOnlyList<Condition> Conditions => Draws[0].Conditions;

    /// <summary>How many pairs of draws an average of these readings should hold.</summary>
    public static int PairsFor(Readings readings) => Math.Clamp(UsualPairs * LargeFleet / readings.Units.Count, FewestPairs, UsualPairs);

    public static AveragedProcess Read(string name, SpecReader spec)
    {
        ModelSpec[] specs = spec.List<ModelSpec>(ParameterLaw.DrawsName);
        string[] names = [.. WearModels.All.Select(kind => kind.Name)];
        if (specs.Length == 0 || specs.Any(one => !names.Contains(one.Name) || one[ParameterLaw.DrawsName] is not null))
        {
            throw new InputException($"{name} needs {ParameterLaw.DrawsName}=, a list of single wear processes.");
        }

        WearProcess[] draws = Array.ConvertAll(specs, WearModels.Create);
        static IEnumerable<string> StressesOf(WearProcess draw) => draw.Conditions.Select(stress => stress.Name);
        if (draws.Any(draw => draw.Direction != draws[0].Direction || !StressesOf(draw).SequenceEqual(StressesOf(draws[0]))))
        {
            throw new InputException($"All the {ParameterLaw.DrawsName} of {name} must have one direction, and the same stresses.");
        }

        return new AveragedProcess(new ModelSpec(name).WithList(ParameterLaw.DrawsName, specs), draws);
    }

    /// <summary>The fit whose plausible models are the draws of a spec.</summary>
    public static Fit<WearProcess> FitOf(ModelSpec spec, Readings readings, IEnumerable<Note> notes)
    {
        ModelSpec first = ParameterLaw.DrawsOf(spec)![0];
        var survey = new Survey(readings, WearModels.Create(first).Direction);
        Evidence evidence = ProcessFitter.EvidenceOf(readings, survey, logLikelihood: null, isComposite: false, notes);
        evidence = evidence with { Context = StressPlan.WithRanges(evidence.Context, first, readings) };
        return new Fit<WearProcess>(ParameterLaw.Known(spec), WearModels.Create, evidence);
    }

    public object Under(IReadOnlyList<Condition> conditions)
    {
        WearProcess Changed(WearProcess draw) => (WearProcess?)(draw as IConditional)?.Under(conditions)
            ?? throw new InputException($"The model has no stress or covariate named '{conditions[0].Name}'.");
        if (conditions.Count == 0)
        {
            return this;
        }

        WearProcess[] draws = [.. Draws.Select(Changed)];
        return new AveragedProcess(spec.WithList(ParameterLaw.DrawsName, draws.Select(draw => draw.Describe())), draws);
    }

    internal override ModelSpec Describe() => spec;

    internal override UnitOutlook NewUnit() => new AveragedOutlook([.. Draws.Select(draw => draw.NewUnit())]);

    internal override UnitOutlook NewUnitIn(IReadOnlyList<string> group) =>
        new AveragedOutlook([.. Draws.Select(draw => draw.NewUnitIn(group))]);

    internal override UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true) =>
        new AveragedOutlook([.. Draws.Select(draw => draw.Outlook(unit, underOwnConditions))]);

    // A reading's score is the one with the mean of the chances that the draws give to a lower reading.
    internal override double[]? Residuals(UnitReadings unit)
    {
        double[][] scores = [.. Draws.Take(ScoredDraws).Select(draw => draw.Residuals(unit)).OfType<double[]>()];
        double Pooled(int i)
        {
            double[] known = [.. scores.Select(own => own[i]).Where(score => !double.IsNaN(score))];
            double sign = known.Sum() > 0 ? -1 : 1;
            return known.Length == 0 ? double.NaN : sign * Gaussian.Quantile(known.Average(score => Gaussian.Cdf(sign * score)) + 1e-300);
        }

        return scores.Length == 0 ? null : [.. Enumerable.Range(0, unit.Count - 1).Select(Pooled)];
    }
}
