namespace Wearline.Lifetimes;

/// <summary>How a fit to failure records gets its intervals, and keeps what they need so that a saved model gives the same.</summary>
internal static class LifeIntervals
{
    /// <summary>With fewer failures than this, the likelihood is too skewed for intervals that rest on its curvature.</summary>
    private const int ManyFailures = 20;

    private const string RecordsKey = "records";

    public static IntervalMethod Usual(double failures) => failures < ManyFailures ? IntervalMethod.Likelihood : IntervalMethod.Wald;

    /// <summary>"likelihood", "wald" or "weibayes"; null where nothing was estimated.</summary>
    public static string? NameOf(ParameterLaw law) => law.Region switch
    {
        null => law.Dimension == 0 ? null : Words.Of(IntervalMethod.Wald),
        LikelihoodRegion => Words.Of(IntervalMethod.Likelihood),
        _ => "weibayes",
    };

    /// <summary>The evidence with a note that names the method and, for likelihood ratios, the records.</summary>
    public static Evidence Kept(Evidence evidence, LifeLikelihood likelihood, IntervalMethod method)
    {
        bool byRatio = method == IntervalMethod.Likelihood;
        var note = new Note(NoteKind.IntervalMethod, byRatio
            ? "Intervals of parameters, lives and probabilities are likelihood-ratio bounds."
            : "Intervals are Wald (Fisher matrix) bounds, with Student's t.");
        return evidence with
        {
            Notes = [.. evidence.Notes, note],
            Context = evidence.Context.With(RecordsKey, byRatio ? likelihood.Saved() : null),
        };
    }

    /// <summary>The law with the region that its evidence stands for, if any.</summary>
    public static ParameterLaw Restored(ParameterLaw law, Evidence evidence)
    {
        if (law.Dimension == 1 && evidence.Context[Weibayes.ContextKey] is double shape)
        {
            return law with { Region = new Weibayes(law.Center[0], Require.Positive(shape, Weibayes.ContextKey)) };
        }

        if (law.Dimension == 0 || evidence.Context[RecordsKey] is not object[] rows)
        {
            return law;
        }

        int covariates = IConditional.UseOf(LifetimeLaws.Create(law.Coordinates.Template)).Count;
        var likelihood = LifeLikelihood.FromSaved(rows, covariates);
        return law with { Region = new LikelihoodRegion(law, MaximumLikelihood.Loss(law.Coordinates, likelihood.Of)) };
    }
}
