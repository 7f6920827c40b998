using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Workflows;

/// <summary>Fits one life distribution to failure records, and to each of their modes.</summary>
internal sealed class RecordsFitWorkflow(FitRequest request, RunFiles files)
{
    /// <param name="asides">Notes on the request, which the saved model does not keep.</param>
    public LifetimeFitResult Run(IEnumerable<Note> asides)
    {
        RankRegression? regression = request.Process.Method switch
        {
            FitMethod.Likelihood => null,
            FitMethod.RankX => RankRegression.OnX,
            FitMethod.RankY => RankRegression.OnY,
            _ => throw new InputException(
                $"A lifetime law is fitted by likelihood or by rank regression. Drop {OptionId.Method}, or give rank-x or rank-y."),
        };
        var reader = new RecordsReader(request.Records, request.Readings);
        (LifeRecords records, LifetimeOptions form) =
            reader.Read(request.File.Read(files), request.Process with { Method = FitMethod.Likelihood });
        form = form with { Regression = regression };
        double level = request.Records.Level(request.Confidence, records);

        Work.Begin("fitting");
        Fit<Lifetime> fit = LifetimeModels.Fit(request.Model, records, form).WithConfidence(level);
        fit = EarlyFailures.Test(fit.Model, records) is { Passed: false } early ? fit.WithNotes([early.AsNote()]) : fit;
        ModeAnalysis? modes = request.Records.Mode is null ? null : ModeAnalysis.Of(request.Model, records, form);
        files.Save(request.Out, modes?.Combined ?? fit);

        fit = fit.WithNotes([.. modes?.Combined.Notes ?? [], .. request.Records.LevelNotes(request.Confidence), .. asides]);
        bool hasBound = request.Model == "weibull" && regression is null && Weibayes.Applies(request.Model, form)
            && records.Records.All(record => record.IsExact || record.IsRunning);
        return new LifetimeFitResult(fit, records, SurvivalCurve.Of(records, level), modes)
        {
            Method = Words.Of(request.Process.Method),
            OneSided = request.Records.OneSided || records.FailureCount == 0,
            Quantiles = LifeSummary.Of(fit, [], LifeSummary.UsualQuantiles).Quantiles,
            PlottingPositions = regression is null ? null : RankFit.Positions(records, form.Ranks ?? PlottingRanks.Median),
            WeibayesScale = hasBound
                ? new OneSidedBound(request.Confidence, Weibayes.LowerBound(records, form.Fixed["shape"], request.Confidence))
                : null,
            Returns = records.Periods is null ? null : WarrantyReturns.Forecast(fit, records),
            AllModes = modes is null ? null : AllModes.Of(modes.Combined.WithConfidence(level)),
        };
    }
}
