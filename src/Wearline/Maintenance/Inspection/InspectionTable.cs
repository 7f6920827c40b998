namespace Wearline.Maintenance;

/// <summary>Simulated cycles for ascending intervals, each at margins that run evenly from 0 to 1.</summary>
internal sealed class InspectionTable(double[] intervals, InspectionCycle[][] cycles)
{
    public const int Margins = 201;

    /// <summary>How many of the margins a reading is at or past. The margin 0 replaces whatever is read.</summary>
    public static int MarginsPassed(double reading) => 1 + (int)Math.Clamp((reading * (Margins - 1)) + 1e-9, 0, Margins - 1);

    /// <summary>The cheapest setting within the policy's cap.</summary>
    public InspectionSetting Best(ConditionBasedReplacement policy)
    {
        InspectionSetting[] allowed = Allowed(policy);
        InspectionSetting best = allowed.MinBy(setting => setting.CostRate);

        // A margin that hardly any unit stays below at its first inspection is not identified.
        InspectionSetting fixedAge = allowed.First(setting => setting.Interval == best.Interval);
        best = fixedAge.CostRate <= best.CostRate * 1.0005 ? fixedAge : best;
        bool capped = policy.MaxFailureProbability < Settings(policy).MinBy(setting => setting.CostRate).FailureProbability;
        return best with
        {
            Bound = best.Interval == intervals[0] ? OptimumBound.ShortestInterval : capped ? OptimumBound.FailureCap : OptimumBound.None,
        };
    }

    /// <summary>The settings that cost at most <paramref name="error"/> more than the best.</summary>
    public InspectionSetting[] Ties(ConditionBasedReplacement policy, double error)
    {
        InspectionSetting[] allowed = Allowed(policy);
        double ceiling = allowed.Min(setting => setting.CostRate) + error;
        return Array.FindAll(allowed, setting => setting.CostRate <= ceiling);
    }

    /// <summary>
    /// The middle of the settings that cost within 1 % of the best. Unlike the best cell it moves smoothly with the model,
    /// so differences in it show how the optimum depends on the parameters.
    /// </summary>
    public InspectionSetting Middle(ConditionBasedReplacement policy)
    {
        InspectionSetting[] allowed = Allowed(policy);
        double ceiling = 1.01 * allowed.Min(setting => setting.CostRate);
        InspectionSetting[] near = [.. allowed.Where(setting => setting.CostRate <= ceiling)];
        double Mean(Func<InspectionSetting, double> figure) =>
            near.Sum(setting => (ceiling - setting.CostRate) * figure(setting)) / near.Sum(setting => ceiling - setting.CostRate);
        return new InspectionSetting(
            Math.Exp(Mean(s => Math.Log(s.Interval))), Mean(s => s.Margin), Mean(s => s.CostRate), Mean(s => s.FailureProbability));
    }

    /// <summary>
    /// The cost rate at a margin of the table, between its intervals; level beyond the last, and infinite before the first.
    /// </summary>
    public double CostRate(ConditionBasedReplacement policy, double interval, double margin)
    {
        double Row(int row) => policy.Costed(intervals[row], margin, cycles[row][MarginsPassed(margin) - 1]).CostRate;
        int after = Array.FindIndex(intervals, known => known > interval);
        return after <= 0
            ? (after < 0 ? Row(intervals.Length - 1) : double.PositiveInfinity)
            : double.Lerp(Row(after - 1), Row(after), (interval - intervals[after - 1]) / (intervals[after] - intervals[after - 1]));
    }

    private IEnumerable<InspectionSetting> Settings(ConditionBasedReplacement policy) =>
        intervals.SelectMany(
            (interval, row) => cycles[row].Select((cycle, column) => policy.Costed(interval, column / (Margins - 1.0), cycle)));

    private InspectionSetting[] Allowed(ConditionBasedReplacement policy) =>
        Settings(policy).Where(setting => !(setting.FailureProbability > policy.MaxFailureProbability)).ToArray() is [_, ..] some
            ? some
            : throw new NotEstimableException(
                "No inspection interval that was simulated meets the cap on the failure probability. Raise it.");
}
