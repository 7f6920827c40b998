namespace Wearline.States;

internal sealed record TransitionRate(string From, string To, Estimate Rate);

/// <summary>The factor by which one unit more of a covariate multiplies the rate of a transition.</summary>
internal sealed record HazardRatio(string From, string To, string Covariate, Estimate Ratio);

internal sealed record Sojourn(string State, Estimate Mean);

internal sealed record TransitionChance(string From, string To, Estimate Probability);

/// <summary>The figures by which a <see cref="GradeChain"/> is reported, under its covariates in use.</summary>
internal sealed class GradeSummary
{
    public GradeSummary(Fit<GradeChain> fit, double horizon)
    {
        GradeForm form = fit.Model.Form;
        (TransitionGraph graph, StateNames states) = (form.Graph, form.States);
        int[] moving = [.. states.Members(states.All & ~graph.Absorbing)];
        Estimate[] all = fit.EstimateAll(
            model =>
            [
                .. model.Rates,
                .. form.Effects.Select((_, i) => model.HazardRatio(i)),
                .. moving.Select(state => model.MeanSojourn(states[state])),
            ],
            _ => Domain.Positive);
        Rates = [.. graph.From.Select((from, e) => new TransitionRate(states[from], states[graph.To[e]], all[e]))];
        HazardRatios = [.. form.Effects.Select((effect, i) => new HazardRatio(
            Rates[effect.Transition].From, Rates[effect.Transition].To, form.Covariates[effect.Covariate], all[graph.Count + i]))];
        Sojourns = [.. moving.Select((state, i) => new Sojourn(states[state], all[graph.Count + form.Effects.Length + i]))];
        Estimate[] chances = fit.EstimateShares(model => [.. model.Transition(horizon).SelectMany(DerivedFits.EachAgainstRest)]);
        Chances = [.. Enumerable.Range(0, chances.Length)
            .Select(cell => new TransitionChance(states[cell / states.Count], states[cell % states.Count], chances[cell]))];
    }

    public IReadOnlyList<TransitionRate> Rates { get; }

    public IReadOnlyList<HazardRatio> HazardRatios { get; }

    public IReadOnlyList<Sojourn> Sojourns { get; }

    /// <summary>The transition probabilities over the horizon, by rows.</summary>
    public IReadOnlyList<TransitionChance> Chances { get; }
}
