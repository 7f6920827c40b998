using Wearline.Repairs;

namespace Wearline.Workflows;

/// <summary>The sequence of a geometric process.</summary>
internal sealed record SequenceInput(SequenceKind? Kind = null, double? Power = null)
{
    public bool IsGiven => this != new SequenceInput();

    public GapSequence ToSequence() => GapSequence.Of(Kind ?? SequenceKind.Power, Power ?? 1);
}
