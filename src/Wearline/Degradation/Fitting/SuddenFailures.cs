namespace Wearline.Degradation;

/// <summary>
/// Failures that come before wear has reached the threshold: a second mode, independent of the wear, with a Weibull life.
/// It is kept with a fit's data and not among its arguments, so that it goes with any model of wear.
/// </summary>
/// <param name="Shape">1 for a constant rate.</param>
/// <param name="Scale">In the model's unit of time.</param>
/// <param name="Count">The failures behind it.</param>
internal sealed record SuddenFailures(double Shape, double Scale, int Count)
{
    private const string ContextKey = "sudden_failures";

    /// <summary>A unit that failed with this share of its allowance gone has worn out: no limit is sharper, and no gauge.</summary>
    private const double WornOut = 0.9;

    /// <summary>A rate that changes with age needs this many failures, and a gain in log-likelihood that is significant at 5 %.</summary>
    private const int FewestForShape = 5;
    private const double GainOfShape = 1.92;

    /// <summary>The standard error of the log of the scale.</summary>
    public double ScaleError { get; init; }

    /// <summary>The standard error of the log of the shape; 0 where the rate is constant.</summary>
    public double ShapeError { get; init; }

    /// <summary>Between those two logs.</summary>
    public double Correlation { get; init; }

    /// <summary>The life to such a failure, averaged over the doubt about the parameters.</summary>
    public Lifetime Predictive => field ??= Average();

    /// <summary>The lower Cholesky factor of the covariance of the logs of the scale and, unless it is 1, the shape.</summary>
    public double[][] Factor => ShapeError == 0
        ? [[ScaleError]]
        : [[ScaleError, 0], [ShapeError * Correlation, ShapeError * Math.Sqrt(1 - (Correlation * Correlation))]];

    /// <summary>The mode that a fit carries, if any.</summary>
    public static SuddenFailures? In(Evidence evidence)
    {
        if (evidence.Context[ContextKey] is not ModelSpec spec)
        {
            return null;
        }

        double Positive(string name) => Require.Positive(spec.Number(name), $"The {name} of {ContextKey}");
        double correlation = spec.Number("correlation");
        return new SuddenFailures(Positive("shape"), Positive("scale"), (int)Positive("failure_count"))
        {
            ScaleError = Positive("log_scale_se"),
            ShapeError = Require.NonNegative(spec.Number("log_shape_se"), $"The log_shape_se of {ContextKey}"),
            Correlation = Require.That(Math.Abs(correlation) < 1, correlation, $"The correlation of {ContextKey}", "between -1 and 1"),
        };
    }

    /// <summary>
    /// The mode that the recorded failures show, or null. A unit without a threshold failed suddenly if others ran on with more wear.
    /// </summary>
    public static SuddenFailures? Among(Readings readings, double? threshold)
    {
        if (readings.Table.FailureAges is null)
        {
            return null;
        }

        double furthest = FurthestRun(readings);
        bool IsSudden(UnitReadings unit) => unit.FailureAge is not null && !HasWornOut(unit, unit.Threshold ?? threshold ?? furthest);

        // A failure on the first day has an age below the shortest that the records tell apart.
        double shortest = readings.Units.Select(unit => unit.FailureAge ?? unit.Times[^1]).Where(age => age > 0).DefaultIfEmpty(0).Min();
        LifeRecord[] lives =
        [
            .. readings.Units.Select(unit => IsSudden(unit)
                ? LifeRecord.Failed(Math.Max(unit.FailureAge!.Value, shortest / 2))
                : LifeRecord.Running(unit.FailureAge ?? unit.Times[^1])).Where(life => life.Lower > 0),
        ];
        int count = lives.Count(life => !life.IsRunning);
        if (count == 0)
        {
            return null;
        }

        var constant = new SuddenFailures(1, lives.Sum(life => life.Lower) / count, count) { ScaleError = 1 / Math.Sqrt(count) };
        return count < FewestForShape ? constant : Ageing(lives, constant) ?? constant;
    }

    /// <summary>A fit of these readings, with the mode that they show in place of any that it had.</summary>
    public static Fit<TModel> AddTo<TModel>(Fit<TModel> fit, Readings readings, double? threshold)
    {
        if (readings.Table.FailureAges is null)
        {
            return fit;
        }

        (readings, Threshold common) = OwnThresholds.Settle(readings, threshold);
        SuddenFailures? mode = Among(readings, common.Level);
        Note[] others = [.. fit.Notes.Where(note => !note.Is(NoteKind.SuddenFailures))];
        return fit.With(fit.Evidence with
        {
            Context = fit.Evidence.Context.With(ContextKey, mode?.Write()),
            Notes = mode is null ? others : [.. others, mode.Describe(readings, isSure: common.IsGiven)],
        });
    }

    /// <summary>The life to such a failure, with the parameters this many standard errors off.</summary>
    public Lifetime At(double scaleScore, double shapeScore)
    {
        double shapeShift = Factor is [_, double[] row] ? (row[0] * scaleScore) + (row[1] * shapeScore) : 0;
        return new Weibull(Shape * Math.Exp(shapeShift), Scale * Math.Exp(ScaleError * scaleScore));
    }

    public Note Describe(Readings readings, bool isSure)
    {
        string law = ShapeError == 0
            ? $"a constant rate of one in {Words.Number(Scale, 3)} {readings.Source.TimeLabel} of service"
            : $"a Weibull life of shape {Words.Number(Shape, 3)} and scale {Words.Number(Scale, 3)}";
        string limit = isSure ? "the threshold" : $"levels that others outlasted ({OptionId.Threshold} would tell more surely)";
        return new Note(
            NoteKind.SuddenFailures,
            $"{Words.Count(Count, "unit")} failed well short of {limit}. That is a second failure mode, with {law}. It counts in every "
            + "life and risk beside the wear, and no reading gives warning of it.");
    }

    // The wear goes on at the unit's mean rate from its last reading to its failure.
    private static bool HasWornOut(UnitReadings unit, double threshold)
    {
        double span = unit.Times[^1] - unit.Times[0];
        double wear = (unit.Values[^1] - unit.Values[0]) * (span > 0 ? (unit.FailureAge!.Value - unit.Times[0]) / span : 1);
        return threshold == unit.Values[0] || wear / (threshold - unit.Values[0]) >= WornOut;
    }

    private static double FurthestRun(Readings readings)
    {
        double sign = new Survey(readings).Direction == Direction.Up ? 1 : -1;
        IEnumerable<double> outlasted =
            readings.Units.SelectMany(unit => unit.Values[..^(unit.FailureAge == unit.Times[^1] ? 1 : 0)].ToArray());
        return sign * outlasted.Select(level => sign * level).DefaultIfEmpty(0).Max();
    }

    private static SuddenFailures? Ageing(LifeRecord[] lives, SuddenFailures constant)
    {
        try
        {
            Fit<Lifetime> fit = LifetimeModels.Fit("weibull", new LifeRecords(lives, null, row => $"unit {row + 1}"));
            if (fit.LogLikelihood + (constant.Count * (Math.Log(constant.Scale) + 1)) < GainOfShape)
            {
                return null;
            }

            (double shape, double scale) = (fit.Spec.Number("shape"), fit.Spec.Number("scale"));
            int first = fit.Law.Coordinates.Parameters[0].Name == "shape" ? 0 : 1;
            double[][] covariance = fit.Law.NamedCovariance();
            (double shapeSd, double scaleSd) = (Math.Sqrt(covariance[first][first]), Math.Sqrt(covariance[1 - first][1 - first]));
            return new SuddenFailures(shape, scale, constant.Count)
            {
                ShapeError = shapeSd / shape,
                ScaleError = scaleSd / scale,
                Correlation = covariance[0][1] / shapeSd / scaleSd,
            };
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            // Failures that all came at one age, for instance, give no shape. A constant rate still counts them.
            return null;
        }
    }

    private Lifetime Average()
    {
        GaussRule rule = GaussRule.Hermite(3);
        (double Weight, double Score)[] nodes = [.. rule.Weights.Zip(rule.Nodes)];
        return MixtureLifetime.Of(
            from scale in nodes
            from shape in ShapeError == 0 ? [(Weight: 1.0, Score: 0.0)] : nodes
            select (scale.Weight * shape.Weight, At(scale.Score, shape.Score)));
    }

    private ModelSpec Write() => new ModelSpec("weibull")
        .With("shape", Shape)
        .With("scale", Scale)
        .With("failure_count", (double)Count)
        .With("log_scale_se", ScaleError)
        .With("log_shape_se", ShapeError)
        .With("correlation", Correlation);
}
