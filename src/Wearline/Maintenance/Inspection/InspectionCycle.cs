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

    /// <summary>The mean of simulated cycles, and the standard error of its cost rate.</summary>
    public static (InspectionCycle Cycle, double Error) Mean(InspectionCycle[] cycles, Func<InspectionCycle, double> cost)
    {
        InspectionCycle mean = 1.0 / cycles.Length * cycles.Aggregate((sum, cycle) => sum + cycle);
        double rate = cost(mean) / mean.Length;
        return (mean, Math.Sqrt(cycles.Sum(cycle => Math.Pow(cost(cycle) - (rate * cycle.Length), 2))) / (cycles.Length * mean.Length));
    }
}
