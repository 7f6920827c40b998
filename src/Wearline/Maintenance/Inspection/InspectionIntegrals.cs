using Wearline.Degradation;

namespace Wearline.Maintenance;

/// <summary>
/// The cycle of an inspection policy by integration, for wear that only grows, by independent steps, and is read exactly.
/// A unit fails in an interval if its wear y at the start is below the preventive threshold and its step exceeds the rest.
/// </summary>
/// <param name="wear">The process.</param>
/// <param name="steps">The law of a new unit's wear from an age over a span.</param>
internal sealed class InspectionIntegrals(InspectedWear wear, Func<double, double, StepLaw> steps)
{
    /// <summary>The fineness that is enough to compare settings, and the one that is enough to place an optimum.</summary>
    public const int Rough = 0, Fine = 1;

    private const int Finest = 4;
    private const int MostIntervals = 200_000;

    private static readonly (double Share, double Complement, double Weight)[][] Rules =
        [.. Enumerable.Range(0, Finest + 1).Select(fineness => TanhSinh(fineness == 0 ? 0.2 : 0.15 / (1 << fineness)))];

    private readonly double spread = wear.Life.Life.Quantile(0.5) - wear.Life.Life.Quantile(0.16);

    /// <summary>Refines the rules until two agree.</summary>
    public InspectionCycle Exact(double interval, double margin)
    {
        InspectionCycle before = At(interval, margin, Fine);
        for (int fineness = Fine + 1; ; fineness++)
        {
            InspectionCycle now = At(interval, margin, fineness);
            double change = Math.Max(
                Math.Abs(now.Corrective - before.Corrective) / (now.Corrective + 1e-12),
                Math.Abs(now.Downtime - before.Downtime) / (now.Downtime + (1e-12 * interval)));
            if (change < 1e-8 || (fineness == Finest && change < 1e-5))
            {
                return now;
            }

            before = fineness < Finest ? now : throw new ConvergenceException("The integral over an inspection interval", Finest);
        }
    }

    public InspectionCycle At(double interval, double margin, int fineness)
    {
        DiscountedLife life = wear.Life;
        (double Time, double Weight)[] times = Times(interval, fineness);
        InspectionCycle sum = Interval(interval, 1, life.Life.Cdf(interval), life.At(interval).Downtime);
        double negligible = fineness switch { Rough => 1e-5, Fine => 1e-9, _ => 1e-17 };

        // Where intervals are very short beside the spread of the life, the terms change slowly: a search lets one stand for several.
        int skipped = fineness > Fine ? 0 : (int)(spread / interval / (fineness == Rough ? 6 : 16));
        for (int done = 0; margin > 0;)
        {
            int terms = done < 4 * skipped ? 1 : (2 * skipped) + 1;
            int k = done + 1 + (terms / 2);
            done += terms;
            StepLaw sofar = steps(0, k * interval);
            double reaches = sofar.TailsAt(margin * wear.Limit).Lower;
            if (reaches < negligible || k * interval > life.ServiceLimit)
            {
                break;
            }

            (double failure, double downtime) = k < MostIntervals
                ? Failures(k * interval, interval, times, Spread(sofar, margin, reaches, fineness), negligible * 1e-2)
                : throw new ConvergenceException("The sum over inspections", MostIntervals);
            InspectionCycle term = life.Discount(k * interval) * Interval(interval, reaches, failure, downtime);
            sum += terms * (term with { FailureProbability = failure });
        }

        // Each cycle ends once, and the value of 1 paid at its end is 1 - rate * length.
        return sum with { Preventive = Math.Max(0, 1 - (life.Rate * sum.Length) - sum.Corrective) };
    }

    private static (double, double, double)[] TanhSinh(double step)
    {
        int reach = (int)Math.Ceiling((step > 0.1 ? 2 : step > 0.05 ? 2.6 : 3.2) / step);
        return [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(i =>
        {
            double pull = Math.Exp(-Math.PI * Math.Sinh(i * step));
            (double share, double rest) = (1 / (1 + pull), pull / (1 + pull));
            return (share, rest, step * Math.PI * Math.Cosh(i * step) * share * rest);
        })];
    }

    // One interval, valued at its start, that is reached and failed in with the given chances.
    private InspectionCycle Interval(double interval, double reaches, double failure, double downtime)
    {
        (double discount, double length) = (wear.Life.Discount(interval), reaches * DiscountedLife.Annuity(wear.Life.Rate, interval));
        return wear.Failures == FailureRegime.Hidden
            ? new(failure, discount * reaches, 0, discount * failure, downtime, length)
            : new(failure, discount * (reaches - failure), 0, (discount * failure) + (wear.Life.Rate * downtime), 0, length - downtime);
    }

    private (double Time, double Weight)[] Times(double interval, int fineness)
    {
        double wanted = (3 + (2 * interval / spread) + (wear.Life.Rate * interval)) * (fineness == Rough ? 1 : 0.8 * (1 << fineness));
        int panels = (int)Math.Min(Math.Ceiling(wanted / 20), 64);
        GaussRule rule = GaussRule.Legendre((int)Math.Min(Math.Ceiling(wanted / panels), 20));
        double width = interval / panels;
        return [.. from panel in Enumerable.Range(0, panels)
                   from node in rule.Nodes.Zip(rule.Weights)
                   let time = width * (panel + node.First)
                   select (time, width * node.Second * wear.Life.Discount(time))];
    }

    // The wear below the preventive threshold, as chances of distances to failure, nearest first. The density may be
    // singular at 0, so whatever the rule misses is put at its lower end. Distances come from the upper end, to keep their digits.
    private (double Chance, double Distance)[] Spread(StepLaw sofar, double margin, double reaches, int fineness)
    {
        (double sd, double scores) = (Math.Sqrt(sofar.Variance), fineness == Rough ? 5 : fineness == Fine ? 7 : 9);
        double high = Math.Min(margin * wear.Limit, sofar.Mean + (scores * sd) + (scores * scores * sofar.Variance / sofar.Mean));
        double low = Math.Clamp(sofar.Mean - (scores * sd), 0, Math.Max(0, high - sd));
        (double Share, double Complement, double Weight)[] rule = Rules[fineness];
        var nodes = new (double Chance, double Distance)[rule.Length + 1];
        double missed = reaches;
        for (int i = 0; i < rule.Length; i++)
        {
            (double share, double rest, double weight) = rule[^(i + 1)];
            double y = low + (share * (high - low));
            double chance = weight * (high - low) * Math.Exp(sofar.LogDensityOfLog(Math.Log(y), y)) / y;
            nodes[i] = (chance, wear.Limit - high + (rest * (high - low)));
            missed -= chance;
        }

        nodes[^1] = (missed, wear.Limit - low);
        return nodes;
    }

    private (double Failure, double Downtime) Failures(
        double age, double interval, (double Time, double Weight)[] times, (double Chance, double Distance)[] nodes, double negligible)
    {
        StepLaw whole = steps(age, interval);
        StepLaw[]? parts = null;
        (double failure, double downtime) = (0, 0);
        foreach ((double chance, double distance) in nodes)
        {
            double fails = Math.Abs(chance) < negligible ? 0 : chance * whole.TailsAt(distance).Upper;
            failure += fails;
            double part = Math.Abs(fails);
            for (int i = times.Length - 1; i >= 0 && part > negligible; i--)
            {
                parts ??= Array.ConvertAll(times, node => steps(age, node.Time));
                part = chance * parts[i].TailsAt(distance).Upper;
                downtime += times[i].Weight * part;
                part = Math.Abs(part);
            }
        }

        return (failure, downtime);
    }
}
