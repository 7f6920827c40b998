using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Models;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>The date to replace one unit that least misses its failure.</summary>
public sealed record ReplacementDateRequest : Request
{
    /// <summary>Any model with a time to failure.</summary>
    public required ModelInput Model { get; init; }

    /// <summary>For a wear process, the level at which a unit has failed.</summary>
    public ThresholdInput Threshold { get; init; } = ThresholdInput.None;

    /// <summary>The unit's age now. Dates then count from it.</summary>
    public double? Age { get; init; }

    /// <summary>The level that was read at that age.</summary>
    public double? Level { get; init; }

    /// <summary>In place of a level, the detection limit that it is still below.</summary>
    public double? Below { get; init; }

    /// <summary>The cost of each unit of time by which the date is too late.</summary>
    public double? LateCost { get; init; }

    /// <summary>The cost of each unit of time by which it is too early.</summary>
    public double? EarlyCost { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        if (LateCost.HasValue != EarlyCost.HasValue)
        {
            throw new InputException($"Give both {OptionId.LateCost} and {OptionId.EarlyCost}, or neither.");
        }

        double? read = Level ?? Below;
        if ((Level.HasValue && Below.HasValue) || (read.HasValue && Age is null))
        {
            throw new InputException(
                $"Give {OptionId.Level} or {OptionId.Below}, not both, with {OptionId.Age}, the age at which it was read.");
        }

        Fit<IDescribed> fit = Model.Read(files);
        Threshold threshold = Threshold.Value;
        Fit<Lifetime> life = Age is double age
            ? WeightedModels.Of(fit, threshold).RemainingLife(age, read, belowLimit: Below.HasValue)
            : WeightedModels.Of(fit, threshold).NewLife;
        Note[] caveats = [.. Caveats.Of(fit, threshold)];
        ReplacementDates dates = ReplacementDates.Of(life.Predictive(law => law), LateCost ?? 1, EarlyCost ?? 1);
        return new DatesResult(dates, Age, LateCost.HasValue, life.Evidence.TimeLabel, caveats);
    }
}
