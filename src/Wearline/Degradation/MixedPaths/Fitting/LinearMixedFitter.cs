namespace Wearline.Degradation;

/// <summary>
/// The linear mixed model by maximum likelihood: each unit has its own start and rate, normal and correlated, and each reading
/// a normal error.
/// </summary>
internal sealed class LinearMixedFitter
{
    /// <summary>A correlation this near 1, or a standard deviation this small a share of the range, is on its bound.</summary>
    private const double NearBound = 1e-4;

    private readonly FitPlan plan;
    private readonly PathSetting setting;
    private readonly PathLikelihood likelihood;

    public LinearMixedFitter(Readings readings, ProcessOptions options)
    {
        var survey = new Survey(readings, options.Direction);
        plan = FitPlan.Begin(MixedPathProcess.Name, readings, survey, options with { RandomEffect = true });
        PathSetting general = PathSetting.Of(readings, survey, options);
        setting = general with { StartIsNominal = false, Resolution = 0, Surveys = SurveyDates.None, Year = 0 };
        likelihood = new PathLikelihood(setting, PathTrack.AllOf(readings, setting), new PathColumns(setting, bends: 0));
    }

    private double Range => setting.Range;

    public Fit<WearProcess> Fit()
    {
        PathParameters found = Search();
        double[] terms = likelihood.Solve(found).Draw(() => 0).Fleet;
        PathScatter scatter = found.Scatter.Scaled(Range, setting.LastAge);
        double perAge = Range / setting.LastAge;
        ModelSpec spec = scatter.Write(setting.Levels.Write(new ModelSpec(MixedPathProcess.Name)))
            .With("start", setting.Levels.LevelAt(terms[PathColumns.Start] * Range))
            .With("rate", terms[PathColumns.Rate] * perAge)
            .With("gauge_sd", found.GaugeSd * Range);

        // What lies on a bound has no standard error, and stays where it is.
        List<Parameter> free = [new("start", Domain.Real, Range), new("rate", Domain.Real, perAge)];
        List<string> onBound = [];
        void Add(bool isInside, string name, Domain domain)
        {
            if (isInside)
            {
                free.Add(new Parameter(name, domain, domain == Domain.Real ? 1 : spec.Number(name)));
            }
            else
            {
                onBound.Add(name);
            }
        }

        (bool starts, bool rates) = (found.Scatter.Start > NearBound, found.Scatter.Rate > NearBound);
        Add(starts, "start_sd", Domain.Positive);
        Add(rates, "rate_sd", Domain.Positive);
        Add(starts && rates && Math.Abs(scatter.Correlation) < 1 - NearBound, "correlation", Domain.Real);
        Add(isInside: true, "gauge_sd", Domain.Positive);

        var coordinates = new Coordinates(spec, free);
        (ParameterLaw law, double top) = MaximumLikelihood.Conclude(
            coordinates, MaximumLikelihood.Loss(coordinates, LogLikelihood), coordinates.Origin, plan.Survey.UnitsWithSteps - 1);
        Fit<WearProcess> fit = plan.Finish(law, top, Notes(onBound));
        return fit.With(fit.Evidence with { Context = fit.Evidence.Context.WithUnlessZero("on_bound", onBound.Count) });
    }

    private static IEnumerable<Note> Notes(List<string> onBound) => onBound.Count == 0 ? [] :
    [
        new Note(
            NoteKind.EstimateOnBound,
            $"The likelihood is highest with {Words.List(onBound)} on a bound, where there is no standard error. The intervals take that "
            + $"as known, and so are too narrow; without {OptionId.Trend} linear, no variance is taken as known."),
    ];

    // The coordinates are the Cholesky factor of the covariance of start and rate, in which a bound is an ordinary point.
    private static PathParameters At(double[] point)
    {
        double rate = double.Hypot(point[1], point[2]);
        return new PathParameters
        {
            Scatter = new PathScatter
            {
                Start = Math.Abs(point[0]),
                Rate = rate,
                Correlation = rate > 0 ? Math.Sign(point[0]) * point[1] / rate : 0,
            },
            GaugeSd = Math.Exp(point[3]),
            OffsetSd = double.PositiveInfinity,
            RateSd = double.PositiveInfinity,
        };
    }

    private PathParameters Search()
    {
        double Loss(double[] point) =>
            likelihood.Solve(At(point)).Loss is var loss && double.IsFinite(loss) ? loss : double.PositiveInfinity;
        Minimum found = QuasiNewton.Minimize(Loss, [0.1, 0, 0.2, -3]);
        if (!double.IsFinite(found.Value) || found.Point[3] < Math.Log(NearBound * NearBound))
        {
            throw new NotEstimableException(
                "Every unit's readings lie exactly on a line, so there is no error from which to estimate a likelihood. Add readings.");
        }

        return At(found.Point);
    }

    private double LogLikelihood(ModelSpec spec)
    {
        var process = (MixedPathProcess)WearModels.Create(spec);
        return plan.Readings.MapChunks(units =>
        {
            double twice = 0;
            foreach (UnitReadings unit in units)
            {
                PathState state = new PathTracker(process, unit, underOwnConditions: true).Walk(logPace: 0);
                twice += state.Surprise + state.LogSpread + (state.Count * GammaFunctions.LogTwoPi);
            }

            return -twice / 2;
        }).Sum();
    }
}
