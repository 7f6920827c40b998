using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The failure time of any model, which is all that a policy or a forecast needs of it.</summary>
internal static class ModelLife
{
    /// <summary>The life of a new unit. A wear process needs a threshold, and nothing else takes one.</summary>
    public static Fit<Lifetime> New(Fit<object> fit, Threshold threshold)
    {
        if (fit.Model is WearProcess process)
        {
            if (threshold.Law is Lifetime law)
            {
                RandomThreshold.Check(process, law);
                return Affordable(fit.Select(model => ((WearProcess)model).TimeToReach(law)));
            }

            double level = CheckThreshold(process, threshold.Level);
            return fit.Select(model => ((WearProcess)model).TimeToReach(level));
        }

        if (threshold.IsGiven)
        {
            throw new InputException(
                $"{fit.Spec.Name} is not a wear process, so it has no level to compare with a threshold. Drop {OptionId.Threshold}.");
        }

        return fit.Select(model => model as Lifetime ?? (model as IHasLifetime)?.TimeToFailure
            ?? throw new InputException($"{fit.Spec.Name} has no time to failure."));
    }

    /// <summary>
    /// The life that remains at an age, given the level then (or a limit that it is below) or, without one, only that the unit still works.
    /// </summary>
    public static Fit<Lifetime> Remaining(Fit<object> fit, Threshold threshold, double age, double? level, bool belowLimit = false)
    {
        if (level is not double read)
        {
            return New(fit, threshold).Select(life => life.After(age));
        }

        if (fit.Model is not WearProcess process)
        {
            throw new InputException($"{fit.Spec.Name} is not a wear process, so it cannot use a level. Drop {OptionId.Level}.");
        }

        if (threshold.Law is Lifetime law)
        {
            RandomThreshold.Check(process, law);
            return belowLimit
                ? throw new InputException(
                    $"A level that is only below a limit cannot go with a law as {OptionId.Threshold}. Give a number.")
                : Affordable(fit.Select(model => ((WearProcess)model).RemainingLife(law, age, read)));
        }

        double limit = CheckThreshold(process, threshold.Level);
        if (!belowLimit)
        {
            return fit.Select(model => ((WearProcess)model).RemainingLife(limit, age, read));
        }

        Require.That(read > process.Start && read <= limit, read, "The detection limit", "above a new unit's level, up to the threshold");
        Reading unseen = new("unit", Require.Positive(age, "The age"), read) { BelowLimit = true };
        UnitReadings unit = Readings.From([new Reading("unit", 0, process.Start), unseen]).Units[0];
        return fit.Select(model => ((WearProcess)model).Outlook(unit, underOwnConditions: false).TimeToReach(limit));
    }

    /// <summary>Refuses a threshold that is missing, or that a new unit is already past.</summary>
    public static double CheckThreshold(WearProcess process, double? threshold) =>
        CheckThreshold(
            process.Levels,
            threshold ?? throw new InputException($"A wear process needs {OptionId.Threshold}, the level at which a unit has failed."));

    public static double CheckThreshold(LevelScale levels, double threshold) =>
        levels.HasReached(levels.Start, Require.Finite(threshold, "The threshold"))
        ? throw new InputException(
            $"The level {(levels.Direction == Direction.Up ? "rises" : "falls")} from {Words.Number(levels.Start)}, so a new unit is "
            + $"already past the threshold {Words.Number(threshold, 10)}. Give the threshold in the readings' own values, with its sign.")
        : threshold;

    // A posterior asks for the life at hundreds of parameter values, and quadrature over a threshold at each would take minutes.
    private static Fit<Lifetime> Affordable(Fit<Lifetime> life) => life.Law.Posterior is not null && ThresholdAverage.IsIn(life.Model)
        ? throw new InputException(
            $"A model fitted with {OptionId.Bayes} takes a law as {OptionId.Threshold} only where the life has a closed form: an "
            + "exponential or phase-type "
            + $"law, or a gamma law from level 0. Give such a law or a number, or fit without {OptionId.Bayes}.")
        : life;
}
