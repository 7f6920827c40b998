namespace Wearline.Degradation;

/// <summary>Settles the gauge of a fit from what the readings show: equal readings, repeats, and steps against the wear.</summary>
internal static class GaugePlan
{
    /// <summary>A gauge step under this share of the median step is too fine for rounding to explain a step of nothing.</summary>
    private const double FineGaugeShare = 0.05;

    /// <summary>The plan with the gauge that the readings call for under a family, and notes on what that assumed.</summary>
    /// <exception cref="InputException">A reading is impossible with the gauge that was asked for.</exception>
    public static FitPlan Settle(FitPlan plan, ProcessFamily family)
    {
        Survey survey = plan.Survey;
        if (survey.BelowLimit.Count > 0)
        {
            plan = plan.WithNote(
                NoteKind.BelowLimit,
                $"{Words.Count(survey.BelowLimit.Count, "reading")} below the detection limit entered the fit as censored, not "
                + "as numbers.");
        }

        if (survey.Repeats.Count > 0)
        {
            plan = WithRepeats(plan);
        }

        if (family.Rises && !plan.Options.GaugeError && survey.Reversals.Count > 0)
        {
            throw Reversal(plan, family);
        }

        return survey.Ties.Count > 0 && survey.Reversals.Count == 0 ? WithTies(plan, family) : plan;
    }

    /// <summary>Refuses readings that a model without a gauge cannot explain.</summary>
    public static void RequireExact(string model, Survey survey, bool takesDetectionLimit)
    {
        if (survey.BelowLimit.Count > 0 && !takesDetectionLimit)
        {
            throw new InputException($"{model} cannot take a detection limit. Drop it, or fit another model.");
        }

        if (survey.Repeats.Count > 0)
        {
            throw new InputException($"{FirstRepeat(survey)}, and {model} has no gauge error to explain that. Correct one of them.");
        }
    }

    private static string FirstRepeat(Survey survey)
    {
        (UnitReadings unit, int i) = survey.Repeats.First;
        return $"{unit.Place(i)} has the same time as {unit.Line(i - 1)}";
    }

    private static FitPlan WithRepeats(FitPlan plan)
    {
        string fact = FirstRepeat(plan.Survey);
        if (!plan.Options.GaugeError)
        {
            throw new InputException($"{fact}. Correct one of them or, if they are repeated measurements, add {OptionId.GaugeError}.");
        }

        return plan.WithNote(
            NoteKind.RepeatedTimes,
            $"{fact} ({Words.Count(plan.Survey.Repeats.Count, "repeat")} in all). They were taken as repeated measurements.");
    }

    private static FitPlan WithTies(FitPlan plan, ProcessFamily family)
    {
        // Without this floor under the gauge error, equal readings would make the likelihood unbounded.
        if (plan.Options.GaugeError)
        {
            return Rounded(plan);
        }

        if (!family.Rises && plan.Options.Resolution is null)
        {
            return plan.WithNote(
                NoteKind.RoundedReadings,
                $"{Ties(plan)} The {family.Title} takes them as they stand; give {OptionId.Resolution} if the gauge is coarse.");
        }

        if (!family.Rises || plan.Options.Method != FitMethod.Likelihood)
        {
            return plan;
        }

        plan = Rounded(plan);
        if (family.AllowsTinySteps || !(plan.Options.Resolution < FineGaugeShare * plan.Survey.MedianStep))
        {
            return plan;
        }

        plan = plan with { Options = plan.Options with { GaugeError = true } };
        return plan.WithNote(
            NoteKind.GaugeErrorAdded, $"The {family.Title} cannot explain so small a step by rounding, so gauge error was fitted too.");
    }

    private static FitPlan Rounded(FitPlan plan)
    {
        if (plan.Options.Resolution is not null)
        {
            return plan;
        }

        double resolution = plan.Survey.DetectResolution();
        plan = plan with { Options = plan.Options with { Resolution = resolution } };
        return plan.WithNote(
            NoteKind.RoundedReadings,
            $"{Ties(plan)} The readings were taken as rounded to {Words.Number(resolution)}; "
            + $"give {OptionId.Resolution} if the gauge's step is another.");
    }

    private static string Ties(FitPlan plan) =>
        $"{Words.Count(plan.Survey.Ties.Count, "reading equals", "readings equal")} the one before ({plan.Survey.Ties.Lines}).";

    private static InputException Reversal(FitPlan plan, ProcessFamily family)
    {
        Sightings reversals = plan.Survey.Reversals;
        (UnitReadings unit, int i) = reversals.First;
        string more = reversals.Count > 1 ? $" ({reversals.Count} steps go that way: {reversals.Lines})" : "";
        Note? typo = plan.Readings.Notes.FirstOrDefault(note => note.Is(NoteKind.LikelyTypo));
        return new InputException(
            $"{unit.Place(i)}: {plan.Readings.Source.ValueLabel} goes from {Words.Number(unit.Values[i - 1], 10)} to "
            + $"{Words.Number(unit.Values[i], 10)}, against the direction of wear{more}. Under the {family.Title} wear never "
            + $"reverses. If the gauge is noisy, add {OptionId.GaugeError}; if wear can recover, use wiener-process; if the unit was "
            + "repaired, mark that in a column named 'replaced'."
            + (typo is null ? "" : $" {typo.Message}"));
    }
}
