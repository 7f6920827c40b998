using Wearline.Repairs;

namespace Wearline.Cli;

/// <summary>The sequence of a geometric process.</summary>
internal sealed class SequenceOptionSet : IOptionSet
{
    private readonly Option<SequenceKind?> kind = Opt.Choice<SequenceKind>("--sequence", "b = (n - 1)^G, the default, or (ln n)^G.");
    private readonly Option<double?> power = Opt.Number("--sequence-power", "G", "The power of the sequence (default 1).");

    public IEnumerable<object> Symbols => [kind, power];

    public bool IsGiven(Invocation call) => call.Has(kind) || call.Has(power);

    public GapSequence Read(Invocation call) => GapSequence.Of(call.Get(kind) ?? SequenceKind.Power, call.Get(power) ?? 1);
}
