using Wearline.Degradation;

namespace Wearline.Cli;

/// <summary>The options that give the form of a wear process to fit.</summary>
internal static class ProcessArguments
{
    public static ProcessOptions Process(this Arguments args) => new()
    {
        Trend = args.Choice<Trend>("--trend", "How mean wear grows with age."),
        Knots = args.Numbers("--knots", "T1,T2", "The ages at which a piecewise trend bends, or a free one has its knots.") ?? [],
        Extrapolation = args.Choice<Extrapolation>(
            "--extrapolate", "The slope at which a free trend goes on after its last knot (default none).") ?? Extrapolation.None,
        Onset = args.Text(
            "--onset", "LAW",
            $"For initiation-process, the law of the quiet period: {Words.List(OnsetEstimate.Laws, last: "or")} (default the first)."),
        RandomEffect = args.Flag("--random-effect", "Let each unit wear at a rate of its own."),
        GaugeError = args.Flag("--gauge-error", "Let each reading carry an independent error."),
        Resolution = args.Number("--resolution", "R", "The step to which readings are rounded."),
        Transform = args.Choice<LevelTransform>("--transform", "Transform the level, for wear that grows with its size."),
        Stresses = args.Stresses(),
        StressActsOn = args.Choice<StressAction>("--stress-acts-on", "What a stress changes (default clock)."),
        Use = args.Use(),
        NewLevel = args.NewLevel(),
        Direction = args.WearDirection(),
        Stride = args.Whole("--stride", "K", "Fit steps of K inspections, where shorter ones are correlated."),
        Fixed = args.Fixed(),
    };

    public static double? NewLevel(this Arguments args) =>
        args.Number("--new-level", "X", "The level of a new unit (default: the mean first reading).");

    public static Direction? WearDirection(this Arguments args) =>
        args.Choice<Direction>("--direction", "Which way wear goes (default: as the readings move).");

    private static StressFactor[]? Stresses(this Arguments args)
    {
        string[]? columns = args.List(
            "--stress", "COLUMN[:LINK]",
            "A column that changes the pace of wear, or none. LINK is log-linear (default), arrhenius, arrhenius-kelvin or power.");
        return columns?.Where(text => text != "none").Select(OptionText.Stress).ToArray();
    }

    private static Dictionary<string, double> Fixed(this Arguments args)
    {
        Dictionary<string, double> values = [];
        foreach (string text in args.List("--fix", "NAME=VALUE", "Hold a parameter at a known value.") ?? [])
        {
            (string name, string value) = OptionText.Pair(text, "--fix");
            values[name] = OptionText.Number(value, "--fix");
        }

        return values;
    }
}
