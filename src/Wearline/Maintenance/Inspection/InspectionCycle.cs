using Wearline.Degradation;

namespace Wearline.Maintenance;

/// <summary>What one unit's service holds on average, from new to its replacement. All but the first figure are discounted.</summary>
internal readonly record struct InspectionCycle(
    double FailureProbability, double Inspections, double Preventive, double Corrective, double Downtime, double Length)
{
    public static InspectionCycle operator +(InspectionCycle a, InspectionCycle b) => new(
        a.FailureProbability + b.FailureProbability, a.Inspections + b.Inspections, a.Preventive + b.Preventive,
        a.Corrective + b.Corrective, a.Downtime + b.Downtime, a.Length + b.Length);

    public static InspectionCycle operator *(double factor, InspectionCycle a) => new(
        factor * a.FailureProbability, factor * a.Inspections, factor * a.Preventive, factor * a.Corrective, factor * a.Downtime,
        factor * a.Length);

    /// <summary>The share of the time that the unit works.</summary>
    public double Availability => 1 - (Downtime / Length);
}

/// <summary>A wear process under inspection. A margin is a preventive threshold as a share of the wear at which a unit fails.</summary>
internal sealed class InspectedWear
{
    public InspectedWear(WearProcess process, double threshold, FailureRegime failures, double discountRate)
    {
        (Process, Threshold, Failures) = (process, Prognosis.ModelLife.CheckThreshold(process, threshold), failures);
        Life = DiscountedLife.Of(process.TimeToReach(threshold), discountRate);
        Limit = process.Levels.WearAt(threshold);
        Median = Life.Life.Quantile(0.5 * Life.Life.FailureProbability);
    }

    public WearProcess Process { get; }

    public double Threshold { get; }

    public FailureRegime Failures { get; }

    public DiscountedLife Life { get; }

    /// <summary>The wear at which a unit fails.</summary>
    public double Limit { get; }

    public double Median { get; }

    public double LevelAt(double margin) => margin >= 1 ? Threshold : Process.Levels.LevelAt(margin * Limit);

    public double MarginAt(double level)
    {
        double margin = Process.Levels.WearAt(Require.Finite(level, "The preventive threshold")) / Limit;
        string range =
            $"between the level of a new unit, {Words.Number(Process.Start, 10)}, and the threshold, {Words.Number(Threshold, 10)}";
        Require.That(margin is >= 0 and <= 1, level, "The preventive threshold", range);
        return margin;
    }
}
