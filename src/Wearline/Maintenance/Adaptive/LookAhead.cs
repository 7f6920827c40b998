using Wearline.Degradation;

namespace Wearline.Maintenance;

/// <summary>
/// The adaptive choice for a unit in service. Its own forecast gives the risk of each wait and the readings that could follow, and the
/// fleet's rule gives the value of those readings.
/// </summary>
/// <param name="paths">The grid of waits.</param>
/// <param name="rule">The rule for new units.</param>
/// <param name="draws">The number of paths that stand for a unit's next reading.</param>
internal sealed class LookAhead(WearPaths paths, AdaptiveRule rule, int draws)
{
    /// <summary>No wait is tried that a unit has less chance than this to outlast.</summary>
    private const double LeastSurvival = 0.005;

    public Decision Choose(UnitFuture unit, double? cap, Random random)
    {
        Stakes stakes = rule.Stakes;
        List<(double Wait, double Survival, double Uptime)> waits = Waits(unit, cap ?? 1);
        double[] values = MeanValues(unit, [.. waits.Select(one => unit.Lag + one.Wait)], random);
        var best = new Decision(0, Replaces: true);
        double least = double.PositiveInfinity;
        foreach ((int i, (double wait, double survival, double uptime)) in waits.Index())
        {
            double replacing = stakes.Replacing(wait, survival, uptime);
            bool isNews = unit.Lag + wait >= paths.Step;
            double inspecting = isNews ? stakes.Inspecting(wait, survival, uptime, values[i]) : double.PositiveInfinity;
            if (Math.Min(replacing, inspecting) < least)
            {
                least = Math.Min(replacing, inspecting);
                best = new Decision(wait, Replaces: replacing <= inspecting);
            }
        }

        return best;
    }

    // An announced failure would have ended the service, so only a hidden one can already have happened.
    private List<(double Wait, double Survival, double Uptime)> Waits(UnitFuture unit, double cap)
    {
        Stakes stakes = rule.Stakes;
        double atNow = Math.Max(unit.CentralSurvival(0), double.Epsilon);
        double working = stakes.IsHidden && !unit.IsKnownToWork ? atNow : 1;
        List<(double Wait, double Survival, double Uptime)> waits = [(0, working, 0)];
        for (int step = 1; step < paths.Times.Length && waits[^1].Survival > LeastSurvival; step = RuleSearch.NextStep(step))
        {
            double wait = paths.Times[step];
            double lasts = unit.CentralSurvival(wait) / atNow;
            if (1 - lasts > cap)
            {
                break;
            }

            (double before, double survival, double uptime) = waits[^1];
            double served = (stakes.Annuity(wait) - stakes.Annuity(before)) * (survival + (working * lasts)) / 2;
            waits.Add((wait, working * lasts, uptime + served));
        }

        return waits;
    }

    private double[] MeanValues(UnitFuture unit, double[] spans, Random random)
    {
        RuleRow[] rows = Array.ConvertAll(spans, span => rule.RowAt(unit.AgeWhenRead + span));
        double[] sums = new double[spans.Length];
        int[] working = new int[spans.Length];
        double[] levels = new double[spans.Length];
        for (int draw = 0; draw < draws; draw++)
        {
            UnitOutlook outlook = unit.Starts[draw % unit.Starts.Length].Outlook;
            outlook.SamplePath(spans, levels, asRead: false, random);
            for (int i = 0; i < spans.Length && paths.MarginOf(levels[i], unit.Limit) < 1; i++)
            {
                sums[i] += rule.ValueAt(rows[i], paths.MarginOf(outlook.Read(levels[i], random), unit.Limit));
                working[i]++;
            }
        }

        return [.. sums.Zip(working, (sum, count) => count > 0 ? sum / count : rule.Stakes.Prices.Preventive)];
    }
}
