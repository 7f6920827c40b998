namespace Wearline.Monitoring;

/// <summary>The number of samples up to and including the first signal, over all reference samples that one might have drawn.</summary>
/// <param name="Average">The average run length; it may be infinite.</param>
/// <param name="AverageSimulationError">Its standard error, where it was simulated.</param>
/// <param name="Median">The median, which always exists.</param>
/// <param name="MedianSimulationError">Its standard error, where it was simulated.</param>
/// <param name="TailIndex">The average is finite if this exceeds 1, and the variance if it exceeds 2.</param>
public sealed record RunLength(
    double Average, double? AverageSimulationError, double Median, double? MedianSimulationError, double TailIndex);
