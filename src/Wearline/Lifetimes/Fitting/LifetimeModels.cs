using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Lifetimes;

/// <summary>A law that was tried on failure records.</summary>
/// <param name="Model">Its name.</param>
/// <param name="Fit">Null if it could not be fitted.</param>
/// <param name="Reason">Why it has no fit.</param>
public sealed record LifetimeCandidate(string Model, Fit<Lifetime>? Fit, string? Reason);

/// <summary>The lifetime laws that can be fitted to failure records.</summary>
public static class LifetimeModels
{
    /// <summary>With fewer failures than this, intervals that rest on the curvature of the likelihood are rough.</summary>
    private const int FewFailures = 10;

    // Each law starts from a rough Weibull shape k and scale s.
    private static readonly (string Name, Func<double, double, Lifetime> Start)[] Laws =
    [
        ("weibull", (k, s) => new Weibull(k, s)),
        ("lognormal", (k, s) => new Lognormal(Math.Log(s), 1.3 / k)),
        ("gamma", (k, s) => new GammaLifetime(k * k, s / (k * k))),
        ("log-logistic", (k, s) => new LogLogistic(k, s)),
        ("gompertz", (k, s) => new Gompertz(1 / Elementary.Expm1(Math.Min(k, 200)), s / Math.Min(k, 200))),
        ("exponential", (_, s) => new Exponential(s)),
    ];

    /// <summary>The names that <see cref="Fit"/> takes, such as <c>weibull</c>.</summary>
    public static IEnumerable<string> Names => [.. Laws.Select(law => law.Name), ShiftedWeibull.Name, WeibullMixture.Name];

    /// <summary>Fits the named law.</summary>
    /// <exception cref="InputException">There is no such law, parameter or covariate.</exception>
    /// <exception cref="NotEstimableException">The records cannot determine it.</exception>
    public static Fit<Lifetime> Fit(string name, LifeRecords records, LifetimeOptions? options = null)
    {
        options ??= new LifetimeOptions();
        if (options is { Ranks: not null, Regression: null })
        {
            throw new InputException($"{OptionId.Ranks} is for rank regression. Give {OptionId.Method} rank-x or rank-y, or drop it.");
        }

        if (options.Regression is RankRegression regression)
        {
            return RankFit.Of(name, records, options, regression);
        }

        if (name is ShiftedWeibull.Name or WeibullMixture.Name)
        {
            return FitFlexible(name, records, options);
        }

        if (records.FailureCount == 0 && Weibayes.Applies(name, options))
        {
            return Weibayes.WithoutFailures(name, records, options);
        }

        Func<double, double, Lifetime> start = Array.Find(Laws, law => law.Name == name).Start
            ?? throw new InputException($"There is no lifetime law '{name}' to fit. Choose {Words.List(Names, 20, "or")}.");
        IEnumerable<StressFactor> Expanded(StressFactor factor) => records.Categories.TryGetValue(factor.Name, out string[]? marks)
            ? marks.Select(mark => new StressFactor(mark) { Reference = 0 })
            : [factor];
        StressFactor[] factors = [.. options.Covariates.SelectMany(Expanded)];
        var likelihood = new LifeLikelihood(records, factors);
        (double shape, double scale) = likelihood.RoughWeibull(name == "exponential" ? 1 : null);
        Coordinates plain = Plan(((IDescribed)start(shape, scale)).Spec, scale, records, factors, options);
        var coordinates = new HazardCoordinates(plain.Template, plain.Parameters, likelihood.TypicalFailureAge);
        likelihood.RefuseUnlessSpread(
            [.. coordinates.Parameters.Select(p => p.Name).Where(p => p is "shape" or "scale" or "mu" or "sigma")]);
        (ParameterLaw law, double logLikelihood) = coordinates.Parameters.Count == 0
            ? (ParameterLaw.Known(coordinates.Template), likelihood.Of(coordinates.Template))
            : MaximumLikelihood.Fit(coordinates, likelihood.Of, records.FailureCount);
        ModelSpec context = ContextOf(records).With(HazardCoordinates.ContextKey, likelihood.TypicalFailureAge);
        var evidence = new Evidence(records.UnitCount, records.Records.Count, logLikelihood)
        {
            Notes = [.. records.Notes, .. Remarks(records, coordinates.Template)],
            Context = TestedRange.Keep(context, factors.Select(factor => RangeOf(records, factor.Name))),
        };
        return Finish(law, evidence, records, likelihood, options.Intervals ?? LifeIntervals.Usual(records.FailureCount));
    }

    /// <summary>Fits every law of one or two parameters, the lowest AIC first. One with no fit comes last, with its reason.</summary>
    /// <exception cref="NotEstimableException">No law can be fitted.</exception>
    public static IReadOnlyList<LifetimeCandidate> Rank(LifeRecords records, LifetimeOptions? options = null)
    {
        (LifetimeCandidate Candidate, Exception? Error) Try(string name)
        {
            try
            {
                return (new(name, Fit(name, records, options), null), null);
            }
            catch (Exception error) when (error is NotEstimableException or ConvergenceException or InputException)
            {
                return (new(name, null, error.Message), error);
            }
        }

        (LifetimeCandidate Candidate, Exception? Error)[] all = Chunks.Map(Laws.Length, i => Try(Laws[i].Name));

        // Where the records say nothing of the shape, the exponential law would win by default, and claim that nothing ages.
        return all.Any(one => one.Error is null && (one.Candidate.Model != "exponential" || options?.Fixed.Count > 0))
            ? [.. all.Select(one => one.Candidate).OrderBy(candidate => candidate.Fit?.Aic ?? double.PositiveInfinity)]
            : throw all[0].Error!;
    }

    /// <summary>Whether the records reach an age by which a fair share of units fail.</summary>
    internal static Check Extrapolation(Lifetime law, LifeRecords records)
    {
        double oldest = records.Records.Where(record => record.Count > 0).Max(record => record.LastSeen);
        double share = law.Cdf(oldest);
        return new Check(NoteKind.Extrapolation, share >= 0.3, share >= 0.3
            ? $"The records reach the age of {Words.Number(oldest)}, by which {Words.Percent(share, 2)} fail."
            : $"The records end at the age of {Words.Number(oldest)}, by which only {Words.Percent(share, 2)} fail. Later lives, the mean "
                + "and the cost of running to failure rest on the form of the law, which the intervals do not cover.");
    }

    internal static ModelSpec ContextOf(LifeRecords records) =>
        new ModelSpec("data").With("time", records.TimeLabel).With("failure_count", (double)records.FailureCount);

    private static Fit<Lifetime> FitFlexible(string name, LifeRecords records, LifetimeOptions options)
    {
        if (options.Covariates.Count > 0 || options.Use.Count > 0)
        {
            throw new InputException($"{name} takes no covariates. Drop them, or fit weibull.");
        }

        var likelihood = new LifeLikelihood(records, []);
        (ParameterLaw law, double logLikelihood) = name == ShiftedWeibull.Name
            ? ShiftSearch.Fit(records, likelihood, options.Fixed)
            : MixtureSearch.Fit(records, likelihood, options.Fixed);
        ModelSpec spec = law.Coordinates.SpecAt(law.Center);
        var evidence = new Evidence(records.UnitCount, records.Records.Count, logLikelihood)
        {
            Notes = [.. records.Notes, .. Remarks(records, spec)],
            Context = ContextOf(records),
        };
        if (LifetimeLaws.Create(spec) is WeibullMixture mixture)
        {
            IntervalMethod usual = LifeIntervals.Usual(MixtureSearch.FewerFailures(mixture, records));
            return Finish(law, evidence, records, likelihood, options.Intervals ?? usual);
        }

        // The likelihood of a shift is unbounded near the first failure, so a region around its inner peak need not close.
        Fit<Lifetime> fit = Finish(law, evidence, records, likelihood, options.Intervals ?? IntervalMethod.Wald);
        return fit.WithNotes([new Note(
            NoteKind.FailureFree,
            $"This law says that no unit can fail before the age of {Words.Number(spec.Number("shift"))}. Rely on that only where "
            + "the physics of the failure agrees.")]);
    }

    private static Fit<Lifetime> Finish(
        ParameterLaw law, Evidence evidence, LifeRecords records, LifeLikelihood likelihood, IntervalMethod method)
    {
        evidence = law.Dimension == 0 ? evidence : LifeIntervals.Kept(evidence, likelihood, method);
        var fit = new Fit<Lifetime>(LifeIntervals.Restored(law, evidence), LifetimeLaws.Create, evidence);
        IEnumerable<Note> beyond = TestedRange.Beyond(evidence.Context, IConditional.UseOf(fit.Model));
        return fit.WithNotes(Extrapolation(fit.Model, records) is { Passed: false } reach ? beyond.Append(reach.AsNote()) : beyond);
    }

    private static TestedRange RangeOf(LifeRecords records, string covariate)
    {
        double[] values =
            [.. records.Records.Index().Where(row => row.Item.Count > 0).Select(row => records.Covariate(covariate, row.Index))];
        return new TestedRange(covariate, values.Min(), values.Max());
    }

    private static Coordinates Plan(ModelSpec spec, double scale, LifeRecords records, StressFactor[] factors, LifetimeOptions options)
    {
        List<Parameter> parameters = [.. spec.Arguments.Select(argument => argument.Key switch
        {
            "mu" => new Parameter("mu", Domain.Real),
            "scale" or "mean" => new Parameter(argument.Key, Unit: scale),
            _ => new Parameter(argument.Key),
        })];
        List<StressFactor> centred = [];
        foreach (StressFactor factor in factors)
        {
            int[] rows = [.. Enumerable.Range(0, records.Records.Count).Where(row => records.Records[row].Count > 0)];
            double[] values = [.. rows.Select(row => factor.Straighten(records.Covariate(factor.Name, row)))];
            double mean = values.Zip(rows, (value, row) => value * records.Records[row].Count).Sum() / records.UnitCount;
            centred.Add(factor with { Reference = factor.Reference ?? factor.Unstraighten(mean) });
            parameters.Add(values.Min() < values.Max()
                ? new Parameter(factor.EffectName, Domain.Real, 1 / values.PopulationStandardDeviation())
                : throw new NotEstimableException($"{factor.Name} has one value throughout, so its effect cannot be estimated."));
        }

        Stress? stress = factors.Length == 0 ? null : new Stress(
            [.. centred], new double[factors.Length], [.. centred.Select(f => new Condition(f.Name, f.Reference ?? 0))],
            StressAction.Clock);
        spec = (options.Use.Count > 0 ? Stress.WithUse(stress, options.Use) : stress)?.Write(spec) ?? spec;
        return Holding(spec, parameters, options.Fixed);
    }

    /// <summary>The coordinates of those parameters that are not held at a known value.</summary>
    internal static Coordinates Holding(ModelSpec spec, IReadOnlyList<Parameter> parameters, IReadOnlyDictionary<string, double> known)
    {
        foreach ((string name, double value) in known)
        {
            spec = parameters.Any(parameter => parameter.Name == name) ? spec.With(name, value) : throw new InputException(
                $"{spec.Name} has no parameter '{name}' to fix. It has {Words.List(parameters.Select(parameter => parameter.Name))}.");
        }

        LifetimeLaws.Create(spec);
        return new Coordinates(spec, [.. parameters.Where(parameter => !known.ContainsKey(parameter.Name))]);
    }

    private static IEnumerable<Note> Remarks(LifeRecords records, ModelSpec spec)
    {
        if (records.FailureCount < FewFailures)
        {
            yield return new Note(
                NoteKind.FewFailures,
                $"Only {Words.Count(records.FailureCount, "failure stands", "failures stand")} behind this fit, so its intervals are "
                + "rough, and the choice of law matters more than they show.");
        }

        if (Stress.Read(new SpecReader(spec)) is { } stress)
        {
            yield return new Note(
                NoteKind.UseCondition,
                    $"Lives are given at {Words.List(stress.Use.Select(use => $"{use}"))}; {OptionId.Use} changes that.");
        }
    }
}
