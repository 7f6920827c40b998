using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Reads a fleet, and scores the forecasts of its units as each is left out.</summary>
internal sealed class BacktestWorkflow(BacktestRequest request, RunFiles files)
{
    private const int UsualFolds = 5;

    public IResult Run()
    {
        if (request.SingleModel && request.Model is not null)
        {
            throw new InputException($"{OptionId.Model} names a single model already. Drop {OptionId.SingleModel}.");
        }

        Readings readings = request.Readings.Adjust(request.Readings.ReadAsWritten(files, request.File, request.Process.StressNames()));
        Backtest backtest = Backtest.Of(
            Fleet.Prepare(readings, request.Threshold), request.Process, request.Model, request.Folds ?? UsualFolds, request.SingleModel);
        return new BacktestResult(backtest, readings.Source);
    }
}
