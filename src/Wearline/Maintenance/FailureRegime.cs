namespace Wearline.Maintenance;

/// <summary>Whether a failure is seen at once. Policies can be compared only within one regime.</summary>
public enum FailureRegime
{
    /// <summary>A failure is seen and mended at once.</summary>
    Announced,

    /// <summary>A failure goes unseen, at a cost per unit of time, until the next visit.</summary>
    Hidden,
}
