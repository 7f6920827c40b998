using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>One unit's own forecast under each plausible model. Times count from now, but lives from the last reading.</summary>
internal sealed class UnitFuture
{
    /// <summary>Of the draws of an average, this many give a decision.</summary>
    private const int FewDraws = 12;

    private readonly Lazy<Lifetime> central;
    private readonly Lifetime[]? few;
    private readonly double failedUnseen;

    public UnitFuture(FleetUnit unit, IWeightedModels models, double? commonThreshold, bool areFailuresOnRecord)
    {
        Unit = unit;
        if (unit.Readings is not UnitReadings read || models.Wear is not WearToFailure wear)
        {
            AgeWhenRead = unit.Age;
            Lives = models.PlausibleRemainingLives(unit);
            central = new(() => models.RemainingLife(unit));
            return;
        }

        double threshold = unit.Threshold ?? commonThreshold ?? wear.Level;
        AgeWhenRead = read.Times[^1];
        Lag = Math.Max(unit.Age - AgeWhenRead, 0);
        Limit = wear.Fit.Model.Levels.WearAt(threshold);
        bool hasFailed = read.Status == ServiceStatus.Failed;
        Lifetime LifeOf(FailureModes modes, UnitOutlook outlook) =>
            hasFailed ? AlreadyFailed.Instance : modes.Life(outlook.TimeToReach(threshold), AgeWhenRead);
        UnitOutlook[] outlooks = [.. wear.Modes.Plausible.Select(modes => unit.Outlook(modes.Wear))];
        Lives = [.. wear.Modes.Plausible.Zip(outlooks, LifeOf)];
        few = wear.Fit.Law.Draws is null ? null : [.. Lives.Take(FewDraws)];
        central = new(() => Lives.Length == 1 ? Lives[0] : LifeOf(wear.Modes.Model, unit.Outlook(wear.Modes.Model.Wear)));

        WasReadAsFailed = MeanCdf(0) > 0.5;
        failedUnseen = MeanCdf(Lag);
        IsKnownToWork = areFailuresOnRecord && Lag > 0 && !WasReadAsFailed;
        Starts =
        [
            .. wear.Modes.Plausible.Zip(outlooks, (modes, outlook) => new PathStart(outlook, modes.Sudden?.After(AgeWhenRead), Limit)
            {
                Age = AgeWhenRead,
                Lag = Lag,
                IsKnownToWork = IsKnownToWork,
            }),
        ];
    }

    public FleetUnit Unit { get; }

    public double AgeWhenRead { get; }

    /// <summary>The time since its last reading.</summary>
    public double Lag { get; }

    /// <summary>The wear at which it fails.</summary>
    public double Limit { get; }

    public Lifetime[] Lives { get; }

    /// <summary>Its life under the central model.</summary>
    public Lifetime Central => central.Value;

    /// <summary>Empty for a unit that is known by its age alone.</summary>
    public PathStart[] Starts { get; } = [];

    /// <summary>Whether the records, or its last reading, show that it has failed.</summary>
    public bool WasReadAsFailed { get; }

    public bool IsKnownToWork { get; }

    public double FailedByNow => IsKnownToWork ? 0 : failedUnseen;

    /// <summary>The chance of lasting from the last reading until some time from now, as a decision takes it.</summary>
    public double CentralSurvival(double time) => 1 - (few?.Average(life => life.RoughCdf(Lag + time)) ?? Central.RoughCdf(Lag + time));

    /// <summary>The chance of failing within a time, if it works now.</summary>
    public double Risk(double time) => time <= 0 ? 0
        : failedUnseen >= 1 ? 1
        : Math.Clamp((MeanCdf(Lag + time) - failedUnseen) / (1 - failedUnseen), 0, 1);

    /// <summary>The chance of having failed by a time, which it may have done already.</summary>
    public double FailedBy(double time) => FailedByNow + ((1 - FailedByNow) * Risk(time));

    /// <summary>A wait, cut back if need be until its risk is within a cap.</summary>
    public double Within(double cap, double wait)
    {
        if (double.IsInfinity(wait) || Risk(wait) <= cap)
        {
            return wait;
        }

        // The root is sought a little inside the cap, so that its own error cannot take the risk over.
        double tolerance = 1e-9 * wait;
        return Math.Max(0, Roots.Between(time => Risk(time) - (cap * (1 - 1e-7)), 0, wait, tolerance) - (2 * tolerance));
    }

    private double MeanCdf(double span)
    {
        double sum = 0;
        foreach (Lifetime life in Lives)
        {
            sum += double.IsInfinity(span) ? life.FailureProbability : life.RoughCdf(span);
        }

        return Math.Min(1, sum / Lives.Length);
    }
}
