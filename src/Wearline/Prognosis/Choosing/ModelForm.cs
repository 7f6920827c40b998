using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>One point in the space that an analysis searches.</summary>
internal sealed record ModelForm(
    ProcessFamily Family, Trend Trend, LevelTransform Transform, bool RandomEffect, bool GaugeError, StressAction Action, int StressMask)
{
    /// <summary>Whether each step needs a numerical integral, which is some thirty times the work.</summary>
    public bool IsCostly(bool rounded) => (Family.Rises && GaugeError) || (rounded && RandomEffect && Family is InverseGaussianFamily);
}
