using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>The costs that are known, all in one currency. They decide which policies can be compared.</summary>
public sealed partial record Costs
{
    /// <summary>The cost of a planned replacement.</summary>
    public double? Preventive { get; init; }

    /// <summary>The whole cost of a replacement after a failure.</summary>
    public double? Failure { get; init; }

    /// <summary>The cost of one inspection.</summary>
    public double? Inspection { get; init; }

    /// <summary>The cost of each unit of time spent failed.</summary>
    public double? Downtime { get; init; }

    /// <summary>Whether a failure is seen at once; by default hidden when there is a downtime cost, else announced.</summary>
    public FailureRegime? Failures { get; init; }

    /// <summary>The continuous discount rate per unit of time.</summary>
    public double DiscountRate { get; init; }

    /// <summary>The highest acceptable chance that a unit fails before its planned replacement; null for no cap.</summary>
    public double? MaxFailureProbability { get; init; }

    internal long Seed { get; init; } = 1;

    internal int Runs { get; init; } = ConditionBasedReplacement.DefaultRuns;

    internal FailureRegime Regime => Failures ?? (Downtime is null ? FailureRegime.Announced : FailureRegime.Hidden);

    internal bool IsEmpty => Preventive is null && Failure is null && Downtime is null && Inspection is null;

    private bool IsHidden => Regime == FailureRegime.Hidden;

    internal Costs With(CostKind kind, double cost) => kind switch
    {
        CostKind.Preventive => this with { Preventive = cost },
        CostKind.Failure => this with { Failure = cost },
        CostKind.Inspection => this with { Inspection = cost },
        _ => this with { Downtime = cost },
    };

    /// <summary>
    /// The advice of every policy that these costs allow, cheapest first.
    /// A policy that cannot be costed is left out, with a note on the rest.
    /// </summary>
    /// <param name="model">A lifetime law, or any model with a time to failure.</param>
    /// <param name="threshold">For a wear process, the level at which a unit has failed.</param>
    public IReadOnlyList<PolicyAdvice> Compare<TModel>(Fit<TModel> model, double? threshold = null)
        where TModel : class
    {
        return IsEmpty ? [] : Compare(WeightedModels.Of(model, threshold));
    }

    internal IReadOnlyList<PolicyAdvice> Compare(IWeightedModels models)
    {
        List<PolicyAdvice> all = [];
        string? timeLabel = models.NewLife.Evidence.TimeLabel;
        List<Note> gaps = [.. Doubts(timeLabel, models.NewLife.Model)];
        foreach (MaintenancePolicy policy in In(timeLabel).Policies(models.Wear is not null))
        {
            try
            {
                all.Add(policy.Advise(models));
            }
            catch (Exception error) when (error is NotEstimableException or ConvergenceException && all.Count > 0)
            {
                gaps.Add(new Note(NoteKind.PolicyLeftOut, $"The {policy.Name} policy is left out. {error.Message}"));
            }
        }

        gaps.AddRange(Unused(all.Select(advice => advice.Policy)));
        return [.. all.OrderBy(advice => advice.CostRate.Value).Select(advice => advice with { Notes = [.. advice.Notes, .. gaps] })];
    }

    internal AgeReplacement Age()
    {
        if (IsHidden)
        {
            throw new InputException(
                $"Age replacement needs failures that are seen at once. Drop {OptionId.DowntimeCost}, or use the block policy.");
        }

        return new AgeReplacement(Needed(Preventive, OptionId.PreventiveCost), Needed(Failure, OptionId.FailureCost))
        {
            DiscountRate = DiscountRate,
            MaxFailureProbability = MaxFailureProbability,
        };
    }

    internal IntervalPolicy Block()
    {
        double preventive = Needed(Preventive, OptionId.PreventiveCost);
        if (IsHidden)
        {
            return new BlockReplacement(preventive, Needed(Downtime, OptionId.DowntimeCost), Failure)
            {
                DiscountRate = DiscountRate,
                MaxFailureProbability = MaxFailureProbability,
            };
        }

        double failure = Needed(Failure, $"{OptionId.FailureCost} or, if failures stay hidden, {OptionId.DowntimeCost}");
        return new AnnouncedBlockReplacement(preventive, failure)
        {
            DiscountRate = DiscountRate,
            MaxFailureProbability = MaxFailureProbability,
        };
    }

    /// <param name="readsLevels">Whether the model is a wear process. Otherwise an inspection can only find a failure.</param>
    internal MaintenancePolicy Inspect(bool readsLevels)
    {
        double inspection = Needed(Inspection, OptionId.InspectionCost);
        double? downtime = IsHidden ? Needed(Downtime, OptionId.DowntimeCost) : null;
        double failure = Needed(IsHidden ? Failure ?? Preventive : Failure, OptionId.FailureCost);
        if (readsLevels)
        {
            return new ConditionBasedReplacement(
                inspection, Needed(IsHidden ? Preventive ?? Failure : Preventive, OptionId.PreventiveCost), failure, downtime)
            {
                DiscountRate = DiscountRate,
                MaxFailureProbability = MaxFailureProbability,
                Seed = Seed,
                Runs = Runs,
            };
        }

        return downtime is double hidden
            ? new PeriodicInspection(inspection, failure, hidden)
            {
                DiscountRate = DiscountRate,
                MaxFailureProbability = MaxFailureProbability,
            }
            : throw new InputException(
                $"This model has no level to read, so an inspection can only find a hidden failure. Give {OptionId.DowntimeCost}, or a "
                + "wear process.");
    }

    internal AdaptiveReplacement Adaptive(bool readsLevels) => readsLevels
        ? new((ConditionBasedReplacement)Inspect(readsLevels))
        {
            DiscountRate = DiscountRate,
            MaxFailureProbability = MaxFailureProbability,
        }
        : throw new InputException("The adaptive policy acts on each unit's readings, so it needs a wear process. Use the age policy.");

    /// <summary>Every policy that these costs allow.</summary>
    internal IReadOnlyList<MaintenancePolicy> Policies(bool readsLevels)
    {
        bool inspects = Inspection is not null && (readsLevels || IsHidden);
        bool onlyInspects = IsHidden && inspects && Preventive is null;
        List<MaintenancePolicy> policies = [];
        if (!IsEmpty && !IsHidden)
        {
            policies.Add(Age());
        }

        if (!IsEmpty && !onlyInspects)
        {
            policies.Add(Block());
        }

        if (inspects)
        {
            policies.Add(Inspect(readsLevels));
        }

        if (inspects && readsLevels)
        {
            policies.Add(Adaptive(readsLevels));
        }

        return policies;
    }

    /// <summary>Notes on the costs that play no part in some policies.</summary>
    internal IEnumerable<Note> Unused(IEnumerable<string> policies)
    {
        if (Inspection is not null && !policies.Any(policy => policy is "inspect" or AdaptiveReplacement.Word))
        {
            yield return new Note(NoteKind.CostUnused, $"No inspections are made here, so {OptionId.InspectionCost} plays no part.");
        }

        if (Downtime is not null && !IsHidden)
        {
            yield return new Note(NoteKind.CostUnused,
                $"An announced failure is mended at once, so {OptionId.DowntimeCost} plays no part.");
        }
    }

    private static double Needed(double? cost, string option) => cost ?? throw new InputException($"This policy needs {option}.");
}
