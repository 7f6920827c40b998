using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// Picks a wear model. From the best of the simple forms it moves to the best neighbour, one change at a time, until none is better.
/// Forms are ranked by AIC or, where any likelihood is composite, all by their forecasts of held-out readings.
/// </summary>
internal sealed class ModelChoice
{
    /// <summary>A larger file is ranked on a sample of its units with about this many readings.</summary>
    private const int RankedReadings = 6000;

    /// <summary>Costly forms are tried until they have covered this many steps in all, but at least one round of them.</summary>
    private const int CostlySteps = 4000;

    private readonly Readings sample;
    private readonly Survey survey;
    private readonly FormSpace space;
    private readonly OrderedDictionary<ModelForm, Candidate> tried = [];

    public ModelChoice(Readings readings, ProcessOptions options)
    {
        var whole = new Survey(readings, options.Direction);
        sample = readings.Sample(RankedReadings);
        survey = sample == readings ? whole : new Survey(sample, whole.Direction);
        space = new FormSpace(sample, whole, options);
        Search();

        // Forms that vanish into a simpler one end up as the same model.
        Candidates = [.. tried.Values.OrderBy(candidate => candidate.Rank).DistinctBy(candidate => candidate.Description)];
        Best = FitWinner(readings);
    }

    /// <summary>The best first, and those without a fit last.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    /// <summary>The winner, fitted to all the readings.</summary>
    public Fit<WearProcess> Best { get; }

    private ModelForm Leader => tried.MinBy(pair => pair.Value.Rank).Key;

    private void Search()
    {
        Try(space.Starts());
        for (int costly = 0; ;)
        {
            ModelForm[] near = [.. space.Around(Leader).Distinct().Where(form => !tried.ContainsKey(form))];
            if (near.Any(form => !form.IsCostly))
            {
                Try(near.Where(form => !form.IsCostly));
            }
            else if (near.Length > 0 && (costly == 0 || (costly + near.Length) * survey.StepCount <= CostlySteps))
            {
                costly += near.Length;
                Try(near);
            }
            else
            {
                return;
            }
        }
    }

    private void Try(IEnumerable<ModelForm> forms)
    {
        ModelForm[] all = [.. forms];
        foreach ((ModelForm form, Candidate candidate) in all.Zip(Chunks.Map(all.Length, i => Evaluate(all[i]))))
        {
            tried[form] = candidate;
        }
    }

    private Candidate Evaluate(ModelForm form)
    {
        var candidate = new Candidate(form.Family.Name, space.OptionsOf(form), space.Describe(form));
        try
        {
            var plan = new FitPlan(form.Family, sample, survey, candidate.Options);
            SearchResult found = ProcessFitter.Search(plan);
            Fit<WearProcess> fit = ProcessFitter.Conclude(plan, found);
            double? score = space.IsRounded ? HeldOutScore.Of(plan, found) : null;
            return candidate with { Fit = fit, Description = ModelTitle.Of(fit.Spec), HeldOutScore = score };
        }
        catch (Exception error) when (error is InputException or NotEstimableException or ConvergenceException)
        {
            return candidate with { Reason = error.Message, Error = error };
        }
    }

    // The sample may lack the reading that rules its winner out.
    private Fit<WearProcess> FitWinner(Readings readings)
    {
        Exception first = Candidates.LastOrDefault(one => one.Model == WienerFamily.Instance.Name)?.Error
            ?? new NotEstimableException("No model fits.");
        foreach (Candidate candidate in Candidates.Where(candidate => candidate.Fit is not null))
        {
            if (sample == readings)
            {
                return candidate.Fit!;
            }

            try
            {
                return WearModels.Fit(candidate.Model, readings, candidate.Options).WithNotes([SampleNote()]);
            }
            catch (Exception error) when (error is InputException or NotEstimableException)
            {
                first = error;
            }
        }

        throw tried.Values.FirstOrDefault(one => one.Model == WienerFamily.Instance.Name)?.Error ?? first;
    }

    private Note SampleNote() => new(
        "ranked-on-sample", $"The models were ranked on a seeded sample of {sample.Units.Count} units, and the winner was fitted to all.");
}
