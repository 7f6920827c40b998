using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>Fit one named model to readings or to failure records.</summary>
public sealed record FitRequest : IntervalRequest
{
    /// <summary>Inspection readings or, for a lifetime distribution, failure records.</summary>
    public required TableInput File { get; init; }

    /// <summary>The name of the model, such as "gamma-process" or "weibull".</summary>
    public required string Model { get; init; }

    /// <summary>The model's form, and its estimator.</summary>
    public ProcessOptions Process { get; init; } = new();

    /// <summary>How the table holds readings.</summary>
    public ReadingsInput Readings { get; init; } = new();

    /// <summary>How the table holds failure records.</summary>
    public RecordsInput Records { get; init; } = new();

    /// <summary>The level of failure: for the path method or, with <see cref="Bayes"/>, for the predictive life.</summary>
    public double? Threshold { get; init; }

    /// <summary>Whether to give the posterior of a linear gamma process.</summary>
    public bool Bayes { get; init; }

    /// <summary>The prior and the sampler of that posterior.</summary>
    public PosteriorInput Posterior { get; init; } = new();

    /// <summary>The output that takes the fitted model.</summary>
    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files) => new FitWorkflow(this, files).Run();
}
