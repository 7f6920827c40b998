using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>What whoever uses a saved model should know, though they never saw its fit.</summary>
internal static class Caveats
{
    /// <summary>A life is called an extrapolation when no unit wore this share of the way to the threshold.</summary>
    public const double LeastReach = 0.5;

    public static IEnumerable<Note> Of<TModel>(Fit<TModel> fit, Threshold threshold)
    {
        IEnumerable<Note> notes = fit.Notes.Where(note => note.Kind.Scope is NoteScope.Model or NoteScope.NewUnit);
        if (IConditional.UseOf(fit.Model) is { Count: > 0 } conditions)
        {
            notes = notes.Append(new Note(
                NoteKind.UseCondition,
                $"A new unit is taken to work at {Words.List(conditions.Select(c => $"{c}"))}; {OptionId.Use} changes that."));
            notes = notes.Concat(TestedRange.Beyond(fit.Evidence.Context, conditions));
        }

        if (fit.Model is not WearProcess process)
        {
            return notes;
        }

        notes = notes.Concat(process.Caveats(threshold));
        notes = threshold.Law is Lifetime law && RandomThreshold.Check(process, law) is Note behind ? notes.Append(behind) : notes;
        return threshold.Typical is double limit
            && Reach(fit.Evidence, process, limit) is double share and < LeastReach
            ? notes.Append(new Note(
                NoteKind.Extrapolation,
                $"No unit in the data wore more than {Words.Percent(share, 2)} of the way to the threshold. "
                + OfExtrapolation(fit)))
            : notes;
    }

    /// <summary>
    /// For units in service, which have their own levels and, but for those <paramref name="planned"/>, their own stresses.
    /// </summary>
    public static IEnumerable<Note> ForUnits<TModel>(Fit<TModel> fit, Threshold threshold, IEnumerable<Condition> planned)
    {
        List<Note> notes = [.. Of(fit, threshold).Where(note => note.Kind.Scope == NoteScope.Model)];
        notes.AddRange(TestedRange.Beyond(fit.Evidence.Context, planned));
        if (threshold.Law is not null)
        {
            notes.Add(new Note(
                NoteKind.StillWorking,
                "With a law as the threshold, no reading shows a failure: every unit is taken to be working. Leave out any that is not."));
        }

        return notes;
    }

    public static string OfExtrapolation<TModel>(Fit<TModel> fit) => fit.Law.Draws is null
        ? "The life assumes that wear goes on in the same way, which the intervals do not cover."
        : "The intervals allow for the rate to drift, but not for a new kind of wear to set in.";

    /// <summary>The share of the way to the threshold that the most worn unit in the data went.</summary>
    public static double? Reach(Evidence evidence, WearProcess process, double threshold) =>
        ((evidence.Context["furthest_level"] as double?) - process.Start) / (threshold - process.Start);
}
