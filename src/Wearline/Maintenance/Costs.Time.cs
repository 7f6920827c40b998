using Wearline.Degradation;

namespace Wearline.Maintenance;

// Rates that state their unit of time.
public sealed partial record Costs
{
    /// <summary>No one discounts by more than this in a year.</summary>
    private const double HighestYearlyRate = 1;

    /// <summary>Downtime is doubted if a median life of it costs less than one replacement, or more than this many.</summary>
    private const double MostReplacementsInLife = 1e6;

    /// <summary>The unit of time of <see cref="DiscountRate"/>; by default the model's.</summary>
    public TimeUnit? DiscountRatePer { get; init; }

    /// <summary>The unit of time of <see cref="Downtime"/>; by default the model's.</summary>
    public TimeUnit? DowntimePer { get; init; }

    /// <summary>The same costs with every rate per unit of the model's time, which has this label.</summary>
    internal Costs In(string? timeLabel)
    {
        double Factor(TimeUnit? stated, OptionId option) => (stated, TimeLabels.UnitOf(timeLabel)) switch
        {
            (null, _) => 1,
            (TimeUnit per, TimeUnit own) => Timeline.SecondsIn(own) / Timeline.SecondsIn(per),
            _ => throw new InputException(
                $"{option} states a unit of time, but the model counts in '{timeLabel ?? "time"}', which cannot be converted to "
                + $"{Words.Of(stated.Value)}. Give a plain number, per unit of the model's time, or fit the model with "
                + $"{OptionId.TimeUnit}."),
        };
        return this with
        {
            DiscountRate = DiscountRate * Factor(DiscountRatePer, OptionId.DiscountRate),
            Downtime = Downtime * Factor(DowntimePer, OptionId.DowntimeCost),
            DiscountRatePer = null,
            DowntimePer = null,
        };
    }

    /// <summary>Questions each rate that is absurd as it was given, and so was probably meant per some other unit of time.</summary>
    internal IEnumerable<Note> Doubts(string? timeLabel, Lifetime life)
    {
        TimeUnit? unit = DiscountRatePer ?? TimeLabels.UnitOf(timeLabel);
        double yearly = unit is TimeUnit per ? DiscountRate * Timeline.SecondsIn(TimeUnit.Years) / Timeline.SecondsIn(per) : 0;
        if (yearly > HighestYearlyRate)
        {
            double meant = DiscountRate > HighestYearlyRate ? DiscountRate : 100 * DiscountRate;
            yield return new Note(
                NoteKind.RateDoubtful,
                $"A discount rate of {Words.Number(DiscountRate)}, with time in {Words.Of(unit!.Value)}, is "
                + $"{Words.Number(100 * yearly)} % a year. Did you mean {OptionId.DiscountRate} {Words.Number(meant)}%/year?");
        }

        if (!IsHidden || DowntimePer is not null || Downtime is not > 0 || (Preventive ?? Failure) is not (> 0 and double replacement))
        {
            yield break;
        }

        double replacements = Downtime.Value * life.Quantile(0.5) / replacement;
        if (replacements is < 1 or (> MostReplacementsInLife and < double.PositiveInfinity))
        {
            yield return new Note(
                NoteKind.RateDoubtful,
                $"With time in '{timeLabel ?? "time"}', standing failed for a whole median life would cost {Words.Number(replacements, 2)} "
                + $"times a replacement. Is {OptionId.DowntimeCost} per some other unit of time? State it, as in "
                + $"{Words.Number(Downtime.Value)}/day.");
        }
    }
}
