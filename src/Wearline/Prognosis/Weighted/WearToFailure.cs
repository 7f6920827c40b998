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

    /// <summary>The wear with any sudden failures beside it. Every life here counts both.</summary>
    public Fit<FailureModes> Modes => field ??= FailureModes.Of(Fit);

    public Fit<Lifetime> NewLife => field ??= Threshold.Law is Lifetime law
        ? Affordable(LifeFrom(0, process => process.TimeToReach(law)))
        : LifeFrom(0, process => process.TimeToReach(Level));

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
            ? Affordable(LifeFrom(age, process => process.RemainingLife(law, age, read)))
            : LifeFrom(age, process => process.RemainingLife(Level, age, read));
    }

    public Lifetime RemainingLife(FleetUnit unit) => RemainingLife(Modes.Model, unit);

    public Lifetime[] PlausibleRemainingLives(FleetUnit unit) => [.. Modes.Plausible.Select(modes => RemainingLife(modes, unit))];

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

    private Fit<Lifetime> LifeFrom(double age, Func<WearProcess, Lifetime> byWear) =>
        Modes.Select(modes => modes.Life(byWear(modes.Wear), age));

    private Lifetime RemainingLife(FailureModes modes, FleetUnit unit) => unit.Readings!.Value.Status == ServiceStatus.Failed
        ? AlreadyFailed.Instance
        : modes.Life(unit.Outlook(modes.Wear).TimeToReach(Level), unit.Readings.Value.Times[^1]);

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
        return LifeFrom(age, process => process.Outlook(unit, underOwnConditions: false).TimeToReach(Level));
    }
}
