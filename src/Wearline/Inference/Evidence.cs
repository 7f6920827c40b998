namespace Wearline.Inference;

/// <summary>What a fit rests on.</summary>
/// <param name="UnitCount">The units in the data.</param>
/// <param name="ReadingCount">The readings, rows or events in the data.</param>
/// <param name="LogLikelihood">Its maximum; null for an estimator that has none.</param>
/// <param name="IsComposite">Whether it is a composite or pseudo-likelihood, which AIC must not compare.</param>
internal sealed record Evidence(int UnitCount, int ReadingCount, double? LogLikelihood, bool IsComposite = false)
{
    public static Evidence None { get; } = new(0, 0, null);

    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>
    /// Facts about the data that later commands need, saved with the model: column names, the span of times and the like.
    /// </summary>
    public ModelSpec Context { get; init; } = new("data");

    /// <summary>The data's own word for time, such as "hours".</summary>
    public string? TimeLabel => Context["time"] as string;

    /// <summary>The parameters whose estimate lies on a bound. They have no standard error, but count in the AIC.</summary>
    public int BoundCount => (int)(Context["on_bound"] as double? ?? 0);

    public string? ValueLabel => Context["value"] as string;

    public Evidence WithTimeLabel(string? label) => this with { Context = Context.With("time", label) };
}
