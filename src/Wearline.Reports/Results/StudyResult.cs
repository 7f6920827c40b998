using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The analysis of readings without a threshold: how the units wear, and no lives.</summary>
internal sealed class StudyResult(WearStudy study, Fit<WearProcess> average, IEnumerable<Note> notes) : JudgedResult
{
    public FitResult Best { get; } = FitResult.Of(study.Best.WithConfidence(average.Confidence));

    public IReadOnlyList<AveragedModel> Average => study.Members;

    public IReadOnlyList<object> Candidates { get; } = [.. study.Candidates.Select(one => FittedCandidate.Of(one, double.NaN))];

    public IReadOnlyList<Check> Checks => study.Checks;

    public override IReadOnlyList<Note> Notes { get; } = [.. average.Notes, .. notes];

    public static string TitleOf(ReadingSource source) =>
        $"Wear analysis of {(source.FileName is null ? "the readings" : Path.GetFileName(source.FileName))}";

    /// <summary>The part of a report on the average, the single models and the checks.</summary>
    public static IEnumerable<Block> Models(WearStudy study, FitResult best, IReadOnlyList<object> candidates, IReadOnlyList<Check> checks)
    {
        bool isAverage = study.Average.Law.Draws is not null;
        yield return new Heading("Model");
        if (isAverage)
        {
            yield return TextTable.Of(
                study.Members, ("forecasts average over", one => one.Description), ("weight", one => Phrases.Percent(one.Weight)));
        }

        string single = $"{FitResult.Article(best.Description)}, fitted to {best.ReadingCount} readings.";
        yield return new Paragraph(isAverage ? $"The best single model is {single}" : Phrases.Capital(single));
        foreach (Block block in FittedCandidate.Ranking(candidates).Prepend(best.ParameterTable()))
        {
            yield return block with { ReportOnly = block.ReportOnly || isAverage };
        }

        foreach (Block block in Checklist.Section(checks).Concat(study.Residuals.All.Count < 5 ? [] : WearCharts.Residuals(study)))
        {
            yield return block;
        }
    }

    protected override Document DescribeFigures() => new(
        TitleOf(study.Readings.Source),
        $"Fitted {FitResult.Article(WearModels.TitleOf(average.Spec))} to {Words.Count(average.ReadingCount, "reading")} of "
        + $"{Words.Count(average.UnitCount, "unit")}. For lives, risks and policies, give {OptionId.Threshold}.",
        [
            .. Caution.Among(Notes),
            new Figure(() => WearCharts.Paths(average, study.Readings, threshold: null)),
            .. Models(study, Best, Candidates, Checks),
        ]);
}
