using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// Ranks model forms on one set of readings. From the best of the simple forms it moves to the best neighbour, one change at a time,
/// until none is better. The rank is the AIC or, where any likelihood is composite, the error on held-out readings.
/// </summary>
internal sealed class FormSearch(Readings readings, Survey survey, FormSpace space)
{
    /// <summary>Costly forms are tried until they have covered this many steps in all, but at least one round of them.</summary>
    private const int CostlySteps = 4000;

    /// <summary>No wear law has a rate that goes as a higher power of the level than this allows.</summary>
    private const double LargestLevelPower = 3;

    /// <summary>A trend that puts more of the wear before the first readings rests more on its formula than on them.</summary>
    private const double LargestUnseenShare = 1 / 3.0;

    /// <summary>Where readings begin late, even a straight line does that, so a trend may go a tenth beyond the line's share.</summary>
    private const double LinearMargin = 1.1;

    /// <summary>A held-out score is too noisy to gain from a closer refit.</summary>
    private const double RefitTolerance = 1e-2;

    private readonly OrderedDictionary<ModelForm, Candidate> tried = [];

    /// <summary>In the order tried.</summary>
    public IEnumerable<Candidate> Tried => tried.Values;

    public FormSpace Space => space;

    public Readings Readings => readings;

    public ModelForm LeadingForm => tried.MinBy(pair => pair.Value.Rank).Key;

    public Candidate Leader => tried[LeadingForm];

    private ModelForm[] Untried => [.. space.Around(LeadingForm).Distinct().Where(form => !tried.ContainsKey(form))];

    public void TryCheapForms()
    {
        if (tried.Count == 0)
        {
            Try(space.Starts());
        }

        while (Untried.Where(form => !form.IsCostly(space.IsRounded)).ToArray() is [_, ..] near)
        {
            Try(near);
        }
    }

    public void TryCostlyForms()
    {
        int spent = 0;
        while (Untried is [_, ..] near && (spent == 0 || (spent + near.Length) * survey.StepCount <= CostlySteps))
        {
            spent += near.Length;
            Try(near);
            TryCheapForms();
        }
    }

    private void Try(IEnumerable<ModelForm> forms)
    {
        ModelForm[] all = [.. forms];
        Candidate[] candidates = Chunks.Map("trying models", all.Length, i => Evaluate(all[i]));
        foreach ((ModelForm form, Candidate candidate) in all.Zip(candidates))
        {
            tried[form] = candidate;
        }
    }

    private Candidate Evaluate(ModelForm form)
    {
        var candidate = new Candidate(form.Family.Name, space.OptionsOf(form), space.Describe(form));
        try
        {
            FamilyPlan plan = FamilyPlan.Of(form.Family, readings, survey, candidate.Options);
            SearchResult found = ProcessFitter.Search(plan);
            if (Objection(found.Model) is string reason)
            {
                return candidate with { Reason = reason };
            }

            Fit<WearProcess> fit = ProcessFitter.Conclude(plan, space.HasGivenForm ? found : found with { Notes = [] });
            WearProcess Refit(Readings some) => new ProcessSearch(plan, some).Climb(found.Coordinates, [], RefitTolerance).Model;
            double? score = space.RanksByForecast ? HeldOutScore.Of(plan.Readings, plan.Survey, Refit) : null;
            return candidate with { Fit = fit, Description = WearModels.TitleOf(fit.Spec), HeldOutScore = score };
        }
        catch (Exception error) when (error is InputException or NotEstimableException or ConvergenceException)
        {
            return candidate with { Reason = error.Message, Error = error };
        }
    }

    // A form that the user did not ask for must not win on a shape that no reading supports.
    private string? Objection(ClockProcess model)
    {
        if (space.ChoosesTransform && Math.Abs(model.Levels.Power) > LargestLevelPower)
        {
            return $"Its power of the level, {Words.Number(model.Levels.Power, 2)}, is beyond any law of wear.";
        }

        double first = readings.Units.Average(unit => unit.Times[0]);
        double unseen = readings.Units.Average(unit => model.Setup.Clock.At(unit.Times[0])) / model.Setup.Clock.At(survey.LastTime);
        return space.ChoosesTrend && unseen > Math.Max(LargestUnseenShare, LinearMargin * first / survey.LastTime)
            ? $"Its trend puts over a third of the wear before the first reading, where nothing was seen. Give {OptionId.StartLevel}."
            : null;
    }
}
