namespace Wearline.Degradation;

/// <summary>A point near the maximum likelihood, with the coordinates in which it was found.</summary>
internal sealed record SearchResult(AnchoredCoordinates Coordinates, double LogLikelihood, IReadOnlyList<Note> Notes)
{
    /// <summary>The parameters that were asked for, but that the readings put at 0.</summary>
    public IReadOnlyList<(Parameter Parameter, Note Note)> Dropped { get; init; } = [];

    public ClockProcess Model => (ClockProcess)WearModels.Create(Coordinates.Template);
}

/// <summary>Finds the maximum of a process's likelihood, from starting values of its own making.</summary>
/// <param name="plan">What to fit.</param>
/// <param name="readings">The readings, or a sample of them.</param>
/// <param name="leastGain">What a spread must add to the log-likelihood if it is to be kept.</param>
internal sealed class ProcessSearch(FamilyPlan plan, Readings readings, double leastGain = ProcessSearch.Negligible)
{
    /// <summary>A gain in log-likelihood below this says that a parameter sits at 0.</summary>
    public const double Negligible = 2e-3;

    public SearchResult Run()
    {
        // The Wiener profile is a least-squares fit of the trend, which any readings allow.
        (ModelSpec spec, Steps steps) = FitShape(plan.IsPlain ? plan.Family : WienerFamily.Instance);
        List<Parameter> parameters = Parameters(spec, steps);
        if (plan.IsPlain)
        {
            (spec, double logLikelihood) = plan.Family.Profile(spec, steps);
            return Simplify(new SearchResult(Anchor(spec, parameters), logLikelihood + steps.LogJacobian, []));
        }

        ProcessOptions options = plan.Options;
        (double varianceRate, double rateSd, double gaugeSd) = steps.Apportion(options.RandomEffect, options.GaugeError);
        spec = plan.Family.FromMoments(spec, steps.MeanRate, varianceRate);
        if (options.RandomEffect)
        {
            Parameter variation = plan.Family.Variation(TypicalWear(spec, steps));
            parameters.Add(variation);
            spec = spec.With(variation.Name, plan.Family.VariationOf(steps.MeanRate, rateSd));
        }

        if (options.GaugeError)
        {
            Parameter error = Gauge.Error(gaugeSd);
            parameters.Add(error);
            spec = spec.With(error.Name, gaugeSd);
        }

        foreach ((string name, double value) in options.Fixed)
        {
            spec = spec.With(name, value);
            parameters.RemoveAll(parameter => parameter.Name == name);
        }

        // A fixed value that the model refuses is the user's error, and must not pass for an impossible likelihood.
        plan.LogLikelihood(plan.Family.Build(spec), readings);
        return Simplify(Climb(Anchor(spec, parameters), []));
    }

    /// <summary>The moment estimate, on the trend that least squares gives.</summary>
    public AnchoredCoordinates Moments()
    {
        (ModelSpec spec, Steps steps) = FitShape(WienerFamily.Instance);
        return Anchor(plan.Family.FromMoments(spec, steps.MeanRate, steps.VarianceRate), Parameters(spec, steps));
    }

    /// <summary>The maximum on these readings, starting from an estimate on others.</summary>
    public SearchResult Climb(AnchoredCoordinates from, IReadOnlyList<Note> notes, double tolerance = 1e-6)
    {
        Minimum best = QuasiNewton.Minimize(plan.Loss(from, readings), from.Origin, tolerance: tolerance);
        return new SearchResult(Anchor(from.SpecAt(best.Point), from.Parameters), -best.Value, notes);
    }

    private AnchoredCoordinates Anchor(ModelSpec spec, IReadOnlyList<Parameter> parameters) => new(spec, parameters, plan.Survey.LastTime);

    private List<Parameter> Parameters(ModelSpec spec, Steps steps) =>
        [.. plan.Family.Parameters(TypicalWear(spec, steps), plan.Options.GaugeError), .. plan.ShapeParameters];

    // The wear of a unit by the last reading: its drift, or its scatter where that is larger.
    private double TypicalWear(ModelSpec spec, Steps steps)
    {
        double clock = TrendShape.ReadClock(new SpecReader(spec)).At(plan.Survey.LastTime);
        return Math.Max(Math.Abs(steps.MeanRate) * clock, Math.Sqrt(steps.VarianceRate * clock));
    }

    private (ModelSpec Spec, Steps Steps) FitShape(ProcessFamily family)
    {
        Check(new Steps(readings, plan.Plan.Template));
        var coordinates = new Coordinates(plan.Plan.Template, plan.ShapeParameters);
        Func<double[], double> loss = MaximumLikelihood.Loss(coordinates, spec =>
        {
            var steps = new Steps(readings, spec);
            return family.Profile(spec, steps).LogLikelihood + steps.LogJacobian;
        });
        ModelSpec best = coordinates.Parameters.Count == 0
            ? plan.Plan.Template
            : coordinates.SpecAt(QuasiNewton.Minimize(loss, coordinates.Origin, tolerance: plan.IsPlain ? 1e-8 : 1e-3).Point);
        return (best, Check(new Steps(readings, best)));
    }

    private Steps Check(Steps steps)
    {
        if (steps.Clocks.Length < 2)
        {
            throw new NotEstimableException(
                "Fewer than two steps end in a measured reading, so the pace of wear cannot be estimated. Add readings.");
        }

        if (steps.AreProportional)
        {
            throw new NotEstimableException(steps.MeanRate == 0
                ? "The level never changes, so there is no wear to model."
                : "Every step follows the trend exactly, so the scatter of the wear cannot be estimated. Add readings, or give them with "
                    + "more digits.");
        }

        if (plan.Family.Rises && !(steps.MeanRate > 0))
        {
            throw new NotEstimableException(
                $"On the whole the level does not move in the direction of wear, which the {plan.Family.Title} needs.");
        }

        return steps;
    }

    // A spread that the data put at 0 has no peak to take an interval from, so the simpler model is the answer.
    private SearchResult Simplify(SearchResult found)
    {
        foreach ((string[] names, Note note, bool isSpread) in plan.Simplifications)
        {
            AnchoredCoordinates full = found.Coordinates;
            int axis = full.Parameters.Select(parameter => parameter.Name).ToList().IndexOf(names[0]);
            if (axis < 0)
            {
                continue;
            }

            double[] atZero = full.Origin;
            atZero[axis] = 0;
            if (-plan.Loss(full, readings)(atZero) > found.LogLikelihood - (isSpread ? leastGain : Negligible))
            {
                ModelSpec spec = names.Aggregate(full.Template, (sofar, name) => sofar.With(name, null));
                Parameter[] kept = [.. full.Parameters.Where(parameter => !names.Contains(parameter.Name))];
                double[] point = [.. atZero.Where((_, i) => kept.Contains(full.Parameters[i]))];
                found = Climb(Anchor(Anchor(spec, kept).SpecAt(point), kept), [.. found.Notes, note]) with
                {
                    Dropped = isSpread ? [.. found.Dropped, (full.Parameters[axis], note)] : found.Dropped,
                };
            }
        }

        return found;
    }
}
