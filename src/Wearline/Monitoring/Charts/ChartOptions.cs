namespace Wearline.Monitoring;

/// <summary>What is asked of a control chart. Give at most one of the false-alarm rate, the run length and the limit.</summary>
public sealed record ChartOptions
{
    /// <summary>The statistic. Wilcoxon's is close to the best under both kinds of shift.</summary>
    public ChartKind Kind { get; init; }

    /// <summary>
    /// For precedence, the reference life that new ones are compared with, counted from the shortest; for exceedance, how many of the
    /// longest new lives are passed over. By default, the one that best detects <see cref="Shifts"/>.
    /// </summary>
    public int? Rank { get; init; }

    /// <summary>The rules of a combined chart, which signals when any fires.</summary>
    public IReadOnlyList<PrecedenceRule> Rules { get; init; } = [];

    /// <summary>The highest chance of a false alarm at each sample; by default 0.0027, that of a three-sigma chart.</summary>
    public double? FalseAlarmRate { get; init; }

    /// <summary>The least average number of samples up to a false alarm.</summary>
    public double? RunLength { get; init; }

    /// <summary>A limit that is already settled.</summary>
    public double? Limit { get; init; }

    /// <summary>Whether a sample just below the limit signals by chance, so that the target is met exactly.</summary>
    public bool Randomised { get; init; }

    /// <summary>The shifts that the chart should detect.</summary>
    public IReadOnlyList<LifeShift> Shifts { get; init; } =
        [LifeShift.Hazard(2), LifeShift.Hazard(4), LifeShift.EarlyFailures(0.5), LifeShift.EarlyFailures(0.25)];

    /// <summary>The same seed gives the same design for a simulated run length.</summary>
    public long Seed { get; init; } = 1;
}
