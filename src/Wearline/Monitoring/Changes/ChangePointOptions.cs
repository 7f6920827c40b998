using Wearline.Degradation;

namespace Wearline.Monitoring;

/// <summary>What each split of a series is judged by.</summary>
public enum ChangeBasis
{
    /// <summary>The mean life before the split against that after it.</summary>
    Exponential,

    /// <summary>The pairs in which the later life is shorter (Wilcoxon, Mann and Whitney). One wild value cannot sway it.</summary>
    Rank,
}

/// <summary>How the evidence of all splits is made into one number.</summary>
public enum ChangeStatistic
{
    /// <summary>The largest likelihood ratio of a change in the direction that is watched.</summary>
    LikelihoodRatio,

    /// <summary>The largest likelihood ratio of a change either way.</summary>
    TwoSidedLikelihoodRatio,

    /// <summary>The largest standardised split.</summary>
    Max,

    /// <summary>The sum of the squared splits, each over its variance.</summary>
    Chi1,

    /// <summary>The sum of the squared splits, each over its squared variance.</summary>
    Chi2,

    /// <summary>The quadratic form in the inverse covariance of the splits.</summary>
    Quadratic,

    /// <summary>The weighted sum of the splits that has the least variance.</summary>
    Linear,
}

/// <summary>How to look for a change. The defaults hold their level whatever the law of the lives.</summary>
public sealed record ChangePointOptions
{
    /// <summary>The statistic that decides; by default the likelihood ratio or, on ranks, the maximum.</summary>
    public ChangeStatistic? Statistic { get; init; }

    /// <summary>The basis of the statistic that decides.</summary>
    public ChangeBasis Basis { get; init; }

    /// <summary>Down looks for shorter lives, up for longer.</summary>
    public Direction Direction { get; init; } = Direction.Down;

    /// <summary>The fewest lives on either side of a change.</summary>
    public int LeastSegment { get; init; } = 3;

    /// <summary>Whether each split's mean is subtracted first. That mostly costs power.</summary>
    public bool Centred { get; init; }

    /// <summary>Whether p-values on the exponential basis come from exponential draws instead of permutations.</summary>
    public bool AssumeExponential { get; init; }

    /// <summary>The draws behind each p-value. Up to nine lives, every permutation is taken instead.</summary>
    public int Runs { get; init; } = 9999;

    /// <summary>The same seed gives the same p-values.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The level of the range of places; a change is declared when p is at most 1 minus this.</summary>
    public double Confidence { get; init; } = 0.95;
}
