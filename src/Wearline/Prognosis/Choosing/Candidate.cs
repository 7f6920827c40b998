using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>A model that an analysis tried: its fit, or the reason why it has none.</summary>
public sealed record Candidate
{
    /// <summary>A held-out score is noisy, so each parameter has to lower it by half a per cent.</summary>
    private const double ParameterPenalty = 0.005;

    internal Candidate(string model, ProcessOptions options, string description) =>
        (Model, Options, Description) = (model, options, description);

    /// <summary>Its name for <see cref="WearModels.Fit"/>.</summary>
    public string Model { get; }

    /// <summary>The options with which it was tried.</summary>
    public ProcessOptions Options { get; }

    /// <summary>The same in words.</summary>
    public string Description { get; internal init; }

    /// <summary>Null if it could not be fitted.</summary>
    public Fit<WearProcess>? Fit { get; internal init; }

    /// <summary>Why it has no fit.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Its mean error (CRPS) on readings that it was not fitted to; given where AIC cannot compare the candidates.</summary>
    public double? HeldOutScore { get; internal init; }

    internal Exception? Error { get; init; }

    /// <summary>Lower is better.</summary>
    internal double Rank => (HeldOutScore * (1 + (ParameterPenalty * Fit?.Law.Dimension))) ?? Fit?.Aic ?? double.PositiveInfinity;
}
