namespace Wearline.Maintenance;

/// <summary>The planned work of one shutdown, as far as it is known now: the next step of each unit.</summary>
/// <param name="Time">Its time from now.</param>
/// <param name="Date">Its date, where the readings have dates.</param>
/// <param name="Replace">The units to replace in it.</param>
/// <param name="Inspect">The units to inspect in it.</param>
/// <param name="Cost">The cost of both.</param>
public sealed record PlanWindow(double Time, DateOnly? Date, IReadOnlyList<string> Replace, IReadOnlyList<string> Inspect, double Cost);

/// <summary>The times at which planned work can be done, in rising order. After the last, work is done when it is due.</summary>
internal sealed class WorkWindows(double[] times)
{
    /// <summary>Without a cap, work waits for a later window if the added risk costs less than this share of a replacement.</summary>
    private const double TolerableLoss = 0.1;

    private readonly double slack = 1e-9 * times[^1];

    /// <summary>The first window at or after a time, or that time if there is none.</summary>
    public double NextFrom(double time) => times.FirstOrDefault(window => window >= time - slack, time);

    /// <summary>A wait cut back to the last window within it. It stays as it is if it holds none.</summary>
    public double Shorten(double now, double wait, bool mayBeNow)
    {
        int last = Array.FindLastIndex(times, window => window <= now + wait + slack);
        bool isUsable = last >= 0 && now + wait <= times[^1] && times[last] > now + (mayBeNow ? -slack : slack);
        return isUsable ? Math.Max(times[last] - now, 0) : wait;
    }

    /// <summary>A unit's next step moved to the window after it if that is safe, and else to the one before.</summary>
    public UnitPlan Place(UnitPlan plan, UnitFuture unit, Stakes stakes, double? cap)
    {
        int after = Array.FindIndex(times, window => window >= plan.DueIn - slack);
        if (after < 0)
        {
            return plan with { CannotWait = false };
        }

        double risk = unit.Risk(times[after]);
        double delay = Math.Max(times[after] - plan.DueIn, 0);
        double loss = ((risk - unit.Risk(plan.DueIn)) * stakes.FailureLoss(delay)) + (unit.FailedByNow * stakes.Prices.Downtime * delay);
        bool canWait = delay <= slack
            || (plan.Action != NextAction.ReplaceFailed && (cap is null ? loss <= TolerableLoss * stakes.Prices.Preventive : risk <= cap));
        int chosen = canWait ? after : after - 1;
        return chosen < 0 ? plan with { CannotWait = true } : plan with { DueIn = times[chosen], Window = chosen + 1, CannotWait = false };
    }
}
