namespace Wearline.Prognosis;

/// <summary>Where a unit stands at its last reading.</summary>
public enum UnitStatus
{
    /// <summary>It has not reached the threshold.</summary>
    Ok,

    /// <summary>It is at or past the threshold.</summary>
    Failed,

    /// <summary>Gauge error leaves it open, but it is more likely past the threshold than not.</summary>
    ProbablyFailed,

    /// <summary>An earlier reading was past the threshold, and the last is not. The forecast is of the next crossing.</summary>
    CrossedBefore,

    /// <summary>There is at least a 5 % chance that it never reaches the threshold.</summary>
    MayNeverFail,
}
