using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Tells readings from failure records, and analyses whichever the table holds.</summary>
internal sealed class AnalyzeWorkflow(AnalyzeRequest request, RunFiles files)
{
    private readonly RecordsReader records = new(request.Records, request.Readings);

    public IResult Run()
    {
        var options = new AnalysisOptions
        {
            Process = request.Process,
            Costs = Checked.Costs(request.Costs, request.Seed),
            Horizon = request.Horizon,
            Confidence = request.Confidence,
            SingleModel = request.SingleModel,
        };
        IEnumerable<string> stresses = request.Process.StressNames();
        bool hasThreshold = request.Threshold is not null;
        if (hasThreshold && !request.Records.IsGiven && request.Readings.OpenLarge(files, request.File, stresses)?.ReadAll() is { } fleet)
        {
            return AnalyzeReadings(request.Readings.Adjust(fleet), options);
        }

        Table table = request.File.Read(files);
        return records.Applies(table, surely: hasThreshold, stresses)
            ? AnalyzeRecords(table, options)
            : AnalyzeReadings(request.Readings.Read(files, table, stresses), options);
    }

    private IResult AnalyzeReadings(Readings readings, AnalysisOptions options)
    {
        (readings, Threshold common) = OwnThresholds.Settle(readings, request.Threshold);
        if (common.Level is not double threshold)
        {
            return Study(readings);
        }

        Work.Begin("analysing");
        Analysis analysis = Analysis.Of(readings, threshold, options);
        files.Save(request.Out, analysis.Average);
        return new AnalysisResult(analysis, AnalysisFigures.Of(analysis), UnusedTerms());
    }

    private StudyResult Study(Readings readings)
    {
        if (!request.Costs.IsEmpty || request.Horizon is not null)
        {
            throw new InputException(
                $"Risks and policies need {OptionId.Threshold}, the level at which a unit has failed. Give it, or drop the costs and "
                + $"{OptionId.Horizon}.");
        }

        Work.Begin("analysing");
        WearStudy study = WearStudy.Of(readings, request.Process, request.SingleModel);
        Fit<WearProcess> average = study.Average.WithConfidence(request.Confidence).WithNotes(study.Checks.FailedNotes());
        average = SuddenFailures.AddTo(average, study.Readings, threshold: null);
        files.Save(request.Out, average);
        return new StudyResult(study, average, UnusedTerms());
    }

    private LifetimeAnalysisResult AnalyzeRecords(Table table, AnalysisOptions options)
    {
        (LifeRecords lives, LifetimeOptions form) = records.Read(table, request.Process);
        Work.Begin("analysing");
        options = options with { Confidence = request.Records.Level(options.Confidence, lives) };
        LifetimeAnalysis analysis = LifetimeAnalysis.Of(lives, options, form);
        files.Save(request.Out, analysis.Best);
        List<Note> notes =
        [
            .. UnusedTerms(),
            .. request.Records.LevelNotes(request.Confidence),
            .. Unused.If(request.SingleModel, $"Failure records always get one distribution, so {OptionId.SingleModel} plays no part."),
        ];
        if (request.Threshold is not null)
        {
            notes.Add(new Note(NoteKind.ThresholdUnused, $"These are failure records, so {OptionId.Threshold} plays no part."));
        }

        return new LifetimeAnalysisResult(analysis, AnalysisFigures.Of(analysis), notes)
        {
            Returns = lives.Periods is null ? null : WarrantyReturns.Forecast(analysis.Best, lives),
        };
    }

    private Note[] UnusedTerms() => Unused.If(
        request.Costs.IsEmpty && request.Costs != new Costs { Failures = request.Readings.AsOf is null ? null : request.Costs.Failures },
        $"No cost is given, so there is no policy, and terms such as {OptionId.Failures} and {OptionId.DiscountRate} play no part.");
}
