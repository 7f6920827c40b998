namespace Wearline.States;

/// <summary>How the covariates of a <see cref="StepChain"/> are chosen.</summary>
public enum CovariateSearch
{
    /// <summary>All that were asked for are kept.</summary>
    None,

    /// <summary>Covariates are added to all transitions, and then added to or dropped from single ones, while the AIC falls.</summary>
    Stepwise,

    /// <summary>Every subset is fitted, for up to 12 candidate slopes.</summary>
    Exhaustive,
}

/// <summary>A model on the way of a search.</summary>
/// <param name="Covariates">For each transition in order, the covariates that act on it.</param>
/// <param name="Aic">Akaike's criterion, lower being better.</param>
public sealed record SelectionStep(IReadOnlyList<IReadOnlyList<string>> Covariates, double Aic);

/// <summary>The choice of covariates for a <see cref="StepChain"/> by Akaike's criterion.</summary>
public sealed class StepSelection
{
    private const int MostForExhaustive = 12;
    private const double LeastGain = 1e-6;

    private readonly StepHistories data;
    private readonly StepFitter fitter;
    private readonly List<int[]> trail = [];

    private StepSelection(GradeHistories histories, StepOptions options, CovariateSearch search)
    {
        data = new StepHistories(histories, options);
        fitter = new StepFitter(data, options);
        Walk(search, [.. Enumerable.Range(0, fitter.Candidates.Length)]);
        Trail = trail.ConvertAll(Describe);
        Fit = fitter.Fit(trail[^1], new Evidence(data.Units.Length, data.RecordCount, null)
        {
            Context = new ModelSpec("data").With("time", histories.Columns.TimeLabel),
            Notes = [.. histories.Notes, .. data.Notes(), .. Notes(search)],
        });
    }

    /// <summary>The fit of the last model of the trail.</summary>
    public Fit<StepChain> Fit { get; }

    /// <summary>The models that were accepted in turn.</summary>
    public IReadOnlyList<SelectionStep> Trail { get; }

    /// <summary>The life of a unit drawn from the fitted fleet: the average of the laws on the units' own paths.</summary>
    public Fit<Lifetime> FleetLife => Fleet.Select(mixture => mixture.TimeToFailure);

    internal Fit<MixtureOfSteps> Fleet => Fit.Select(model => new MixtureOfSteps([.. data.Units.Select(unit => model.Along(unit.Path))]));

    /// <summary>Chooses among the covariates in the options, and fits the best model.</summary>
    /// <exception cref="NotEstimableException">The data cannot identify a parameter; the message names it.</exception>
    public static StepSelection Of(GradeHistories histories, StepOptions options, CovariateSearch search = CovariateSearch.Stepwise) =>
        new(histories, options, search);

    private void Walk(CovariateSearch search, int[] all)
    {
        trail.Add(search == CovariateSearch.None ? all : []);
        if (search == CovariateSearch.Exhaustive)
        {
            Require.That(
                all.Length <= MostForExhaustive,
                all.Length,
                "The number of slopes in an exhaustive search",
                $"at most {MostForExhaustive}");
            Improve(_ => Enumerable.Range(0, 1 << all.Length).Select(bits => all.Where(k => ((bits >> k) & 1) != 0)));
        }
        else if (search == CovariateSearch.Stepwise)
        {
            Improve(chosen => all.GroupBy(k => fitter.Candidates[k].Covariate).Select(chosen.Union));
            Improve(chosen => all.OrderBy(k => fitter.Candidates[k].Transition)
                .Select(k => chosen.Contains(k) ? chosen.Except([k]) : chosen.Append(k)));
        }
    }

    // Each accepted move lowers the AIC, so no model comes twice.
    private void Improve(Func<int[], IEnumerable<IEnumerable<int>>> neighbours)
    {
        int[] Better(int[] best, int[] other) => fitter.Aic(other) < fitter.Aic(best) - LeastGain ? other : best;
        while (neighbours(trail[^1]).Select(set => set.Order().ToArray()).Aggregate(trail[^1], Better) is var next && next != trail[^1])
        {
            trail.Add(next);
        }
    }

    private SelectionStep Describe(int[] chosen)
    {
        string[] On(int transition) =>
            [.. chosen.Select(k => fitter.Candidates[k]).Where(e => e.Transition == transition)
                .Select(e => data.Covariates.Names[e.Covariate])];
        return new SelectionStep([.. Enumerable.Range(0, data.Graph.Count).Select(On)], fitter.Aic(chosen));
    }

    private IEnumerable<Note> Notes(CovariateSearch search)
    {
        yield return new Note(
            NoteKind.WholeSteps,
            "This model counts whole steps. As a time, its law is exact at the end of each step and spreads that step's failures over it, "
            + "so its mean is half a step less than the mean count of steps.");
        if (trail[^1].Length > 0)
        {
            yield return new Note(
                NoteKind.MeanPath,
                $"Unless {OptionId.Use} says otherwise, the model follows the mean covariates of the units still in service at each step, "
                + "and keeps "
                + "the last of them for ever. That is one unit's law, and not the fleet's.");
        }

        if (search != CovariateSearch.None)
        {
            yield return new Note(NoteKind.Selected, "The intervals do not allow for the covariates having been chosen on the same data.");
        }
    }
}

/// <summary>Equally likely chains.</summary>
internal sealed record MixtureOfSteps(StepChain[] Chains)
{
    public double MeanSteps => Chains.Average(chain => chain.MeanSteps);

    public Lifetime TimeToFailure => MixtureLifetime.OfEqual(Chains.Select(chain => chain.TimeToFailure));
}
