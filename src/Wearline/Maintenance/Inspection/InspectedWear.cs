using Wearline.Degradation;

namespace Wearline.Maintenance;

/// <summary>A wear process under inspection. A margin is a preventive threshold as a share of the wear at which a unit fails.</summary>
internal sealed class InspectedWear
{
    public InspectedWear(WearProcess process, double threshold, FailureRegime failures, double discountRate, Lifetime? sudden = null)
    {
        Sudden = sudden;
        (Process, Threshold, Failures) = (process, FailureLevel.Check(process, threshold), failures);
        Lifetime byWear = process.TimeToReach(threshold);
        Life = DiscountedLife.Of(sudden is null ? byWear : FirstOfTwo.Of(byWear, sudden), discountRate);
        Limit = process.Levels.WearAt(threshold);
        Median = Life.Life.Quantile(0.5 * Life.Life.FailureProbability);
    }

    public WearProcess Process { get; }

    public double Threshold { get; }

    public FailureRegime Failures { get; }

    /// <summary>The life from new to a sudden failure, which no inspection foresees; null if there are none.</summary>
    public Lifetime? Sudden { get; }

    public DiscountedLife Life { get; }

    /// <summary>The wear at which a unit fails.</summary>
    public double Limit { get; }

    public double Median { get; }

    /// <summary>The time to the first failure of a new unit, given the time at which its wear would fail it.</summary>
    public double FirstFailure(double byWear, Random random) => Sudden is null ? byWear : Math.Min(byWear, Sudden.Sample(random));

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
