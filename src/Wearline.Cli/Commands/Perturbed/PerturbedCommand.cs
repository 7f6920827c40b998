using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class PerturbedCommand : Command
{
    public PerturbedCommand()
        : base("perturbed", "Wear that jumps and also falls back: last passages, overshoot, and tests for it.")
    {
        Add(new PerturbationTestCommand());
        Add(new PassageCommand());
        Add(new OvershootCommand());
        Add(new ScaleCommand());
        Add(new LevelReplacementCommand());
    }
}

/// <summary>A perturbed or Wiener MODEL with its threshold.</summary>
internal sealed class PassagesOptionSet : IOptionSet
{
    public const string Example = "'perturbed-gamma-process(shape_rate=2, scale=0.5, volatility=0.6)' --threshold 5";

    private readonly ModelOptionSet model = new();
    private readonly Option<double?> threshold = Opt.Number("--threshold", "C", "The level at which a unit has failed.");

    public IEnumerable<object> Symbols => [.. model.Symbols, threshold];

    public static Option<double?> DiscountRate() =>
        Opt.Number("--discount-rate", "R", "The continuous discount rate for each unit of the model's time.");

    public (Fit<Passages> Passages, Note[] Notes) Read(Invocation call, double confidence)
    {
        Fit<WearProcess> fit = model.Read<WearProcess>(call, confidence, "a wear process");
        double limit = ModelLife.CheckThreshold(fit.Model, call.Get(threshold));
        return (fit.Select(process => new Passages(process, limit)), [.. Caveats.Of(fit, limit)]);
    }
}
