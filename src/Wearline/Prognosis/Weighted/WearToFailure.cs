using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Models of wear, and the level at which a unit has failed.</summary>
internal sealed class WearToFailure : IWeightedModels
{
    public WearToFailure(Fit<WearProcess> fit, Threshold threshold)
    {
        if (threshold.Law is Lifetime law)
        {
            RandomThreshold.Check(fit.Model, law);
        }
        else
        {
            FailureLevel.Check(fit.Model, threshold.Level);
        }

        Fit = fit;
        Threshold = threshold;
    }

    public Fit<WearProcess> Fit { get; }

    public Threshold Threshold { get; }

    /// <summary>The threshold as a number, which whatever compares a reading with it needs.</summary>
    public double Level => Threshold.Level ?? throw new InputException(
        $"The inspect policy takes a number as {OptionId.Threshold}, not a law. Give a number, or use the age or block policy.");

    public Fit<Lifetime> NewLife => field ??= Threshold.Law is Lifetime law
        ? Affordable(Fit.Select(process => process.TimeToReach(law)))
        : Fit.Select(process => process.TimeToReach(Level));

    public WearToFailure Wear => this;

    public Fit<Lifetime> RemainingLife(double age, double? level, bool belowLimit = false)
    {
        if (level is not double read)
        {
            return NewLife.Select(life => life.After(age));
        }

        if (belowLimit)
        {
            return RemainingLifeBelow(age, read);
        }

        return Threshold.Law is Lifetime law
            ? Affordable(Fit.Select(process => process.RemainingLife(law, age, read)))
            : Fit.Select(process => process.RemainingLife(Level, age, read));
    }

    public Lifetime RemainingLife(FleetUnit unit) => unit.Outlook(Fit.Model).TimeToReach(Level);

    public Lifetime[] PlausibleRemainingLives(FleetUnit unit) =>
        [.. Fit.Plausible.Select(process => unit.Outlook(process).TimeToReach(Level))];

    public IWeightedModels Under(IReadOnlyList<Condition> conditions) =>
        conditions.Count == 0 ? this : new WearToFailure(Fit.Under(conditions), Threshold);

    // A posterior asks for the life at hundreds of parameter values, and quadrature over a threshold at each would take minutes.
    private static Fit<Lifetime> Affordable(Fit<Lifetime> life)
    {
        if (life.Law.Posterior is not null && ThresholdAverage.IsIn(life.Model))
        {
            throw new InputException(
                $"A model fitted with {OptionId.Bayes} takes a law as {OptionId.Threshold} only where the life has a closed form: an "
                + "exponential or phase-type law, or a gamma law from level 0. Give such a law or a number, or fit without "
                + $"{OptionId.Bayes}.");
        }

        return life;
    }

    private Fit<Lifetime> RemainingLifeBelow(double age, double limit)
    {
        if (Threshold.Law is not null)
        {
            throw new InputException($"A level that is only below a limit cannot go with a law as {OptionId.Threshold}. Give a number.");
        }

        double start = Fit.Model.Start;
        Require.That(limit > start && limit <= Level, limit, "The detection limit", "above a new unit's level, up to the threshold");
        Reading unseen = new("unit", Require.Positive(age, "The age"), limit) { BelowLimit = true };
        UnitReadings unit = Readings.From([new Reading("unit", 0, start), unseen]).Units[0];
        return Fit.Select(process => process.Outlook(unit, underOwnConditions: false).TimeToReach(Level));
    }
}
