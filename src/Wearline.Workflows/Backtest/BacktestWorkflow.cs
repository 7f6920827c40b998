using Wearline.Degradation;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Reads a fleet, and scores the forecasts of its units as each is left out.</summary>
internal sealed class BacktestWorkflow(BacktestRequest request, RunFiles files)
{
    private const int UsualFolds = 5;
    private const int UsualSeed = 1;

    public IResult Run()
    {
        if (request.SingleModel && request.Model is not null)
        {
            throw new InputException($"{OptionId.Model} names a single model already. Drop {OptionId.SingleModel}.");
        }

        Readings readings = request.Readings.Adjust(request.Readings.ReadAsWritten(files, request.File, request.Process.StressNames()));
        Fleet fleet = Fleet.Prepare(readings, request.Threshold);
        int folds = request.Folds ?? UsualFolds;
        if (request.Costs == new Costs())
        {
            return new BacktestResult(Backtest.Of(fleet, request.Process, request.Model, folds, request.SingleModel), readings.Source);
        }

        if (request.Costs.IsEmpty)
        {
            throw new InputException($"A replay of policies needs costs. Give {OptionId.PreventiveCost} and {OptionId.FailureCost}.");
        }

        Costs costs = Checked.Costs(request.Costs, UsualSeed);
        PolicyReplay replay = PolicyReplay.Of(fleet, costs, request.Process, request.Model, folds, request.SingleModel);
        return new BacktestResult(replay.Backtest, readings.Source, replay);
    }
}
