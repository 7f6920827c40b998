namespace Wearline.Inference;

/// <summary>The values that a quantity can take, which decides the scale on which its interval is symmetric.</summary>
public enum Domain
{
    /// <summary>Any number; the interval is symmetric.</summary>
    Real,

    /// <summary>Above 0; the interval is symmetric on the log scale.</summary>
    Positive,

    /// <summary>Between 0 and 1; the interval is symmetric in normal scores.</summary>
    Probability,

    /// <summary>A size that may well be 0, such as a spread between units; the interval is symmetric, and cut at 0.</summary>
    Magnitude,
}
