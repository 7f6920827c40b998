using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The whole analysis of a file of readings.</summary>
internal sealed class AnalysisResult : IResult
{
    private readonly Analysis analysis;
    private readonly ForecastResult fleet;

    public AnalysisResult(Analysis analysis, AnalysisFigures figures, IEnumerable<Note> notes)
    {
        this.analysis = analysis;
        fleet = new ForecastResult(analysis.Forecast, analysis.Readings.Source, []);
        Best = FitResult.Of(analysis.Best);
        Candidates = [.. analysis.Candidates.Zip(figures.CandidateB10s, FittedCandidate.Of)];
        Life = new LifeResult(analysis.Life, figures.Life);
        Policies = [.. analysis.Policies.Select(advice => new PolicyResult(advice))];
        IEnumerable<Note> failed = Checks.Where(check => !check.Passed).Select(check => check.AsNote());
        IEnumerable<Note> ofPolicies = Policies.SelectMany(policy => policy.Notes);
        Note[] all = [.. Best.Notes, .. failed, .. Life.Notes, .. analysis.Forecast.Notes, .. ofPolicies, .. notes];
        Notes = [.. all.Distinct()];
    }

    public double Threshold => analysis.Threshold;

    public double Horizon => fleet.Horizon;

    public FitResult Best { get; }

    public IReadOnlyList<object> Candidates { get; }

    public IReadOnlyList<Check> Checks => analysis.Checks;

    public LifeResult Life { get; }

    public double ExpectedFailures => fleet.ExpectedFailures;

    public int AlreadyFailed => fleet.AlreadyFailed;

    public IReadOnlyList<UnitForecast> Units => analysis.Forecast.Units;

    public IReadOnlyList<PolicyResult> Policies { get; }

    public IReadOnlyList<Note> Notes { get; }

    private string? Refusal => Checks.FirstOrDefault(check => check.Code == NoteKind.Unusable)?.Message;

    private ReadingSource Source => analysis.Readings.Source;

    public Document Describe() => new(
        $"Wear analysis of {(Source.FileName is null ? "the readings" : Path.GetFileName(Source.FileName))}",
        Refusal ?? string.Join(" ", [LifeSentence(), fleet.Sentence(), .. Policies.Take(1).Select(best => best.Sentence())]),
        [
            Refusal is null ? Highlights() : null,
            .. Cautions(),
            new Heading("Life of a new unit"),
            new Figure(() => WearCharts.Paths(analysis)),
            new Figure(() => WearCharts.Failures(analysis)),
            Life.QuantileTable(),
            new Heading("Units at risk"),
            .. fleet.Details(),
            .. PolicyResult.Comparison(Policies),
            new Heading("Model"),
            new Paragraph($"{Phrases.Capital(FitResult.Article(Best.Description))}, fitted to {Best.ReadingCount} readings."),
            Best.ParameterTable(),
            .. FittedCandidate.Ranking(Candidates),
            .. Checklist.Section(Checks),
            .. analysis.Residuals.All.Count < 5 ? [] : WearCharts.Residuals(analysis),
        ]);

    private IEnumerable<Caution> Cautions()
    {
        // Where wear before the first readings is not used, the level that a new unit is taken to have matters as much.
        bool lacksStart = Notes.Any(note => note.Is(NoteKind.NoStart));
        IEnumerable<Caution> urgent = Notes
            .Where(note => note.IsWarning || (lacksStart && note.Is(NoteKind.NewLevel)))
            .Select(note => new Caution(note.Message));
        int failed = Checks.Count(check => !check.Passed);
        return failed == 0 || Refusal is not null ? urgent : urgent.Append(new Caution(
            $"The model fails {failed} of its {Checks.Count} checks, so these figures are less sure than their intervals say. "
            + "See Checks."));
    }

    private string LifeSentence()
    {
        Estimate b10 = Life.Quantiles[0].Time;
        IReadOnlyList<Models.Condition> conditions = analysis.Best.Model.Conditions;
        string start = conditions.Count == 0 ? "One" : $"At {Words.List(conditions.Select(condition => $"{condition}"))}, one";
        return double.IsFinite(b10.Value)
            ? $"{start} new unit in ten fails within {Phrases.Time(b10, Source.TimeLabel)}."
            : $"The readings show no wear towards the threshold: only {Phrases.Percent(Life.FailureProbability)} of new units would "
                + "ever reach it.";
    }

    private Highlights Highlights() =>
        new([.. Life.Cards(Source.TimeLabel), fleet.Highlight(), .. Policies.Take(1).Select(best => best.Highlight())]);
}
