using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Candidates outside the space of forms, which are tried only where the readings suggest them.</summary>
internal static class SuggestedModels
{
    /// <summary>Fewer steps than this cannot tell jumps from Brownian motion.</summary>
    private const int FewestSteps = 20;

    /// <summary>Whether a fair share of the units stay exactly as new for a while, though equal readings are rare afterwards.</summary>
    public static bool HasQuietStart(Readings readings)
    {
        (int quietUnits, int laterSteps, int laterTies) = (0, 0, 0);
        foreach (UnitReadings unit in readings.Units)
        {
            if (unit.Times[0] > 0 || Enumerable.Range(0, unit.Count).Any(unit.IsBelowLimit))
            {
                return false;
            }

            int quiet = InitiationProcess.QuietReadings(unit, new LevelScale(unit.Values[0]));
            quietUnits += quiet > 1 && unit.Times[quiet - 1] > 0 ? 1 : 0;
            laterSteps += Math.Max(0, unit.Count - 1 - quiet);
            laterTies += Enumerable.Range(1, unit.Count - 1).Count(i => i > quiet && unit.Values[i] == unit.Values[i - 1]);
        }

        return quietUnits >= Math.Max(2, 0.15 * readings.Units.Count) && laterTies <= 0.1 * laterSteps;
    }

    /// <summary>
    /// The initiation model, with each of two onset laws. Its zeros are point masses, so it shares no AIC with the others,
    /// and the whole search is then ranked by held-out forecasts.
    /// </summary>
    public static Candidate[] Initiation(FormSearch search, ProcessOptions given)
    {
        string[] laws = search.Space.HasQuietStart ? ["exponential", "weibull"] : [];
        return Chunks.Map(laws.Length, i =>
        {
            ProcessOptions options = given with { Onset = laws[i] };
            var spec = new ModelSpec(InitiationProcess.Name).With("onset", laws[i]);
            return Try(new Candidate(spec.Name, options, ModelTitle.Of(spec)), search, some =>
                new InitiationFitter(some, options with { Stride = null }).TwoStageModel);
        });
    }

    /// <summary>The perturbed gamma process where the level falls, with the stresses and the log level of the leading form.</summary>
    public static Candidate[] Perturbed(FormSearch search, ProcessOptions given)
    {
        ProcessOptions leading = search.Leader.Options;
        var survey = new Survey(search.Readings.Thinned(leading.Stride ?? 1), given.Direction);
        if (survey.Reversals.Count == 0 || survey.StepCount < FewestSteps)
        {
            return [];
        }

        ProcessOptions options = given with
        {
            Stride = leading.Stride,
            Stresses = leading.Stresses,
            Transform = given.Transform ?? (leading.Transform == LevelTransform.Log ? LevelTransform.Log : null),
        };
        var candidate = new Candidate(PerturbedGammaProcess.Name, options, ModelTitle.Of(PerturbedGammaProcess.Name, []));
        return [Try(candidate, search, some => PerturbedGammaProcess.Fit(some, options with { Stride = null }).Model)];
    }

    private static Candidate Try(Candidate candidate, FormSearch search, Func<Readings, WearProcess> refit)
    {
        try
        {
            Fit<WearProcess> fit = WearModels.Fit(candidate.Model, search.Readings, candidate.Options);
            if (fit.Spec.Name != candidate.Model)
            {
                return candidate with { Reason = $"Its likelihood is highest as a plain {fit.Spec.Name}." };
            }

            Readings scored = search.Readings.Thinned(candidate.Options.Stride ?? 1);
            double? score = search.Space.RanksByForecast ? HeldOutScore.Of(scored, new Survey(scored, fit.Model.Direction), refit) : null;
            return candidate with { Fit = fit, Description = ModelTitle.Of(fit.Spec), HeldOutScore = score };
        }
        catch (Exception error) when (error is InputException or NotEstimableException or ConvergenceException)
        {
            return candidate with { Reason = error.Message, Error = error };
        }
    }
}
