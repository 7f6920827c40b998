namespace Wearline.Degradation;

/// <summary>Fits a process with a free-form trend. The covariance comes from resampling whole units.</summary>
internal sealed class FreeTrendFitter
{
    /// <summary>Each knot is a parameter, and more than this make every later forecast slow.</summary>
    private const int MostKnots = 40;

    /// <summary>Three units have only ten distinct resamples.</summary>
    private const int FewestUnits = 4;

    /// <summary>Ten for each knot that there may be, so that their covariance has full rank.</summary>
    private const int Replicates = 400;

    private const int MostFolds = 50;

    /// <summary>
    /// The resampled error of the dispersion is stretched by this over the root of the number of units. It has no theory: it is the
    /// value at which simulated fleets' 95 % intervals cover 95 %.
    /// </summary>
    private const double Widening = 0.9;

    private readonly FitPlan plan;
    private readonly FreeForm form;
    private readonly KnotReadings data;
    private readonly KnotSums[] sums;

    private FreeTrendFitter(FitPlan plan, FreeForm form, KnotReadings data) =>
        (this.plan, this.form, this.data, sums) = (plan, form, data, data.Sums());

    /// <summary>The options that any process takes with a free trend.</summary>
    public static IReadOnlyList<Setting> Takes =>
    [
        .. Setting.Plain,
        .. TrendShape.Of(Trend.Free).Takes,
        Setting.Of(OptionId.Trend, Trend.Free),
        Setting.Of(OptionId.Transform, LevelTransform.Log),
    ];

    public static Fit<WearProcess> Fit(string model, FreeForm form, Readings readings, ProcessOptions options)
    {
        FitPlan plan = FitPlan.OfExactReadings(model, readings, options);
        plan.RequireStarts();
        foreach ((double before, double knot) in options.Knots.Prepend(0).Zip(options.Knots))
        {
            Require.That(knot > before && double.IsFinite(knot), knot, "Each knot", "above 0 and the knot before");
        }

        var fitter = new FreeTrendFitter(plan, form, new KnotReadings(readings, plan.Levels, options.Knots));
        fitter.Check();
        return fitter.Run();
    }

    private void Check()
    {
        if (sums.Length > MostKnots)
        {
            throw new InputException(
                $"A free trend has a knot at each age read, up to {MostKnots}, and here there would be {sums.Length}. "
                + $"Give {OptionId.Knots}, such as FROM:TO:STEP, and each reading is taken at the nearest.");
        }

        if (data.UnitCount < FewestUnits)
        {
            throw new NotEstimableException(
                $"The intervals of a free trend come from resampling units, which needs {FewestUnits}; there are {data.UnitCount}. "
                + $"Fit another {OptionId.Trend}.");
        }

        if (form == FreeForm.Gamma)
        {
            RequireWearSinceStart();
        }
    }

    private void RequireWearSinceStart()
    {
        LevelScale levels = plan.Levels;
        foreach (UnitReadings unit in plan.Readings.Units)
        {
            for (int i = 1; i < unit.Count; i++)
            {
                if (levels.HasReached(unit.Values[0], unit.Values[i]))
                {
                    throw new InputException(
                        $"{unit.Place(i)}: the unit shows no wear since time 0, which a gamma process with a free trend holds impossible. "
                        + $"Fit {CurvedWienerProcess.Name}, or another {OptionId.Trend}.");
                }
            }
        }
    }

    private Fit<WearProcess> Run()
    {
        var estimate = FreeTrendEstimate.Of(form, sums);
        ModelSpec spec = Spec(estimate, estimate.Ages);
        string spread = form == FreeForm.Gamma ? "scale" : "volatility";
        Domain domain = form == FreeForm.Trend ? Domain.Real : Domain.Positive;
        Parameter[] parameters =
        [
            new(spread, Unit: spec.Number(spread)),
            .. estimate.Ages.Select((_, k) => new Parameter(FreeClock.ValueName(k), domain, estimate.Values[^1])),
        ];

        var coordinates = new Coordinates(spec, parameters);

        // With more knots than units the resamples span too few directions, so each is blurred by a ten-thousandth.
        double[] Refit(Random random)
        {
            KnotSums[] drawn = data.Sums(Enumerable.Range(0, data.UnitCount).Select(_ => random.Next(data.UnitCount)));
            double[] point = new Coordinates(Spec(FreeTrendEstimate.Of(form, drawn), estimate.Ages), parameters).Origin;
            return Array.ConvertAll(Widened(point, coordinates.Origin[0]), coordinate => coordinate + (1e-4 * random.NextNormal()));
        }

        ParameterLaw law = Bootstrap.Law(coordinates, Refit, data.UnitCount - 1, Replicates);
        return plan.Finish(law, estimate.PseudoLogLikelihood(sums) + data.LogJacobian, Notes(), isComposite: true);
    }

    // Resamples understate the error of a dispersion, which rests on fourth moments.
    // The logs of gamma shapes move the other way, which leaves the mean wear as it was.
    private double[] Widened(double[] point, double logDispersion)
    {
        double extra = (point[0] - logDispersion) * Widening / Math.Sqrt(data.UnitCount);
        return [point[0] + extra, .. point.Skip(1).Select(value => form == FreeForm.Gamma ? value - extra : value)];
    }

    private ModelSpec Spec(FreeTrendEstimate estimate, double[] ages)
    {
        ModelSpec spec = form == FreeForm.Gamma
            ? plan.Template.With("shape_rate", 1.0).With("scale", data.WearUnit * estimate.Dispersion)
            : plan.Template.With("drift", data.WearUnit).With("volatility", data.WearUnit * Math.Sqrt(estimate.Dispersion));
        spec = ages.Index().Aggregate(
            spec.WithList("ages", ages), (sofar, knot) => sofar.With(FreeClock.ValueName(knot.Index), estimate.At(knot.Item)));
        return spec.With("extrapolate", plan.Options.Extrapolation == Extrapolation.None ? null : Words.Of(plan.Options.Extrapolation));
    }

    private IEnumerable<Note> Notes()
    {
        string last = Words.Number(sums[^1].Age, 10);
        yield return plan.Options.Extrapolation == Extrapolation.None
            ? new Note(NoteKind.FreeTrend,
                $"The trend is known up to age {last}, and says nothing later unless it is fitted with {OptionId.Extrapolate}.")
            : new Note(
                NoteKind.TrendExtrapolated,
                $"Beyond age {last} the trend goes straight on at its {Words.Of(plan.Options.Extrapolation)} slope. That is an assumption, "
                + "which the intervals do not cover.");
        if (plan.Options.Knots.Count > 0)
        {
            yield return new Note(NoteKind.TimesBinned, $"Each reading was taken at the nearest of {Words.Count(sums.Length, "knot")}.");
        }

        if (sums.Average(knot => knot.Count) is var each and < 20)
        {
            yield return new Note(
                NoteKind.DispersionLow,
                $"With {Words.Number(each, 2)} readings at a knot the scatter is underestimated, by up to about one part in as many, and "
                + $"so are early failures. More units, or fewer {OptionId.Knots}, mend that.");
        }

        if (HeldOutScore() is double score)
        {
            yield return new Note(
                NoteKind.HeldOutScore,
                $"Units left out of the fit have a log density of {Words.Number(score, 6)} in all. Among free-trend fits of these readings "
                + "and knots, higher is better.");
        }
    }

    // Leaves out one unit at a time or, in a large fleet, one of fifty folds.
    private double? HeldOutScore()
    {
        int folds = Math.Min(data.UnitCount, MostFolds);
        KnotSums[] Part(int fold, bool held) => data.Sums(Enumerable.Range(0, data.UnitCount).Where(unit => unit % folds == fold == held));
        try
        {
            return data.LogJacobian
                + Enumerable.Range(0, folds).Sum(
                    fold => FreeTrendEstimate.Of(form, Part(fold, false)).PseudoLogLikelihood(Part(fold, true)));
        }
        catch (NotEstimableException)
        {
            return null;
        }
    }
}
