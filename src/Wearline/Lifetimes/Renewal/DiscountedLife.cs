using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Wearline.Maintenance;

/// <summary>The mean time that a unit has spent working and failed by a given time, each discounted to time 0.</summary>
internal readonly record struct Accrued(double Time, double Uptime, double Downtime);

/// <summary>
/// The discounted integrals of a life, accumulated once over short panels that follow its quantiles. They do not depend on
/// the costs, so a fleet with many costs shares them.
/// </summary>
internal sealed class DiscountedLife
{
    private const double MedianLivesCounted = 10;

    /// <summary>Past this many times 1/rate, a cost is discounted to below rounding.</summary>
    private const double Forgotten = 40;

    private static readonly ConditionalWeakTable<Lifetime, ConcurrentDictionary<double, DiscountedLife>> Known = [];
    private static readonly GaussRule Panel = GaussRule.Legendre(8);
    private static readonly GaussRule Sliver = GaussRule.Legendre(3);

    /// <summary>The one last asked for, since a fleet asks for the same one many times in a row.</summary>
    private static DiscountedLife? latest;

    private readonly Lazy<Accrued[]> edges;
    private readonly Lazy<Accrued> whole;

    private DiscountedLife(Lifetime life, double rate)
    {
        (Life, Rate) = (life, rate);

        // One immortal unit in a million makes the mean infinite, and running to failure free "in the long run".
        // That is an artefact of the model's far tail, so where nearly all units do fail, lives are counted up to a limit.
        double limit = double.IsFinite(life.Mean) ? double.PositiveInfinity : MedianLivesCounted * life.Quantile(0.5);
        ServiceLimit = life.Survival(limit) <= 0.05 ? limit : double.PositiveInfinity;
        edges = new(Accumulate);
        whole = new(() => rate == 0
            ? new Accrued(ServiceLimit, life.MeanUptime(ServiceLimit), double.PositiveInfinity)
            : At(Math.Min(ServiceLimit, Forgotten / rate)));
    }

    public Lifetime Life { get; }

    /// <summary>The continuous discount rate.</summary>
    public double Rate { get; }

    /// <summary>The age up to which lives are counted; infinite unless a negligible tail makes the mean infinite.</summary>
    public double ServiceLimit { get; }

    /// <summary>Whether so many units last for ever, or nearly, that no limit can stand in for them.</summary>
    public bool IsEndless => double.IsInfinity(ServiceLimit) && double.IsInfinity(Life.Mean);

    /// <summary>The discounted mean length of a life that is left alone.</summary>
    public double WholeUptime => whole.Value.Uptime;

    /// <summary>The value now of 1 paid when such a life ends.</summary>
    public double WholeFailure => Rate == 0 ? 1 : double.IsFinite(ServiceLimit) ? 1 - (Rate * WholeUptime) : Failure(whole.Value);

    /// <summary>The ends of the panels, which span the law.</summary>
    public Accrued[] Edges => edges.Value;

    public AgeCondition AgeCondition => field ??= new AgeCondition(this);

    public RenewalFunction Renewals => field ??= new RenewalFunction(Of(Life, 0));

    public static DiscountedLife Of(Lifetime life, double rate) => latest is { } last && last.Life == life && last.Rate == rate
        ? last
        : latest = Known.GetOrCreateValue(life).GetOrAdd(rate, static (rate, life) => new DiscountedLife(life, rate), life);

    /// <summary>The discounted length of a span that starts now.</summary>
    public static double Annuity(double rate, double span) => rate == 0 ? span : -Elementary.Expm1(-rate * span) / rate;

    public double Discount(double time) => Rate == 0 ? 1 : Math.Exp(-Rate * time);

    /// <summary>The value now of 1 paid at a failure that comes by then.</summary>
    public double Failure(Accrued by) => (Discount(by.Time) * Life.Cdf(by.Time)) + (Rate * by.Downtime);

    public Accrued At(double time)
    {
        Accrued[] all = Edges;
        int after = all.AsSpan().BinarySearch(new ByTime(time));
        int before = after >= 0 ? after : ~after - 1;
        return before < 0 ? Far(default, time) : before == all.Length - 1 ? Far(all[^1], time) : Near(all[before], time, Panel);
    }

    /// <summary>The same at ascending times that lie close together within one panel.</summary>
    public Accrued[] Along(double[] times)
    {
        Accrued last = At(times[0]);
        return Array.ConvertAll(times, time => last = time == last.Time ? last : Near(last, time, Sliver));
    }

    /// <summary>Each time at which <paramref name="slope"/>, the sign of a cost's derivative, crosses 0 upward.</summary>
    public IEnumerable<double> LocalMinima(Func<Accrued, double> slope)
    {
        bool[] falling = Array.ConvertAll(Edges, edge => slope(edge) < 0);
        if (!falling[0] && slope(At(1e-9 * Edges[0].Time)) < 0)
        {
            yield return Roots.OfIncreasing(time => slope(At(Math.Min(time, Edges[0].Time))), Edges[0].Time);
        }

        foreach (int i in Enumerable.Range(1, Edges.Length - 1).Where(i => falling[i - 1] && !falling[i]))
        {
            yield return Roots.Between(time => slope(At(time)), Edges[i - 1].Time, Edges[i].Time);
        }
    }

    private Accrued[] Accumulate()
    {
        IReadOnlyList<double> landmarks = Life.Integrals.Landmarks;
        List<Accrued> all = [Far(default, landmarks[0])];
        foreach ((double from, double to) in landmarks.Zip(landmarks.Skip(1)))
        {
            double discounts = Rate * (Math.Min(to, Forgotten / Rate) - from);
            double inADecade = Life.Cdf(to) < 2e-5 ? 6 : 20;
            int steps = Math.Max(6, (int)Math.Max(inADecade * Math.Log10(to / from), Rate > 0 ? discounts : 0));
            foreach (double time in Grid.Logarithmic(from, to, steps + 1).Skip(1).SkipLast(1).Append(to))
            {
                all.Add(Near(all[^1], time, Panel));
            }
        }

        return [.. all];
    }

    private Accrued Near(Accrued from, double time, GaussRule rule)
    {
        (double span, double up, double down) = (time - from.Time, 0, 0);
        for (int i = 0; i < rule.Nodes.Length; i++)
        {
            double t = from.Time + (span * rule.Nodes[i]);
            (Tails tails, double weight) = (Life.Tails(t), rule.Weights[i] * Discount(t));
            double lower = tails.Lower;
            (up, down) = (up + (weight * (lower < 0.9 ? 1 - lower : tails.Upper)), down + (weight * lower));
        }

        return new Accrued(time, from.Uptime + (span * up), from.Downtime + (span * down));
    }

    private Accrued Far(Accrued from, double time)
    {
        double[] cuts = from.Time > 0 ? [.. Enumerable.Range(1, 30).Select(i => from.Time * Math.Pow(4, i))] : [];
        double end = Rate > 0 ? Math.Min(time, from.Time + (Forgotten / Rate)) : time;
        double Plus(double sum, Func<double, double> tail) =>
            sum + Quadrature.Integrate(t => Discount(t) * tail(t), from.Time, end, cuts, addedTo: sum);
        return new Accrued(time, Plus(from.Uptime, Life.Survival), Plus(from.Downtime, Life.Cdf));
    }

    private readonly struct ByTime(double time) : IComparable<Accrued>
    {
        public int CompareTo(Accrued other) => time.CompareTo(other.Time);
    }
}
