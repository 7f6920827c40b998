using Wearline.Degradation;

namespace Wearline.Maintenance;

/// <summary>One unit under one model, as a simulation needs it. Its times count from its last reading.</summary>
/// <param name="Outlook">Its wear.</param>
/// <param name="Sudden">The time to a sudden failure; null if there are none.</param>
/// <param name="Limit">The wear at which it fails.</param>
internal sealed record PathStart(UnitOutlook Outlook, Lifetime? Sudden, double Limit)
{
    /// <summary>Its age at that reading.</summary>
    public double Age { get; init; }

    /// <summary>The time from that reading until now.</summary>
    public double Lag { get; init; }

    /// <summary>Whether it is known not to have failed meanwhile.</summary>
    public bool IsKnownToWork { get; init; }
}

/// <summary>Draws the paths of units on a grid that is fine beside an early life, and follows a rule along them.</summary>
internal sealed class WearPaths
{
    /// <summary>Steps in the life that nine units in ten outlast.</summary>
    private const int EarlySteps = 32;

    /// <summary>Later steps grow with age, so that a long tail of lives needs few.</summary>
    private const double Growth = 1.0 / 40;

    /// <summary>No unit is followed for more median lives than this.</summary>
    private const double MostLives = 30;

    /// <summary>Tries at a path that lasts until now. A unit that beats such odds is taken to be about to fail.</summary>
    private const int MostTries = 200;

    private readonly PathSampler sampler;

    public WearPaths(InspectedWear wear)
    {
        Wear = wear;
        Lifetime life = wear.Life.Life;
        Step = Math.Max(life.Quantile(0.1 * life.FailureProbability), wear.Median / 6) / EarlySteps;
        List<double> times = [0];
        while (times[^1] < MostLives * wear.Median)
        {
            times.Add(times[^1] + Math.Max(Step, Growth * times[^1]));
        }

        Times = [.. times];
        Reach = Math.Min(life.SurvivalQuantile(2e-4), 10 * wear.Median);
        sampler = new PathSampler(wear, wear.Process.NewUnit(), wear.Median / 16, 32);
    }

    public InspectedWear Wear { get; }

    /// <summary>The grid.</summary>
    public double[] Times { get; }

    /// <summary>Its shortest step.</summary>
    public double Step { get; }

    /// <summary>The age at which the rare unit that is still in service is replaced.</summary>
    public double Reach { get; }

    /// <summary>The results of many lives, each too short to be worth a task of its own.</summary>
    public static T[] Many<T>(int count, Func<int, T> live) =>
    [
        .. Chunks.MapRanges(count, 1000, (first, end) => Enumerable.Range(first, end - first).Select(live).ToArray())
            .SelectMany(part => part),
    ];

    public PathStart NewUnit(WearProcess process, Lifetime? sudden) => new(process.NewUnit(), sudden, Wear.Limit);

    /// <summary>The number of points of the grid that cover a span, or all of them.</summary>
    public int PointsFor(double span)
    {
        int found = Array.BinarySearch(Times, span);
        return Math.Clamp((found < 0 ? ~found : found) + 1, 2, Times.Length);
    }

    /// <summary>Fills the true levels at the first points of the grid, and gives the time of failure or infinity.</summary>
    public double Draw(PathStart unit, Span<double> path, Random random) => sampler.Draw(unit, Times.AsSpan(0, path.Length), path, random);

    /// <summary>A level as a margin. A unit with a limit of its own is as far from that as a new unit at this margin is.</summary>
    public double MarginOf(double level, double limit) => 1 - ((limit - sampler.Wear(level)) / Wear.Limit);

    /// <summary>One service under a rule, timed from now.</summary>
    /// <param name="unit">The unit.</param>
    /// <param name="rule">What follows each reading.</param>
    /// <param name="next">What is to be done first.</param>
    /// <param name="terms">How far to look, and when work can be done.</param>
    /// <param name="random">The source of the path and of gauge errors.</param>
    public Service Follow(PathStart unit, IReadingRule rule, Decision next, ServiceTerms terms, Random random)
    {
        Span<double> path = stackalloc double[PointsFor(unit.Lag + Math.Min(terms.Reach, terms.TimeLeft))];
        double failure = Draw(unit, path, random) - unit.Lag;
        for (int i = 0; unit.IsKnownToWork && failure <= 0 && i < MostTries; i++)
        {
            failure = Draw(unit, path, random) - unit.Lag;
        }

        failure = Math.Max(failure, 0);
        double last = Math.Max(Times[path.Length - 1] - unit.Lag, 0);
        bool isHidden = Wear.Failures == FailureRegime.Hidden;
        List<double> visits = [];
        for (double now = next.Wait; ; now += next.Wait)
        {
            if (next.Replaces || (now > last && failure > last))
            {
                double due = next.Replaces || last >= terms.TimeLeft ? now : last;
                return Service.Until(due, failure, isHidden) with { Inspections = visits };
            }

            if (!isHidden && failure <= now)
            {
                return Service.Until(double.PositiveInfinity, failure, isHidden) with { Inspections = visits };
            }

            visits.Add(now);
            next = failure <= now
                ? new Decision(0, Replaces: true)
                : rule.After(unit.Age + unit.Lag + now, MarginOf(unit.Outlook.Read(LevelAt(path, unit.Lag + now), random), unit.Limit));
            next = terms.InWindow(now, next);
        }
    }

    private double LevelAt(ReadOnlySpan<double> path, double time)
    {
        int after = Math.Min(PointsFor(time), path.Length) - 1;
        return double.Lerp(path[after - 1], path[after], (time - Times[after - 1]) / (Times[after] - Times[after - 1]));
    }
}
