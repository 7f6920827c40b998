namespace Wearline.Maintenance;

/// <summary>
/// What a wait costs, less what the same service costs in the long run. A new unit then has the value 0, and each choice for a unit
/// in service can be judged by itself.
/// </summary>
/// <param name="Prices">The costs.</param>
/// <param name="IsHidden">Whether a failure waits for the next visit.</param>
/// <param name="DiscountRate">The continuous rate.</param>
/// <param name="CostRate">The long-run cost per unit of time.</param>
internal readonly record struct Stakes(Prices Prices, bool IsHidden, double DiscountRate, double CostRate)
{
    public double Discount(double time) => DiscountRate == 0 ? 1 : Math.Exp(-DiscountRate * time);

    public double Annuity(double time) => DiscountedLife.Annuity(DiscountRate, time);

    /// <summary>The cost of replacing after a wait, given the chance of lasting it and the discounted time for which it works.</summary>
    public double Replacing(double wait, double survival, double uptime) =>
        Waiting(wait, survival, uptime) + (Discount(wait) * survival * Prices.Preventive);

    /// <summary>The same for an inspection, after which a working unit has the mean <paramref name="value"/>.</summary>
    public double Inspecting(double wait, double survival, double uptime, double value) =>
        Waiting(wait, survival, uptime) + (Discount(wait) * (((IsHidden ? 1 : survival) * Prices.Inspection) + (survival * value)));

    /// <summary>What a failure during a wait costs beyond a planned replacement.</summary>
    public double FailureLoss(double wait) => Prices.Failure - Prices.Preventive + (Prices.Downtime * wait / 2);

    public double Cost(InspectionCycle cycle) => (Prices.Inspection * cycle.Inspections) + (Prices.Preventive * cycle.Preventive)
        + (Prices.Failure * cycle.Corrective) + (Prices.Downtime * cycle.Downtime);

    public InspectionCycle CycleOf(Service service)
    {
        double inspections = 0;
        foreach (double visit in service.Inspections)
        {
            inspections += Discount(visit);
        }

        double length = Annuity(service.End);
        return service.Failure <= service.End
            ? new(1, inspections, 0, Discount(service.End), length - Annuity(service.Failure), length)
            : new(0, inspections, Discount(service.End), 0, 0, length);
    }

    // By parts, the discounted chance of an announced failure is 1 - discount * survival - rate * uptime.
    private double Waiting(double wait, double survival, double uptime) => IsHidden
        ? (Prices.Failure * Discount(wait) * (1 - survival)) + (Prices.Downtime * (Annuity(wait) - uptime)) - (CostRate * Annuity(wait))
        : (Prices.Failure * (1 - (Discount(wait) * survival) - (DiscountRate * uptime))) - (CostRate * uptime);
}
