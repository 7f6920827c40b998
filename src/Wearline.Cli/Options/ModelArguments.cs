using Wearline.Models;

namespace Wearline.Cli;

/// <summary>A MODEL, saved or written out, and the options that turn it into a life.</summary>
internal static class ModelArguments
{
    public const string ModelHelp = "A saved model file, or an expression such as 'weibull(shape=2.5, scale=1000)'.";

    private const string ThresholdHelp =
        "For a wear process, the level at which a unit has failed; or its law, as 'weibull(shape=8, scale=10)'.";

    public static ModelInput Model(this Arguments args) => new(args.Argument("MODEL", ModelHelp)) { Use = args.Use() };

    /// <summary>The same as --model, for a command whose argument is a file.</summary>
    public static ModelInput ModelOption(this Arguments args) => new(args.RequiredText("--model", "MODEL", ModelHelp)) { Use = args.Use() };

    public static Condition[] Use(this Arguments args) => args.List(
        "--use", "NAME=VALUE", "The stress or covariate under which units work. celsius=40/60@1000 is 40, then 60 from age 1000.",
        OptionText.Use) ?? [];

    /// <summary>A level of failure that may be a number or a distribution.</summary>
    public static ThresholdInput Threshold(
        this Arguments args, string name = "--threshold", string description = ThresholdHelp, bool required = false) =>
        args.Parsed(name, "C", description, text => OptionText.Level(text, name), required) ?? ThresholdInput.None;

    /// <summary>The same for a command that reads units, where it may also name the column of each unit's own.</summary>
    public static ThresholdInput ThresholdOrColumn(this Arguments args) => args.Parsed(
        "--threshold", "C or COLUMN", $"{ThresholdHelp} A column gives each unit's own.",
        text => OptionText.ColumnIn(text) is null ? OptionText.Level(text, "--threshold") : ThresholdInput.None) ?? ThresholdInput.None;

    public static double[]? LifeTimes(this Arguments args) =>
        args.Numbers("--at", "T1,T2", "Times at which to give the cdf, survival, density and hazard.");

    /// <summary>--quantiles; <paramref name="outcome"/> is what has happened to those fractions.</summary>
    public static double[]? Quantiles(this Arguments args, string outcome = "failed") =>
        args.Numbers("--quantiles", "P1,P2", $"Fractions {outcome} (default 0.1,0.5,0.9).");
}
