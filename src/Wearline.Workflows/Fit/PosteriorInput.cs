namespace Wearline.Workflows;

/// <summary>The prior of a Bayesian fit, Jeffreys' unless ranges are stated, and the Markov chains that check its posterior.</summary>
public sealed record PosteriorInput
{
    /// <summary>Low and high, for the mean wear per unit of time.</summary>
    public IReadOnlyList<double>? PriorRate { get; init; }

    /// <summary>In its place, low and high for the typical life. This needs a threshold.</summary>
    public IReadOnlyList<double>? PriorLife { get; init; }

    /// <summary>Low and high, for the standard deviation of wear over its mean at <see cref="PriorAge"/>.</summary>
    public IReadOnlyList<double>? PriorScatter { get; init; }

    /// <summary>The age at which that scatter is stated.</summary>
    public double? PriorAge { get; init; }

    /// <summary>How sure each range is; by default 0.9.</summary>
    public double? PriorProbability { get; init; }

    /// <summary>The draws of the chains; by default 16000.</summary>
    public int? Draws { get; init; }

    /// <summary>The same seed gives the same chains; by default 1.</summary>
    public int? Seed { get; init; }

    internal bool StatesPrior => this with { Draws = null, Seed = null } != new PosteriorInput();

    /// <summary>Refuses every option here, where no posterior is asked for.</summary>
    internal void Refuse()
    {
        if (this == new PosteriorInput())
        {
            return;
        }

        string option = this switch
        {
            { PriorRate: not null } => OptionId.PriorRate,
            { PriorLife: not null } => OptionId.PriorLife,
            { PriorScatter: not null } => OptionId.PriorScatter,
            { PriorAge: not null } => OptionId.PriorAge,
            { PriorProbability: not null } => OptionId.PriorProbability,
            { Draws: not null } => OptionId.Draws,
            { Seed: not null } => OptionId.Seed,
            _ => "One of the options",
        };
        throw new InputException($"{option} is an option of the Bayesian analysis. Add {OptionId.Bayes}, or drop it.");
    }
}
