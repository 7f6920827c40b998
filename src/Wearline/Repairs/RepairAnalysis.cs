namespace Wearline.Repairs;

/// <summary>What repair records say about a trend.</summary>
public enum RepairTrend
{
    /// <summary>No test finds one.</summary>
    None,

    /// <summary>Gaps get shorter.</summary>
    Worsening,

    /// <summary>Gaps get longer.</summary>
    Improving,

    /// <summary>The rate is not constant, but the order of the gaps does not show that repairs are to blame.</summary>
    Unclear,
}

/// <summary>The failures to come, of all systems together.</summary>
/// <param name="Horizon">The further time that each system runs.</param>
/// <param name="Failures">Their mean number, with an interval from the uncertainty of the parameters.</param>
/// <param name="SimulationError">The standard error of that mean, where it was simulated.</param>
/// <param name="Model">The model that it rests on, in words.</param>
public sealed record RepairForecast(double Horizon, Estimate Failures, double? SimulationError, string Model);

/// <summary>The whole study of repair records: trend, mean cumulative function, models and the failures to come.</summary>
public sealed class RepairAnalysis
{
    /// <summary>Models whose AIC is within this of the lowest fit about equally well.</summary>
    private const double CloseAic = 2;

    private readonly List<Note> notes = [];

    private RepairAnalysis(RepairRecords records, double? horizon, double confidence, long seed)
    {
        (Records, Laplace, LewisRobinson) = (records, TrendTest.Laplace(records), TrendTest.LewisRobinson(records));
        MeanCumulative = Repairs.MeanCumulative.Of(records, confidence);
        Trend = LewisRobinson?.PValue < 1 - confidence ? (LewisRobinson.Score > 0 ? RepairTrend.Worsening : RepairTrend.Improving)
            : Laplace?.PValue < 1 - confidence ? RepairTrend.Unclear
            : RepairTrend.None;
        Candidates = RepairModels.Rank(records);
        Fit<RepairModel>[] fits = [.. Candidates.Select(one => one.Fit?.WithConfidence(confidence)).OfType<Fit<RepairModel>>()];
        Best = fits.Length > 0 ? Simplest(fits) : throw new NotEstimableException(Candidates[0].Reason ?? "");
        double span = Require.Positive(horizon ?? UsualHorizon(records), "The horizon");
        Fit<RepairModel>[] finite = [.. fits.Where(fit => !fit.Model.Explodes(span))];
        Forecast = ForecastOf(Best.Model.Explodes(span) && finite.Length > 0 ? Simplest(finite) : Best, span, seed);
        notes.AddRange([.. Best.Notes, .. Caveats(span)]);
    }

    /// <summary>The verdict of the two tests.</summary>
    public RepairTrend Trend { get; }

    /// <summary>See <see cref="TrendTest.Laplace"/>.</summary>
    public TrendTest? Laplace { get; }

    /// <summary>See <see cref="TrendTest.LewisRobinson"/>.</summary>
    public TrendTest? LewisRobinson { get; }

    /// <summary>The mean cumulative function.</summary>
    public IReadOnlyList<MeanCumulative> MeanCumulative { get; }

    /// <summary>Every model, the lowest AIC first.</summary>
    public IReadOnlyList<RepairCandidate> Candidates { get; }

    /// <summary>Of the models within 2 of the lowest AIC, the one with the fewest parameters.</summary>
    public Fit<RepairModel> Best { get; }

    /// <summary>The failures to come, from each system's own history.</summary>
    public RepairForecast Forecast { get; }

    /// <summary>Whatever was assumed, or makes the answer fragile.</summary>
    public IReadOnlyList<Note> Notes => notes;

    internal RepairRecords Records { get; }

    /// <summary>Studies the records. The horizon is by default a tenth of the longest history, to one digit.</summary>
    /// <exception cref="NotEstimableException">There are too few failures for any model.</exception>
    public static RepairAnalysis Of(RepairRecords records, double? horizon = null, double confidence = 0.95, long seed = 1) =>
        new(records, horizon, confidence, seed);

    private static Fit<RepairModel> Simplest(Fit<RepairModel>[] ranked) =>
        ranked.Where(fit => fit.Aic <= ranked[0].Aic + CloseAic).MinBy(fit => fit.Law.Dimension + fit.Evidence.BoundCount)!;

    private static double UsualHorizon(RepairRecords records) => Words.Rounded(records.Systems.Max(system => system.End) / 10, 1);

    private RepairForecast ForecastOf(Fit<RepairModel> fit, double span, long seed)
    {
        ExpectedCount Count(RepairModel model) =>
            model.Explodes(span) ? new(double.PositiveInfinity, CountMethod.Exact)
            : model.BestMethod(span) == CountMethod.Exact ? new(
                Records.Systems.Sum(system => model.ExpectedFailures(system.End + span).Mean - model.ExpectedFailures(system.End).Mean),
                CountMethod.Exact)
            : FailureSimulation.Counts(model, Records.Systems, [span], Math.Max(200, 20_000 / Records.Systems.Count), seed)[0];
        ExpectedCount count = Count(fit.Model);
        if (count.IsLowerBound)
        {
            notes.Add(
                new Note(NoteKind.LowerBound,
                    "Some simulated histories had too many failures to finish, so the forecast is a lower bound."));
        }

        return new RepairForecast(span, CountEstimate.Of(fit, count, span, Count), count.SimulationError, fit.Model.Title);
    }

    private IEnumerable<Note> Caveats(double span)
    {
        if (Best.Model.Explodes(span))
        {
            yield return new Note(
                NoteKind.InfiniteCount,
                "Under the chosen model gaps shrink so fast that the mean number of failures is infinite over any span, so the forecast "
                + $"is that of the {Forecast.Model}.");
        }

        if (Trend == RepairTrend.None && Best.Model is not RenewalProcess)
        {
            yield return new Note(
                NoteKind.WeakTrend,
                    "The chosen model has a trend that neither test confirms. Treat what follows from it as one possibility.");
        }

        if (SystemsDiffer())
        {
            yield return new Note(
                NoteKind.SystemsDiffer,
                "Some systems fail far more often than others of their age. The models take them as alike, and can mistake that for a "
                + $"trend; the tests of trend do not. Study them one by one with {OptionId.System}.");
        }
    }

    // Pearson's test of each system's failures against the mean at its age. It needs a few failures from each.
    private bool SystemsDiffer()
    {
        double[] ages = [.. MeanCumulative.Select(step => step.Age)];
        double MeanBy(double age) => Sorted.CountUpTo(ages, age) is var steps and > 0 ? MeanCumulative[steps - 1].Failures.Value : 0;
        double Expected(RepairHistory system) => MeanBy(system.End) - (system.Entry > 0 ? MeanBy(system.Entry) : 0);
        double[] terms = [.. Records.Systems.Where(system => Expected(system) >= 1)
            .Select(system => Math.Pow(system.Ages.Count - Expected(system), 2) / Expected(system))];
        return terms.Length > 1 && Significance.ChiSquare(terms.Sum(), terms.Length - 1) < 0.01;
    }
}
