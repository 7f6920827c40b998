using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The wear model that suits some readings best, and those that it was ranked against.</summary>
/// <param name="Candidates">The best first, and those without a fit last.</param>
/// <param name="Best">The winner, fitted to all the units.</param>
internal sealed record ModelChoice(IReadOnlyList<Candidate> Candidates, Fit<WearProcess> Best)
{
    /// <summary>A larger file is ranked on a sample of its units with about this many readings.</summary>
    private const int RankedReadings = 6000;

    /// <summary>Steps are joined no further than leaves a typical unit this many.</summary>
    private const int FewestSteps = 4;

    /// <summary>Each try makes the steps this many times as long, since each costs a whole search.</summary>
    private const int StrideGrowth = 4;

    /// <summary>Ranks the cheap forms, on longer steps if need be; then the costly ones and the refinements; and fits the winner.</summary>
    public static ModelChoice Of(Readings readings, ProcessOptions options)
    {
        options = options with { Direction = new Survey(readings, options.Direction).Direction };
        RefuseSingleModelOptions(options);
        Round round = RankOnIndependentSteps(readings, options);
        FormSearch search = round.Search;
        Candidate[] refinements = [];

        // Gauge error, which is what makes a form costly, cannot explain readings that have a chance of their own.
        if (!round.LeaderHasPointMasses)
        {
            search.TryCostlyForms();
            Suggestion[] suggested = Suggestion.From(process => process.Refinements(search.Readings, options, search.Leader.Options));
            refinements = Array.ConvertAll(suggested, suggestion => suggestion.Try(search));
        }

        // Forms that vanish into a simpler one end up as the same model.
        IEnumerable<Candidate> tried = [.. search.Tried, .. round.Rivals, .. refinements];
        Candidate[] ranked = [.. tried.OrderBy(candidate => candidate.Rank).DistinctBy(candidate => candidate.Description)];
        if (ranked.FirstOrDefault(candidate => candidate.Fit is not null)?.Fit is not { } winner)
        {
            throw WhyNoneFits(search);
        }

        return new ModelChoice(ranked, search.Readings == readings ? winner : FitToAll(ranked, readings));
    }

    private static void RefuseSingleModelOptions(ProcessOptions options)
    {
        TrendShape.RefuseStrayOptions(options);
        Setting[] searched =
            [.. WearModels.Families.SelectMany(family => family.Settings(options)).Where(setting => setting.Option != OptionId.Method)];
        if (options.Outside(searched) is [Setting refused, ..])
        {
            throw new InputException(
                $"{refused} is for one named model, not for a choice among them. Use 'wearline fit {OptionId.Model} NAME'.");
        }
    }

    // Every model here has independent steps. Where fast spells outlast the gap between inspections, that holds only for longer
    // steps, and a fit to the short ones would be far too sure of the future.
    private static Round RankOnIndependentSteps(Readings readings, ProcessOptions options)
    {
        Round round = RankCheapForms(readings, options);
        if (options.Stride is not null)
        {
            return round;
        }

        int longest = (readings.Count - readings.Units.Count) / (FewestSteps * readings.Units.Count);
        int stride = 1;
        while (stride < longest && HasLastingSpells(round.Leader, readings.Thinned(stride)))
        {
            stride = Math.Min(longest, StrideGrowth * stride);
            round = RankCheapForms(readings, options with { Stride = stride });
        }

        return round;
    }

    private static Round RankCheapForms(Readings readings, ProcessOptions options)
    {
        int stride = Require.AtLeast(options.Stride ?? 1, 1, "The stride");
        Readings sample = readings.Sample((int)Math.Min(int.MaxValue, (long)RankedReadings * stride));
        var whole = new Survey(readings.Thinned(stride), options.Direction);
        var space = new FormSpace(sample, whole, options);
        var search = new FormSearch(sample, new Survey(sample, options.Direction), space);
        search.TryCheapForms();
        return new Round(search, Chunks.Map(space.Rivals.Count, i => space.Rivals[i].Try(search)));
    }

    private static bool HasLastingSpells(Candidate leader, Readings readings) =>
        leader.Fit is { } fit && new ResidualChecks(fit.Model, readings).HasLastingSpells;

    // Wear that may also fall allows any readings, so what stops that family is a fault of the readings and not of a model.
    private static Exception WhyNoneFits(FormSearch search)
    {
        string tolerant = WearModels.Families.First(family => !family.Rises).Name;
        return search.Tried.First(candidate => candidate.Model == tolerant).Error ?? new NotEstimableException("No model fits.");
    }

    // A sample may lack the reading that rules its winner out, and then the next in rank is taken.
    private static Fit<WearProcess> FitToAll(Candidate[] ranked, Readings all)
    {
        List<Exception> errors = [];
        foreach (Candidate candidate in ranked)
        {
            if (candidate.Fit is not { } onSample)
            {
                continue;
            }

            var note = new Note(
                NoteKind.RankedOnSample,
                $"The models were ranked on a seeded sample of {onSample.UnitCount} units, and the winner was fitted to all.");
            try
            {
                return WearModels.Fit(candidate.Model, all, candidate.Options).WithNotes([note]);
            }
            catch (Exception error) when (error is InputException or NotEstimableException)
            {
                errors.Add(error);
            }
        }

        throw errors[0];
    }

    /// <summary>A search at one stride, and the rivals of its space as they fared.</summary>
    private sealed record Round(FormSearch Search, Candidate[] Rivals)
    {
        public Candidate Leader => Rivals.Prepend(Search.Leader).OrderBy(candidate => candidate.Rank).First();

        public bool LeaderHasPointMasses => WearModels.Fittable.Any(process => process.Name == Leader.Model && process.HasPointMasses);
    }
}
