using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Picks a wear model for some readings, and fits it to them.</summary>
internal sealed class ModelChoice
{
    /// <summary>A larger file is ranked on a sample of its units with about this many readings.</summary>
    private const int RankedReadings = 6000;

    /// <summary>Steps are joined no further than leaves a typical unit this many.</summary>
    private const int FewestSteps = 4;

    public ModelChoice(Readings readings, ProcessOptions options)
    {
        options = options with { Direction = new Survey(readings, options.Direction).Direction };
        RefuseSingleModelOptions(options);
        (FormSearch search, bool sampled) = Search(readings, options);
        Candidate[] initiation = SuggestedModels.Initiation(search, options);

        Candidate Leader() => initiation.Prepend(search.Leader).MinBy(candidate => candidate.Rank)!;

        // Every model here has independent steps. Where fast spells outlast the gap between inspections, that holds only for longer
        // steps, and a fit to the short ones would be far too sure of the future.
        int longest = options.Stride is null ? (readings.Count - readings.Units.Count) / (FewestSteps * readings.Units.Count) : 0;
        for (int stride = 1; stride < longest && HasLastingSpells(Leader(), readings.Thinned(stride));)
        {
            stride = Math.Min(longest, 4 * stride);
            (search, sampled) = Search(readings, options with { Stride = stride });
            initiation = SuggestedModels.Initiation(search, options with { Stride = stride });
        }

        // Gauge error, which is what makes a form costly, cannot explain readings that are exactly as new.
        bool quietStart = initiation.Contains(Leader());
        if (!quietStart)
        {
            search.TryCostlyForms();
        }

        // Forms that vanish into a simpler one end up as the same model.
        IEnumerable<Candidate> tried = [.. search.Tried, .. initiation, .. quietStart ? [] : SuggestedModels.Perturbed(search, options)];
        Candidates = [.. tried.OrderBy(candidate => candidate.Rank).DistinctBy(candidate => candidate.Description)];
        Best = FitWinner(sampled ? readings : null)
            ?? throw search.Tried.First(one => one.Model == WienerFamily.Instance.Name).Error
            ?? new NotEstimableException("No model fits.");
    }

    /// <summary>The best first, and those without a fit last.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    /// <summary>The winner, fitted to all the units.</summary>
    public Fit<WearProcess> Best { get; }

    private static void RefuseSingleModelOptions(ProcessOptions options)
    {
        if (options.Trend == Trend.Free || options.Extrapolation != Extrapolation.None || options.Onset is not null)
        {
            throw new InputException(
                $"{(options.Onset is null ? $"{OptionId.Trend} free and {OptionId.Extrapolate} are" : $"{OptionId.Onset} is")} for one "
                + "named model, not for a choice "
                + $"among them. Use 'wearline fit {OptionId.Model} NAME'.");
        }
    }

    private static (FormSearch Search, bool Sampled) Search(Readings readings, ProcessOptions options)
    {
        int stride = Require.AtLeast(options.Stride ?? 1, 1, "The stride");
        Readings sample = readings.Sample((int)Math.Min(int.MaxValue, (long)RankedReadings * stride));
        var whole = new Survey(readings.Thinned(stride), options.Direction);
        var search = new FormSearch(sample, new Survey(sample, options.Direction), new FormSpace(sample, whole, options));
        search.TryCheapForms();
        return (search, sample != readings);
    }

    private static bool HasLastingSpells(Candidate leader, Readings readings) =>
        leader.Fit is { } fit && new ResidualChecks(fit.Model, readings).HasLastingSpells;

    // A sample may lack the reading that rules its winner out, and then the next in rank is taken.
    private Fit<WearProcess>? FitWinner(Readings? all)
    {
        Exception? first = null;
        foreach (Candidate candidate in Candidates.Where(candidate => candidate.Fit is not null))
        {
            var note = new Note(
                NoteKind.RankedOnSample,
                $"The models were ranked on a seeded sample of {candidate.Fit!.UnitCount} units, and the winner was fitted to all.");
            try
            {
                return all is null ? candidate.Fit : WearModels.Fit(candidate.Model, all, candidate.Options).WithNotes([note]);
            }
            catch (Exception error) when (error is InputException or NotEstimableException)
            {
                first ??= error;
            }
        }

        return first is null ? null : throw first;
    }
}
