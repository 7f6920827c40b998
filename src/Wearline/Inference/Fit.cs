using System.Collections.Concurrent;

namespace Wearline.Inference;

/// <summary>A model estimated from data, with what the data leave unknown about it.</summary>
/// <typeparam name="TModel">The model, or something derived from it by <see cref="Select"/>.</typeparam>
public sealed partial class Fit<TModel>
{
    /// <summary>
    /// From this many units, a mean rate is known to a fourteenth of the spread between units, and adds half a per cent to a
    /// forecast's variance. Two points for each parameter carry so small a share as well as a cloud does.
    /// </summary>
    private const int SharpUnits = 200;

    /// <summary>The readings must be many too, ten a unit at that size, since they alone fix the trend and the scatter.</summary>
    private const int SharpReadings = 2000;

    /// <summary>Of a list of draws, this many give the spread of a figure that is costly to find: its standard error to a fifth.</summary>
    private const int FewDraws = 16;

    private readonly Lazy<IReadOnlyDictionary<string, Estimate>> parameters;
    private readonly Lazy<TModel[]> plausible;
    private readonly Lazy<(double Weight, TModel Model)[]> weighted;

    internal Fit(ParameterLaw law, Func<ModelSpec, TModel> build, Evidence evidence, double confidence = 0.95)
    {
        Build = law.Draws is null ? build : Remembering(build);
        Law = law;
        Evidence = evidence;
        Confidence = Require.Confidence(confidence);
        Spec = law.Coordinates.SpecAt(law.Center);
        Model = Build(Spec);
        parameters = new(EstimateParameters);
        plausible = new(BuildPlausible);
        weighted = new(() => !IsSharp && law.WeightedPoints() is { } nodes
            ? [.. nodes.Select(node => (node.Weight, At(node.Point)))]
            : [.. Plausible.Select(model => (1.0 / Plausible.Count, model))]);
    }

    /// <summary>The model at the estimated parameters.</summary>
    public TModel Model { get; }

    /// <summary>The estimated parameters, in the order of <see cref="Covariance"/>.</summary>
    public IReadOnlyDictionary<string, Estimate> Parameters => parameters.Value;

    /// <summary>The covariance of the parameters, by rows.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Covariance => Law.NamedCovariance();

    /// <summary>The maximised log-likelihood with all its constants; null for an estimator that has none.</summary>
    public double? LogLikelihood => Evidence.LogLikelihood;

    /// <summary>Akaike's criterion, lower being better; null unless the likelihood is a true one.</summary>
    public double? Aic => Evidence.IsComposite ? null : (2 * (Law.Dimension + Evidence.BoundCount)) - (2 * LogLikelihood);

    /// <summary>The number of units in the data.</summary>
    public int UnitCount => Evidence.UnitCount;

    /// <summary>The number of readings or records in the data.</summary>
    public int ReadingCount => Evidence.ReadingCount;

    /// <summary>Whatever the fit assumed, or found suspect.</summary>
    public IReadOnlyList<Note> Notes => Evidence.Notes;

    /// <summary>The level of every interval from this fit; 0.95 unless changed.</summary>
    public double Confidence { get; }

    internal ParameterLaw Law { get; }

    internal Evidence Evidence { get; }

    internal ModelSpec Spec { get; }

    /// <summary>The model at any values of the arguments.</summary>
    internal Func<ModelSpec, TModel> Build { get; }

    /// <summary>Equally likely models, over which a forecast is averaged to include the uncertainty of the parameters.</summary>
    internal IReadOnlyList<TModel> Plausible => plausible.Value;

    /// <summary>The same with weights, which lets a posterior's far tails count.</summary>
    internal IReadOnlyList<(double Weight, TModel Model)> Weighted => weighted.Value;

    /// <summary>
    /// Models whose mean answer is that of <see cref="Model"/>, or near enough for a check: itself, or a few of its draws.
    /// </summary>
    internal IEnumerable<TModel> Central => Law.Draws is null ? [Model] : Plausible.Take(FewDraws / 2);

    /// <summary>Whether the uncertainty of the parameters is small beside that of the wear itself.</summary>
    private bool IsSharp => UnitCount >= SharpUnits && ReadingCount >= SharpReadings;

    /// <summary>The same fit, giving intervals at another level.</summary>
    public Fit<TModel> WithConfidence(double confidence) => new(Law, Build, Evidence, confidence);

    /// <summary>Something derived from the model, such as its life at a threshold, carrying the same uncertainty.</summary>
    public Fit<TResult> Select<TResult>(Func<TModel, TResult> selector) => new(Law, spec => selector(Build(spec)), Evidence, Confidence);

    /// <summary>Any number derived from the model, with its standard error and interval by the delta method or the posterior.</summary>
    public Estimate Estimate(Func<TModel, double> quantity, Domain domain = Domain.Positive) =>
        EstimateAll(model => [quantity(model)], _ => domain)[0];

    /// <summary>Several numbers that are computed together; <paramref name="domain"/> gives the domain of each by index.</summary>
    internal Estimate[] EstimateAll(Func<TModel, double[]> quantities, Func<int, Domain> domain, double step = DeltaMethod.SmoothStep)
    {
        if (Law.Draws is not null)
        {
            return EstimateFromDraws(quantities, domain, isCostly: step != DeltaMethod.SmoothStep);
        }

        Estimate[] all = DeltaMethod.Propagate(Law, point => quantities(At(point)), quantities(Model), domain, Confidence, step);
        TModel[] replicas = [.. (Model as ISimulated)?.Replicas.OfType<TModel>() ?? []];
        return replicas.Length == 0
            ? all
            : Jackknife.Widen(
                all, Chunks.Map(replicas.Length, i => DeltaMethod.Guarded(quantities, replicas[i], all.Length)), domain, Confidence);
    }

    /// <summary>The same estimates with intervals from the plausible models, for quantities that are far from linear.</summary>
    internal Estimate[] EstimateByResampling(Func<TModel, double[]> quantities, Estimate[] linear)
    {
        double[][] draws = Chunks.Map(Plausible.Count, i => DeltaMethod.Guarded(quantities, Plausible[i], linear.Length));
        return [.. linear.Select((estimate, k) => Bootstrap.Percentiles(estimate.Value, draws.Select(draw => draw[k]), Confidence))];
    }

    /// <summary>The model some standard errors away along one axis of the parameters' law.</summary>
    internal TModel Moved(int axis, double distance) => At(Law.At([.. Law.Center.Select((_, i) => i == axis ? distance : 0)]));

    internal Fit<TModel> With(Evidence evidence) => new(Law, Build, evidence, Confidence);

    internal Fit<TModel> WithNotes(IEnumerable<Note> notes) => With(Evidence with { Notes = [.. Notes.Concat(notes).Distinct()] });

    // Whatever is derived from a list of draws asks for the same few models again and again.
    private static Func<ModelSpec, TModel> Remembering(Func<ModelSpec, TModel> build)
    {
        ConcurrentDictionary<ModelSpec, TModel> built = new();
        return spec => built.GetOrAdd(spec, build);
    }

    private Estimate[] EstimateFromDraws(Func<TModel, double[]> quantities, Func<int, Domain> domain, bool isCostly)
    {
        double[] values = quantities(Model);
        ModelSpec[] specs = isCostly ? [.. Law.Draws!.Take(FewDraws)] : Law.Draws!;
        double[][] draws = Chunks.Map(specs.Length, i => DeltaMethod.Guarded(spec => quantities(Build(spec)), specs[i], values.Length));
        Estimate One(double value, int k) => isCostly
            ? Bootstrap.FromFew(value, draws.Select(draw => draw[k]), domain(k), Confidence)
            : Bootstrap.Percentiles(value, draws.Select(draw => draw[k]), Confidence);
        return [.. values.Select(One)];
    }

    // The arguments that differ among the draws of one model. Those of several models have nothing in common.
    private OrderedDictionary<string, Estimate> ParametersOfDraws(ModelSpec[] draws)
    {
        OrderedDictionary<string, Estimate> estimates = [];
        foreach ((string name, _) in draws.All(draw => draw.Name == Spec.Name) ? draws[0].Arguments : [])
        {
            double[] values = [.. draws.Select(draw => draw[name]).OfType<double>().Order()];
            if (values.Length == draws.Length && values[0] < values[^1])
            {
                estimates[name] =
                    Bootstrap.Percentiles((values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2, values, Confidence);
            }
        }

        return estimates;
    }

    private TModel At(double[] point) => Build(Law.Coordinates.SpecAt(point));

    private OrderedDictionary<string, Estimate> EstimateParameters()
    {
        if (Law.Draws is { } draws)
        {
            return ParametersOfDraws(draws);
        }

        Coordinates coordinates = Law.Coordinates;
        Domain DomainOf(int i) => coordinates.Parameters[i].Domain;
        Estimate[] estimates = DeltaMethod.Propagate(
            Law, coordinates.ValuesAt, coordinates.ValuesAt(Law.Center), DomainOf, Confidence, DeltaMethod.SmoothStep);
        return new(coordinates.Parameters.Zip(estimates, (parameter, estimate) => KeyValuePair.Create(parameter.Name, estimate)));
    }

    private TModel[] BuildPlausible()
    {
        if (Law.Draws is { } draws)
        {
            return Chunks.Map(draws.Length, i => Build(draws[i]));
        }

        List<TModel> models = [];
        List<double[]> points = [.. Law.Plausible(few: IsSharp)];
        foreach (double[] point in points)
        {
            try
            {
                models.Add(At(point));
            }
            catch (InputException)
            {
                // The normal law reaches past the edge of the model, and is cut there.
            }
        }

        return 2 * models.Count >= points.Count
            ? [.. models]
            : throw new NotEstimableException($"The parameters of this {Spec.Name} are too uncertain for a forecast. Fit a simpler model.");
    }
}
