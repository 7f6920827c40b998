using Wearline.Degradation;

namespace Wearline.Cli;

/// <summary>The options that give the form of a wear process to fit.</summary>
internal sealed class ProcessOptionSet : IOptionSet
{
    private readonly Option<Trend?> trend = Opt.Choice<Trend>("--trend", "How mean wear grows with age.");
    private readonly Option<double[]?> knots =
        Opt.Numbers("--knots", "T1,T2", "The ages at which a piecewise trend bends, or a free one has its knots.");
    private readonly Option<Extrapolation?> extrapolate =
        Opt.Choice<Extrapolation>("--extrapolate", "The slope at which a free trend goes on after its last knot (default none).");
    private readonly Option<string?> onset = Opt.Text(
        "--onset", "LAW",
        $"For initiation-process, the law of the quiet period: {Words.List(OnsetEstimate.Laws, last: "or")} (default the first).");
    private readonly Option<bool> randomEffect = Opt.Flag("--random-effect", "Let each unit wear at a rate of its own.");
    private readonly Option<bool> gaugeError = Opt.Flag("--gauge-error", "Let each reading carry an independent error.");
    private readonly Option<double?> resolution = Opt.Number("--resolution", "R", "The step to which readings are rounded.");
    private readonly Option<LevelTransform?> transform =
        Opt.Choice<LevelTransform>("--transform", "Transform the level, for wear that grows with its size.");
    private readonly Option<string[]> stress = Opt.List(
        "--stress", "COLUMN[:LINK]",
        "A column that changes the pace of wear, or none. LINK is log-linear (default), arrhenius, arrhenius-kelvin or power.");

    private readonly Option<StressAction?> actsOn = Opt.Choice<StressAction>("--stress-acts-on", "What a stress changes (default clock).");
    private readonly Option<int?> stride = Opt.Whole("--stride", "K", "Fit steps of K inspections, where shorter ones are correlated.");
    private readonly ConditionOption use = new();
    private readonly Option<double?> newLevel =
        Opt.Number("--new-level", "X", "The level of a new unit (default: the mean first reading).");
    private readonly Option<Direction?> direction =
        Opt.Choice<Direction>("--direction", "Which way wear goes (default: as the readings move).");

    public Option<string[]> Fix { get; } = Opt.List("--fix", "NAME=VALUE", "Hold a parameter at a known value.");

    public IEnumerable<object> Symbols =>
    [
        trend, knots, extrapolate, onset, randomEffect, gaugeError, resolution, transform, stress, actsOn, .. use.Symbols, newLevel,
        direction, stride, Fix,
    ];

    public ProcessOptions Read(Invocation call) => new()
    {
        Trend = call.Get(trend),
        Knots = call.Get(knots) ?? [],
        Extrapolation = call.Get(extrapolate) ?? Extrapolation.None,
        Onset = call.Get(onset),
        RandomEffect = call.Get(randomEffect),
        GaugeError = call.Get(gaugeError),
        Resolution = call.Get(resolution),
        Transform = call.Get(transform),
        Stresses = call.Has(stress) ? [.. call.Get(stress)!.Where(text => text != "none").Select(ParseStress)] : null,
        StressActsOn = call.Get(actsOn),
        Use = use.Read(call),
        Stride = call.Get(stride),
        NewLevel = call.Get(newLevel),
        Direction = call.Get(direction),
        Fixed = (call.Get(Fix) ?? []).Select(text => Opt.ParsePair(text, Fix.Name)).GroupBy(pair => pair.Name)
            .ToDictionary(group => group.Key, group => Opt.ParseNumber(group.Last().Value, Fix.Name)),
    };

    public static StressFactor ParseStress(string text) => text.LastIndexOf(':') is var colon and > 0
        ? new StressFactor(text[..colon], Words.Parse<StressLink>(text[(colon + 1)..], "The link of --stress"))
        : new StressFactor(text);
}
