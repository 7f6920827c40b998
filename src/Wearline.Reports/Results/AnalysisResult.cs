using System.Text.Json.Serialization;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The whole analysis of a file of readings.</summary>
internal sealed class AnalysisResult : JudgedResult
{
    private const int GroupsShown = 12;

    private readonly Analysis analysis;
    private readonly ForecastResult fleet;

    public AnalysisResult(Analysis analysis, AnalysisFigures figures, IEnumerable<Note> notes)
    {
        this.analysis = analysis;
        fleet = new ForecastResult(analysis.Forecast, analysis.Readings.Source, analysis.Notes);
        Best = FitResult.Of(analysis.Best);
        Candidates = [.. analysis.Candidates.Zip(figures.CandidateB10s, FittedCandidate.Of)];
        Life = new LifeResult(analysis.Life, figures.Life);
        Policies = [.. analysis.Policies.Select(advice => new PolicyResult(advice))];
        Groups = analysis.Groups.Count == 0 ? null :
            [.. analysis.Groups.Zip(figures.Groups, (group, life) => new GroupResult(group.Name, group.UnitCount, new(group.Life, life)))];
        IEnumerable<Note> ofPolicies = Policies.SelectMany(policy => policy.Notes);
        Note[] all = [.. analysis.Notes, .. Life.Notes, .. ofPolicies, .. notes];
        Notes = [.. all.Distinct()];
    }

    public double Threshold => analysis.Threshold;

    public double Horizon => fleet.Horizon;

    public FitResult Best { get; }

    public IReadOnlyList<AveragedModel> Average => analysis.Members;

    public IReadOnlyList<object> Candidates { get; }

    public IReadOnlyList<Check> Checks => analysis.Checks;

    public LifeResult Life { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<GroupResult>? Groups { get; }

    public double ExpectedFailures => fleet.ExpectedFailures;

    public int AlreadyFailed => fleet.AlreadyFailed;

    public IReadOnlyList<UnitForecast> Units => analysis.Forecast.Units;

    public IReadOnlyList<PolicyResult> Policies { get; }

    public override IReadOnlyList<Note> Notes { get; }

    private ReadingSource Source => analysis.Readings.Source;

    protected override Document DescribeFigures() => new(
        StudyResult.TitleOf(Source),
        Notes.FirstOrDefault(note => note.Is(NoteKind.NoMeasurableWear)) is { } noWear
            ? $"{noWear.Message} {fleet.Sentence()}"
            : string.Join(" ", [LifeSentence(), fleet.Sentence(), .. Policies.Take(1).Select(best => best.Sentence())]),
        [
            Highlights(),
            .. Cautions(),
            new Heading("Life of a new unit"),
            new Figure(() => WearCharts.Paths(analysis)),
            new Figure(() => WearCharts.Failures(analysis)),
            Life.QuantileTable(),
            GroupTable(),
            new Heading("Units at risk"),
            .. fleet.Details(),
            .. FanCharts.OfUnitsAtRisk(analysis),
            .. PolicyResult.Comparison(Policies),
            .. StudyResult.Models(analysis.Study, Best, Candidates, Checks),
        ]);

    private TextTable? GroupTable() => Groups is null ? null : TextTable.Of(
        Groups.OrderBy(group => group.Life.Quantiles[0].Time.Value).Take(GroupsShown),
        (Groups.Count > GroupsShown ? $"shortest of {Groups.Count} groups" : Words.List(analysis.Average.Model.GroupColumns), group =>
            group.Name),
        ("units", group => $"{group.UnitCount}"),
        ("10 % failed", group => Phrases.Time(group.Life.Quantiles[0].Time, null)),
        ("half failed", group => Phrases.Time(group.Life.Quantiles[1].Time, null)));

    private IEnumerable<Caution> Cautions()
    {
        // Where wear before the first readings is not used, the level that a new unit is taken to have matters as much.
        bool lacksStart = Notes.Any(note => note.Is(NoteKind.NoStart));
        return Notes.Where(note => note.IsWarning || (lacksStart && note.Is(NoteKind.NewLevel))).Select(note => new Caution(note.Message));
    }

    private string LifeSentence()
    {
        Estimate b10 = Life.Quantiles[0].Time;
        IReadOnlyList<Models.Condition> conditions = analysis.Average.Model.Conditions;
        string start = conditions.Count == 0 ? "One" : $"At {Words.List(conditions.Select(condition => $"{condition}"))}, one";
        return double.IsFinite(b10.Value)
            ? $"{start} new unit in ten fails within {Phrases.Time(b10, Source.TimeLabel)}."
            : $"The readings show no wear towards the threshold: only {Phrases.Percent(Life.FailureProbability)} of new units would "
                + "ever reach it.";
    }

    private Highlights Highlights() =>
        new([.. Life.Cards(Source.TimeLabel), fleet.Highlight(), .. Policies.Take(1).Select(best => best.Highlight())]);
}

/// <summary>The life of a new unit in one group.</summary>
internal sealed record GroupResult(string Name, int UnitCount, LifeResult Life);
