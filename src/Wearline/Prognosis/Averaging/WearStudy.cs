using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>How some units wear: the best single model, the average of models that forecasts come from, and the checks on that.</summary>
public sealed class WearStudy
{
    /// <summary>The checks of a fit's residuals. Under an average, those of one member say nothing about the forecasts.</summary>
    private static readonly NoteKind[] OnResiduals =
        [NoteKind.FewReadings, NoteKind.UnitsDiffer, NoteKind.StepsCorrelated, NoteKind.TrendBends, NoteKind.ScatterChanges,
            NoteKind.Outlier];

    private readonly Readings checkedOn;

    private WearStudy(Readings readings, ModelChoice choice, ModelAverage average, Readings checkedOn)
    {
        Readings = readings;
        Candidates = choice.Candidates;
        Best = choice.Best;
        Average = average.Fit;
        Members = average.Members;
        this.checkedOn = checkedOn;
    }

    /// <summary>The readings that were given weight.</summary>
    public Readings Readings { get; }

    /// <summary>The best single model, fitted to all the readings.</summary>
    public Fit<WearProcess> Best { get; }

    /// <summary>Every single model that was tried, the best first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    /// <summary>The model to forecast with. Its intervals cover the choice among models as well as their parameters.</summary>
    public Fit<WearProcess> Average { get; }

    /// <summary>The models of that average, the heaviest first.</summary>
    public IReadOnlyList<AveragedModel> Members { get; }

    /// <summary>How the average stands up to the readings.</summary>
    public IReadOnlyList<Check> Checks => field ??= [.. Residuals.Run()];

    internal ResidualChecks Residuals => field ??= new ResidualChecks(Average.Model, checkedOn);

    /// <summary>Chooses, fits and averages.</summary>
    /// <param name="readings">The readings.</param>
    /// <param name="options">The parts of the model's form that are known. A given trend, transform or parameter means one model.</param>
    /// <param name="singleModel">Whether to forecast with the best single model alone.</param>
    /// <exception cref="InputException">An option or a reading is wrong.</exception>
    /// <exception cref="NotEstimableException">No model can be fitted to the readings.</exception>
    public static WearStudy Of(Readings readings, ProcessOptions? options = null, bool singleModel = false)
    {
        options ??= new ProcessOptions();
        readings = Fleet.Prepare(readings, null).Readings;
        if (singleModel)
        {
            return OfOne(readings, ModelChoice.Of(readings, options), []);
        }

        if (WhyNoAverage(readings, options) is string reason)
        {
            return OfOne(readings, ModelChoice.Of(readings, options), [SingleModelNote(reason)]);
        }

        var rules = WrongReadings.Of(readings);
        readings = rules.SetAside(readings);
        options = options with { Direction = new Survey(readings, options.Direction).Direction };
        (ModelChoice? choice, Exception? refusal) = TryChoice(readings, options);
        options = options with
        {
            Stresses = choice?.Candidates[0].Options.Stresses ?? options.Stresses ?? StressFinder.Find(readings, options.Use),
        };
        readings = Grouped(readings, options);
        try
        {
            ModelAverage average = ModelAverage.Of(readings, options, choice?.Best);
            choice ??= MixedPathAlone(readings, options, refusal!);
            Fit<WearProcess> fit = average.Fit.WithNotes(choice.Best.Notes.Where(note => !note.Is(OnResiduals)));
            fit = fit.With(fit.Evidence with { Context = rules.Keep(fit.Evidence.Context) });
            return new WearStudy(readings, choice, average with { Fit = fit }, PathSample.Of(readings, options).Searched);
        }
        catch (NotEstimableException error) when (choice is not null)
        {
            return OfOne(readings, choice, [SingleModelNote(error.Message)]);
        }
    }

    private static Note SingleModelNote(string reason) => new(
        NoteKind.SingleModel, $"{reason} So forecasts rest on one model, and their intervals do not cover the choice of that model.");

    private static WearStudy OfOne(Readings readings, ModelChoice choice, List<Note> notes)
    {
        if (readings.Table.Groups.Count > 0)
        {
            notes.Add(new Note(
                NoteKind.SingleModel,
                $"A single process cannot allow for the groups in {Words.List(readings.Table.Groups.Select(name => $"'{name}'"))}, so all "
                + "units are taken as one fleet."));
        }

        Readings fitted = readings.Thinned(choice.Candidates[0].Options.Stride ?? 1);
        return new WearStudy(readings, choice, ModelAverage.OfOne(choice.Best.WithNotes(notes)), fitted);
    }

    private static string? WhyNoAverage(Readings readings, ProcessOptions options)
    {
        if (ModelAverage.IsFormGiven(options))
        {
            return "A part of the model's form was given.";
        }

        return readings.Columns.BelowLimit?.Contains(true) == true ? "Only the processes can take readings below a detection limit." : null;
    }

    // Readings that defeat every process, such as two to a unit or a coarse staircase, may still fit a mixed path.
    private static (ModelChoice? Choice, Exception? Refusal) TryChoice(Readings readings, ProcessOptions options)
    {
        try
        {
            ModelChoice choice = ModelChoice.Of(readings, options);
            var survey = new Survey(readings, options.Direction);
            _ = choice.Best.Predictive(process => process.TimeToReach(survey.Furthest)).Quantile(0.5);
            return (choice, null);
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            return (null, error);
        }
    }

    private static ModelChoice MixedPathAlone(Readings readings, ProcessOptions options, Exception refusal)
    {
        Fit<WearProcess> fit = MixedPathKind.Instance.Fit(readings, options);
        Candidate[] candidates =
        [
            new(MixedPathProcess.Name, options, WearModels.TitleOf(fit.Spec)) { Fit = fit },
            new(WearModels.Families[0].Name, options, "every process") { Reason = refusal.Message },
        ];
        return new ModelChoice(candidates, fit);
    }

    // A test's groups of stress often have names too, which would take the effect from the stresses.
    private static Readings Grouped(Readings readings, ProcessOptions options)
    {
        if (readings.Table.Groups.Count > 0 || options.Stresses is { Count: > 0 } || GroupFinder.Find(readings) is not string column)
        {
            return readings;
        }

        var note = new Note(NoteKind.Groups, $"Units wear differently by '{column}', so each such group has its own rate and life.");
        return UnusedColumns.Without(readings, column).With(readings.Table with { Groups = [column] }).WithNotes([note]);
    }
}
