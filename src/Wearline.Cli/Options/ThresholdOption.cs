using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Models;

namespace Wearline.Cli;

/// <summary>A level of failure that may be a number or a law.</summary>
internal static class ThresholdOption
{
    public const string Name = "--threshold";

    private const string Help = "For a wear process, the level at which a unit has failed; or its law, as 'weibull(shape=8, scale=10)'.";

    public static Option<Threshold?> Create(string name = Name, string description = Help, bool required = false) =>
        Opt.Parsed<Threshold?>(name, "C", description, text => Parse(text, name), required);

    public static bool IsLaw(string text) => text.Contains('(', StringComparison.Ordinal);

    private static Threshold Parse(string text, string name) => IsLaw(text)
        ? new Threshold(null, ModelCatalog.Create<Lifetime>(ExpressionParser.Parse(text), $"a law for {name}"))
        : new Threshold(Opt.ParseNumber(text, name), null);
}
