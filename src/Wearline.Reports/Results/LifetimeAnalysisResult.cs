using System.Text.Json.Serialization;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The whole analysis of a file of failure records, under the same keys as that of readings.</summary>
internal sealed class LifetimeAnalysisResult : JudgedResult
{
    private readonly LifetimeAnalysis analysis;
    private readonly ForecastResult fleet;

    public LifetimeAnalysisResult(LifetimeAnalysis analysis, AnalysisFigures figures, IEnumerable<Note> notes)
    {
        this.analysis = analysis;
        fleet = new ForecastResult(analysis.Forecast, ForecastResult.SourceOf(analysis.Records), []);
        Best = new LifetimeFitResult(analysis.Best, analysis.Records, analysis.Curve, analysis.Modes);
        Candidates = [.. analysis.Candidates.Zip(figures.CandidateB10s, (one, b10) => one.Fit is { } fit
            ? new FittedCandidate(fit.Described(), b10)
            : (object)new RefusedCandidate(one.Model, one.Model, one.Reason ?? ""))];
        Life = new LifeResult(analysis.Best, figures.Life);
        Policies = [.. analysis.Policies.Select(advice => new PolicyResult(advice))];
        IEnumerable<Note> failed = Checks.Where(check => !check.Passed).Select(check => check.AsNote());
        Note[] all = [.. Best.Notes, .. notes, .. failed, .. Life.Notes, .. Policies.SelectMany(policy => policy.Notes)];
        Notes = [.. all.Distinct()];
    }

    public double Horizon => fleet.Horizon;

    public LifetimeFitResult Best { get; }

    public IReadOnlyList<object> Candidates { get; }

    public IReadOnlyList<Check> Checks => analysis.Checks;

    public LifeResult Life { get; }

    public double ExpectedFailures => fleet.ExpectedFailures;

    public IReadOnlyList<UnitForecast> Units => analysis.Forecast.Units;

    public IReadOnlyList<PolicyResult> Policies { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ModeResult>? Modes => Best.Modes;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WarrantyReturns>? Returns { get; init; }

    public override IReadOnlyList<Note> Notes { get; }

    protected override Document DescribeFigures()
    {
        string label = analysis.Records.TimeLabel;
        return new Document($"Life analysis of {Path.GetFileName(analysis.Records.FileName) ?? "the records"}", Answer(),
        [
            new Highlights([.. Life.Cards(label), .. Policies.Take(1).Select(best => best.Highlight())]),
            .. Caution.Among(Notes),
            new Heading("Life of a new unit"),
            .. Best.Charts(),
            Life.QuantileTable(),
            Units.Count > 0 ? new Heading("Units at risk") : null,
            .. fleet.Details(),
            .. LifetimeFitResult.ReturnBlocks(Returns, analysis.Best.Confidence),
            .. PolicyResult.Comparison(Policies),
            new Heading("Model"),
            new Paragraph($"Fitted {Best.Sentence()}."),
            Best.ParameterTable(),
            .. Best.ModeBlocks(),
            .. FittedCandidate.Ranking(Candidates),
            .. Checklist.Section(Checks),
        ]);
    }

    private string Answer()
    {
        List<string> sentences = [];
        if (Notes.Any(note => note.Is(NoteKind.LikelyRepairs)))
        {
            sentences.Add("This may be a log of repairs, to which none of the following applies.");
        }

        sentences.Add($"One new unit in ten fails within {Phrases.Time(Life.Quantiles[0].Time, analysis.Records.TimeLabel)}.");
        if (Units.Count > 0)
        {
            sentences.Add(fleet.Sentence());
        }

        if (Policies is [PolicyResult cheapest, ..])
        {
            sentences.Add(cheapest.Sentence());
        }

        return string.Join(' ', sentences);
    }
}
