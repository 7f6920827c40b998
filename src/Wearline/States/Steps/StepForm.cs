namespace Wearline.States;

/// <summary>
/// All of a <see cref="StepChain"/> but its coefficients. Row t of the path drives step t to t + 1; its last holds for ever.
/// </summary>
internal sealed record StepForm(StateNames States, double Step, string[] Covariates, Effect[] Effects, double[] Origin, double[][] Path)
{
    public int Transitions => States.Count - 1;

    /// <summary>The intercept of each transition, named for the state that it leaves, and then the slope of each effect.</summary>
    public string[] ParameterNames => [.. States.Names[..^1].Select(state => $"alpha_{state}"), .. Effects.Select(SlopeName)];

    public string SlopeName(Effect effect) => $"beta_{Covariates[effect.Covariate]}_{States[effect.Transition]}";
}
