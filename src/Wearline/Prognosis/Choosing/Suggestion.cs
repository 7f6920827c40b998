using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>A candidate outside the space of forms, which its process put forward because the readings suggest it.</summary>
internal sealed record Suggestion(FittableProcess Process, ProcessOptions Options)
{
    public static Suggestion[] From(Func<FittableProcess, IEnumerable<ProcessOptions>> forms) =>
        [.. WearModels.Fittable.SelectMany(process => forms(process).Select(options => new Suggestion(process, options)))];

    /// <summary>Fits it, and scores it as the search scores its own forms.</summary>
    public Candidate Try(FormSearch search)
    {
        var candidate = new Candidate(Process.Name, Options, Process.Describe(Options));
        try
        {
            Fit<WearProcess> fit = Process.Fit(search.Readings, Options);
            if (fit.Spec.Name != Process.Name)
            {
                return candidate with { Reason = $"Its likelihood is highest as a plain {fit.Spec.Name}." };
            }

            Readings scored = search.Readings.Thinned(Options.Stride ?? 1);
            WearProcess Refit(Readings some) => Process.QuickFit(some, Options with { Stride = null });
            double? score = search.Space.RanksByForecast ? HeldOutScore.Of(scored, new Survey(scored, fit.Model.Direction), Refit) : null;
            return candidate with { Fit = fit, Description = Process.TitleOf(fit.Spec), HeldOutScore = score };
        }
        catch (Exception error) when (error is InputException or NotEstimableException or ConvergenceException)
        {
            return candidate with { Reason = error.Message, Error = error };
        }
    }
}
