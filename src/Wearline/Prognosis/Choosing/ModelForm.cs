using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>One point in the space that an analysis searches.</summary>
internal sealed record ModelForm(
    ProcessFamily Family, Trend Trend, LevelTransform Transform, bool RandomEffect, bool GaugeError, StressAction Action, int StressMask)
{
    public bool IsCostly(bool rounded) => Family.IsCostly(GaugeError, rounded, RandomEffect);
}
