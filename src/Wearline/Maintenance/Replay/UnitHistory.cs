using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>One unit's real history, which a policy may inspect at any time. Between readings its level is a straight line.</summary>
internal sealed class UnitHistory(UnitReadings unit, WearToFailure models)
{
    /// <summary>After this many inspections the unit is left alone, so that a rule with ever shorter waits still ends.</summary>
    private const int MostInspections = 500;

    private readonly double failure = Math.Min(
        Crossing.Of(unit, models.Fit.Model.Levels, unit.Threshold ?? models.Level)?.Time ?? double.PositiveInfinity,
        unit.FailureAge ?? double.PositiveInfinity);

    public double Span => Last - unit.Times[0];

    private double Last => double.IsFinite(failure) ? Math.Max(failure, unit.Times[^1]) : unit.Times[^1];

    /// <summary>The unit as its first reading and some inspections show it.</summary>
    public FleetUnit Known(IReadOnlyList<double> visits)
    {
        double[] times = unit.Times.ToArray();
        int[] after = [0, .. visits.Select(visit => Array.FindIndex(times, time => time >= visit) is var i and > 0 ? i : times.Length - 1)];
        ReadingColumns columns = unit.Columns.Gather(Array.ConvertAll(after, index => unit.Offset + index));
        for (int k = 1; k < after.Length; k++)
        {
            int i = after[k];
            double share = times[i] > times[i - 1] ? (visits[k - 1] - times[i - 1]) / (times[i] - times[i - 1]) : 1;
            columns.Times[k] = visits[k - 1];
            columns.Values[k] = columns.BelowLimit?[k] == true ? unit.Values[i] : double.Lerp(unit.Values[i - 1], unit.Values[i], share);
        }

        // What became of the unit is not known yet.
        columns = columns with { Units = columns.Units with { Statuses = null, FailureAges = null, Nows = null } };
        return FleetUnit.Of(new UnitReadings(columns, unit.Row, 0, after.Length), models.Fit.Model);
    }

    public ReplayScore Follow(string policy, Costs costs, Func<FleetUnit, Decision> decide)
    {
        bool isHidden = costs.Regime == FailureRegime.Hidden;
        List<double> visits = [];
        double now = unit.Times[0];
        while (now < failure)
        {
            Decision next = visits.Count < MostInspections ? decide(Known(visits)) : new Decision(double.PositiveInfinity, Replaces: true);
            now += next.Wait;
            if (next.Replaces || (now >= failure && !isHidden) || (now > Last && now < failure))
            {
                break;
            }

            visits.Add(now);
        }

        double end = isHidden ? now : Math.Min(now, failure);
        bool isUnfinished = double.IsInfinity(end) || (end > Last && double.IsInfinity(failure));
        end = isUnfinished ? Last : end;
        bool failed = failure <= end;
        bool replaced = !failed && !isUnfinished;
        Prices prices = Prices.Of(costs);
        double cost = (visits.Count * prices.Inspection) + (failed ? prices.Downtime * (end - failure) : 0)
            + (isUnfinished ? 0 : failed ? prices.Failure : prices.Preventive);
        double thrownAway = replaced ? Math.Min(failure, Last) - end : 0;
        return new ReplayScore(
            policy, failed ? 1 : 0, replaced ? 1 : 0, isUnfinished ? 1 : 0, visits.Count, thrownAway, end - unit.Times[0], cost);
    }
}
