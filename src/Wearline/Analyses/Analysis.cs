using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Prognosis;

/// <summary>What an analysis may be told beside the readings and the threshold.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The parts of the model's form that are known. The rest is chosen from the data.</summary>
    public ProcessOptions Process { get; init; } = new();

    /// <summary>The costs; without any, no policy is given.</summary>
    public Costs Costs { get; init; } = new();

    /// <summary>How far ahead each unit's risk is given; by default the median gap between inspections.</summary>
    public double? Horizon { get; init; }

    /// <summary>The level of all intervals.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>Whether to forecast with the best single model alone, and not with an average of models.</summary>
    public bool SingleModel { get; init; }
}

/// <summary>The main job: from readings to a checked model, the life of a new unit, each unit's risk and the cheapest policy.</summary>
public sealed class Analysis
{
    private Analysis(WearStudy study, double threshold)
    {
        Study = study;
        Threshold = threshold;
    }

    /// <summary>The readings that were analysed.</summary>
    public Readings Readings => Study.Readings;

    /// <summary>The level at which a unit has failed.</summary>
    public double Threshold { get; }

    /// <summary>The best single model, fitted to all the readings.</summary>
    public Fit<WearProcess> Best { get; private init; } = null!;

    /// <summary>The average of models behind every life, forecast and policy here. This is the one to save.</summary>
    public Fit<WearProcess> Average { get; private init; } = null!;

    /// <summary>The models of that average, the heaviest first.</summary>
    public IReadOnlyList<AveragedModel> Members => Study.Members;

    /// <summary>Every single model that was tried, the best first.</summary>
    public IReadOnlyList<Candidate> Candidates => Study.Candidates;

    /// <summary>How the average stands up to the data.</summary>
    public IReadOnlyList<Check> Checks { get; private init; } = [];

    /// <summary>The life of a new unit.</summary>
    public Fit<Lifetime> Life { get; private init; } = null!;

    /// <summary>The same by group, where groups matter.</summary>
    public IReadOnlyList<GroupLife> Groups { get; private init; } = [];

    /// <summary>The outlook of each unit in the readings.</summary>
    public FleetForecast Forecast { get; private init; } = null!;

    /// <summary>Each policy that the costs allow, the cheapest first.</summary>
    public IReadOnlyList<PolicyAdvice> Policies { get; private init; } = [];

    /// <summary>How far all this can be planned on. Read it before acting on anything here.</summary>
    public PlanningVerdict Verdict => Judgement.Of(Notes).Verdict;

    /// <summary>Why it is not simply <see cref="PlanningVerdict.Plan"/>, the gravest reason first.</summary>
    public IReadOnlyList<string> VerdictReasons => Judgement.Of(Notes).Reasons;

    internal WearStudy Study { get; }

    /// <summary>What was assumed, and every check that failed.</summary>
    internal IReadOnlyList<Note> Notes { get; private init; } = [];

    /// <summary>Runs the analysis of readings that were loaded with each unit's own threshold.</summary>
    /// <exception cref="InputException">They have none, or a cost or a reading is wrong.</exception>
    /// <exception cref="NotEstimableException">No model can be fitted to the readings.</exception>
    public static Analysis Of(Readings readings, AnalysisOptions? options = null) =>
        OwnThresholds.Settle(readings, null) is (Readings settled, { Level: double threshold })
            ? Of(settled, threshold, options)
            : throw new InputException($"These readings have no thresholds of their own. Give {OptionId.Threshold}.");

    /// <summary>Runs the analysis.</summary>
    /// <exception cref="InputException">The threshold, a cost or a reading is wrong.</exception>
    /// <exception cref="NotEstimableException">No model can be fitted to the readings.</exception>
    public static Analysis Of(Readings readings, double threshold, AnalysisOptions? options = null)
    {
        options ??= new AnalysisOptions();
        readings = Fleet.Prepare(readings, threshold).WithLikelyRemovals().Readings;
        readings = options.Costs.Failures == FailureRegime.Announced ? readings.WithAnnouncedFailures() : readings;
        ProcessOptions form =
            options.Process with { Direction = options.Process.Direction ?? MeasuredWear.DirectionOf(readings, threshold) };
        var survey = new Survey(readings, form.Direction);
        FailureLevel.Check(new LevelScale(form.NewLevel ?? survey.MeanStart, survey.Direction), threshold);

        // A missing cost is refused before the long work.
        options.Costs.Policies(readsLevels: true);

        WearStudy study = WearStudy.Of(readings, form, options.SingleModel);
        Work.Begin("forecasting");
        Fleet fleet = Fleet.Prepare(study.Readings, threshold);
        Check[] onLife = [.. new LifeChecks(study.Average, fleet).Run(study.Candidates)];

        // The saved model carries what holds whatever threshold it is later used with.
        List<Note> lasting = [.. study.Checks.Concat(onLife.Where(check => check.Code == NoteKind.Unusable)).FailedNotes()];
        if (MeasuredWear.Absence(study.Readings, survey.Direction) is Note noWear)
        {
            lasting.Add(noWear);
        }

        Fit<WearProcess> average = study.Average.WithConfidence(options.Confidence).WithNotes(lasting);
        average = SuddenFailures.AddTo(average, fleet.Readings, threshold);
        FleetForecast forecast = FleetForecast.Of(average, fleet.CheckedAgainst(average), options.Horizon ?? survey.MedianGap);
        GroupLife[] groups = GroupLife.AllOf(average, study.Readings, threshold, out int groupCount);
        List<Note> notes = [.. average.Notes, .. onLife.FailedNotes(), .. forecast.Notes];
        if (groups.Length < groupCount)
        {
            notes.Add(new Note(NoteKind.Groups, $"Lives are listed for the {groups.Length} largest of the {groupCount} groups."));
        }

        return new Analysis(study, threshold)
        {
            Average = average,
            Best = average.Law.Draws is null ? average : study.Best.WithConfidence(options.Confidence),
            Checks = [.. study.Checks, .. onLife],
            Life = WeightedModels.Of(average, threshold).NewLife,
            Groups = groups,
            Forecast = forecast,
            Policies = options.Costs.Compare(average, threshold),
            Notes = [.. notes.Distinct()],
        };
    }
}
