namespace Wearline.Maintenance;

/// <summary>One unit's service, timed from its start. Any time may be infinite, or lie past the end of the plan.</summary>
/// <param name="End">When it is replaced, if there is the money.</param>
/// <param name="Failure">When it fails.</param>
/// <param name="Due">When its replacement is planned, or its failure is found.</param>
/// <param name="Inspections">When it is inspected.</param>
internal readonly record struct Service(double End, double Failure, double Due, IReadOnlyList<double> Inspections)
{
    public static Service Until(double due, double failure, bool isHidden) =>
        new(isHidden ? due : Math.Min(due, failure), failure, due, []);
}

/// <summary>Draws a service under the plausible model of one simulated future, given the time in the plan at which it starts.</summary>
internal delegate Service ServiceDraw(int run, double start, Random random);

/// <summary>The bounds within which a service is drawn.</summary>
/// <param name="Reach">The unit is all but sure to have failed by then.</param>
/// <param name="TimeLeft">Nothing later matters.</param>
/// <param name="Windows">When work can be done; null for any time.</param>
/// <param name="Start">The time in the plan at which the service starts.</param>
internal readonly record struct ServiceTerms(double Reach, double TimeLeft, WorkWindows? Windows = null, double Start = 0)
{
    /// <summary>A decision that is taken at some time in the service, brought forward to a window.</summary>
    public Decision InWindow(double now, Decision decision) => Windows is null
        ? decision
        : decision with { Wait = Windows.Shorten(Start + now, decision.Wait, mayBeNow: decision.Replaces && now > 0) };
}

/// <summary>All that a simulation needs of one place in the fleet.</summary>
/// <param name="Seed">It depends on the unit's name alone, and not on which others are planned with it.</param>
/// <param name="Present">The rest of the service of the unit that is there now.</param>
/// <param name="Regimen">What its successors follow.</param>
internal sealed record Position(long Seed, ServiceDraw Present, Regimen Regimen)
{
    /// <summary>Each service has random numbers of its own, so that plans with and without a budget differ by the budget alone.</summary>
    public Service Draw(int run, int generation, double start) =>
        (generation == 0 ? Present : Regimen.Successors)(run, start, new RandomStream(Seed, run + ((long)generation << 32)));
}
