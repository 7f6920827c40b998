namespace Wearline.Inference;

/// <summary>A number and how sure it is. The last three are null when nothing was estimated, or when no interval can be given.</summary>
/// <param name="Value">The value at the fitted parameters; it may be infinite.</param>
/// <param name="StandardError">In the units of the value.</param>
/// <param name="Lower">The lower end of the confidence interval.</param>
/// <param name="Upper">The upper end of the confidence interval; it may be infinite.</param>
public readonly record struct Estimate(double Value, double? StandardError = null, double? Lower = null, double? Upper = null);
