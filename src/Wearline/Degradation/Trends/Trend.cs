namespace Wearline.Degradation;

/// <summary>How mean wear grows with age t.</summary>
public enum Trend
{
    /// <summary>In proportion to t.</summary>
    [Shape<LinearTrend>] Linear,

    /// <summary>As t^exponent.</summary>
    [Shape<PowerTrend>] Power,

    /// <summary>As exp(growth_rate t) - 1.</summary>
    [Shape<ExponentialTrend>] Exponential,

    /// <summary>As the Paris-Erdogan crack law, (1 - m growth_rate t)^(-1/m) - 1, where m is paris_exponent.</summary>
    [Shape<ParisTrend>] Paris,

    /// <summary>Along straight pieces that meet at knots.</summary>
    [Shape<PiecewiseTrend>] Piecewise,

    /// <summary>In whatever rising way the readings show, with a knot at each age read. It says nothing of later ages.</summary>
    [Shape<FreeTrend>] Free,
}
