using System.Collections.Concurrent;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>
/// Sorts units into kinds that share a policy: those under the same conditions, with the same wear allowed from their own start to
/// their own threshold. A unit's next step always rests on its exact threshold.
/// </summary>
internal sealed class UnitKinds
{
    /// <summary>Each kind needs a search of its own, so more allowances than this are rounded.</summary>
    private const int MostExact = 8;

    /// <summary>The ratio between rounded allowances. A successor's life is then within 5 % of the right one.</summary>
    private const double AllowanceStep = 1.1;

    /// <summary>With more kinds than <see cref="MostExact"/>, each rule is sought on this many lives.</summary>
    private const int FewerLives = 10_000;

    private readonly ConcurrentDictionary<(string Conditions, double? Threshold), Lazy<UnitKind>> kinds = new();
    private readonly IWeightedModels models;
    private readonly PlanOptions options;
    private readonly bool rounds;

    /// <param name="models">For a new unit without a threshold of its own.</param>
    /// <param name="options">The terms of the plan.</param>
    /// <param name="fleet">All its units, whichever are planned.</param>
    public UnitKinds(IWeightedModels models, PlanOptions options, IReadOnlyList<FleetUnit> fleet)
    {
        this.models = models;
        rounds = fleet.Select(Allowance).Distinct().Skip(MostExact).Any();
        bool areMany = fleet.Select(KeyOf).Distinct().Skip(MostExact).Any();
        this.options = areMany ? options with { Costs = options.Costs with { Runs = Math.Min(options.Costs.Runs, FewerLives) } } : options;
    }

    public (Regimen Regimen, UnitFuture Future) Of(FleetUnit unit)
    {
        UnitKind kind = kinds.GetOrAdd(KeyOf(unit), key => new(() =>
        {
            IWeightedModels own = key.Threshold is double level ? new WearToFailure(models.Wear!.Fit, level) : models;
            return new UnitKind(own.Under(unit.Conditions), options);
        })).Value;
        bool areOnRecord = options.Costs.Failures == FailureRegime.Announced || unit.Readings?.Columns.Source.AreFailuresAnnounced == true;
        return (
            kind.For(options.UnitCosts.GetValueOrDefault(unit.Name, options.Costs) with { Runs = options.Costs.Runs }),
            new UnitFuture(unit, kind.Models, models.Wear?.Threshold.Level, areOnRecord));
    }

    // The threshold that gives the model's new unit the allowance of this one.
    private (string Conditions, double? Threshold) KeyOf(FleetUnit unit)
    {
        if (Allowance(unit) is not double allowance)
        {
            return (unit.ConditionKey, null);
        }

        LevelScale levels = models.Wear!.Fit.Model.Levels;
        double common = levels.WearAt(models.Wear.Level);
        double rounded = common * Math.Pow(AllowanceStep, Math.Round(Math.Log(allowance / common, AllowanceStep)));
        return (unit.ConditionKey, levels.LevelAt(rounds ? rounded : allowance));
    }

    // Null for the common one, and for a unit that began past its threshold: its successors will not.
    private double? Allowance(FleetUnit unit)
    {
        if (unit.Readings is not UnitReadings read || (read.Threshold is null && read.Start is null))
        {
            return null;
        }

        LevelScale levels = models.Wear!.Fit.Model.Levels;
        double start = read.Start ?? (read.Times[0] == 0 && !read.IsBelowLimit(0) ? read.Values[0] : levels.Start);
        double allowance = levels.WearAt(read.Threshold ?? models.Wear.Level) - levels.WearAt(start);
        return allowance > 0 && allowance != levels.WearAt(models.Wear.Level) ? allowance : null;
    }
}
