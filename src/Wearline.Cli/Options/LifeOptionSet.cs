using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Cli;

/// <summary>A MODEL with its threshold: all that is needed for a time to failure.</summary>
internal sealed class LifeOptionSet : IOptionSet
{
    private readonly ModelOptionSet model = new();
    private readonly Option<Threshold?> threshold = ThresholdOption.Create();

    public IEnumerable<object> Symbols => [.. model.Symbols, threshold];

    /// <summary>The life of a new unit or, with an age, the life that remains; and what the reader should know about it.</summary>
    public (Fit<Lifetime> Life, IReadOnlyList<Note> Notes) Read(
        Invocation call, double confidence, double? age = null, double? level = null, bool belowLimit = false)
    {
        Fit<object> fit = model.Read(call, confidence);
        Threshold limit = call.Get(threshold) ?? default;
        Fit<Lifetime> life = age is double now ? ModelLife.Remaining(fit, limit, now, level, belowLimit) : ModelLife.New(fit, limit);
        return (life, [.. Caveats.Of(fit, limit)]);
    }
}
