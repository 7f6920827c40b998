namespace Wearline.Monitoring;

/// <summary>One test of the hypothesis that nothing changed.</summary>
/// <param name="Basis">What each split is judged by.</param>
/// <param name="Statistic">How the splits are combined.</param>
/// <param name="Value">Large values speak for a change.</param>
/// <param name="PValue">The chance of so large a value without a change.</param>
/// <param name="SimulationError">The standard error of the p-value; 0 where every permutation was taken.</param>
public sealed record ChangeTest(ChangeBasis Basis, ChangeStatistic Statistic, double Value, double PValue, double SimulationError);
