namespace Wearline.Degradation;

/// <summary>The plan for a <see cref="ProcessFamily"/>, with its gauge settled, and the likelihood that it calls for.</summary>
internal sealed record FamilyPlan(ProcessFamily Family, FitPlan Plan)
{
    public Readings Readings => Plan.Readings;

    public Survey Survey => Plan.Survey;

    public ProcessOptions Options => Plan.Options;

    public IReadOnlyList<Parameter> ShapeParameters => Plan.ShapeParameters;

    /// <summary>Neighbouring steps share a rounding error, so their chances do not multiply to a true likelihood.</summary>
    public bool IsComposite => (Options.Resolution is not null && !Options.GaugeError) || Options.Method == FitMethod.PublishedLimit;

    /// <summary>Whether the steps are independent and exact, so that the family's own profile is the whole likelihood.</summary>
    public bool IsPlain => !Options.RandomEffect && IsPlainWithinUnits;

    /// <summary>The same, but for a random effect.</summary>
    public bool IsPlainWithinUnits => !Options.GaugeError && Options.Resolution is null && Survey.BelowLimit.Count == 0
        && !IsComposite && Options.StressActsOn != StressAction.Rate
        && Options.Fixed.Keys.All(name => Plan.Shape.Any(parameter => parameter.Name == name));

    /// <summary>The simpler forms that the fit may fall back to, in the order in which they are tried.</summary>
    public IEnumerable<Simplification> Simplifications
    {
        get
        {
            // One reading that goes back proves gauge error for wear that only rises, though a sample may lack that reading.
            if (Options.Resolution is null && !(Family.Rises && Survey.Reversals.Count > 0))
            {
                yield return Gauge.WithoutError;
            }

            yield return Family.WithoutVariation;
            if (Plan.Trend.Simpler is { } trend)
            {
                yield return trend;
            }
        }
    }

    public static FamilyPlan Of(ProcessFamily family, Readings readings, Survey survey, ProcessOptions options)
    {
        FitPlan plan = FitPlan.Begin(family.Name, readings, survey, options);
        if (options.Method == FitMethod.PublishedLimit)
        {
            plan = PublishedLimitLikelihood.Warned(plan);
        }

        return new FamilyPlan(family, GaugePlan.Settle(plan, family).WithShape());
    }

    public double LogLikelihood(ClockProcess process, Readings readings) =>
        Options.Method == FitMethod.PublishedLimit ? PublishedLimitLikelihood.Of(process, readings) : process.LogLikelihood(readings);

    /// <summary>Minus the log-likelihood of some of the readings, in given coordinates.</summary>
    public Func<double[], double> Loss(Coordinates coordinates, Readings readings) =>
        MaximumLikelihood.Loss(coordinates, spec => LogLikelihood(Family.Build(spec), readings));
}
