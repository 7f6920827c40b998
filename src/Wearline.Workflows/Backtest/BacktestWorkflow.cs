using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Reads a fleet, and scores the forecasts of its units as each is left out.</summary>
internal sealed class BacktestWorkflow(BacktestRequest request, RunFiles files)
{
    private const int UsualFolds = 5;

    public IResult Run()
    {
        Readings readings = request.Readings.Adjust(request.Readings.ReadAsWritten(files, request.File, request.Process.StressNames()));
        Backtest backtest = Backtest.Of(readings, request.Threshold, request.Process, request.Model, request.Folds ?? UsualFolds);
        return new BacktestResult(backtest, readings.Source);
    }
}
