namespace Wearline.Degradation;

/// <summary>The map from a file's levels to wear, which is 0 for a new unit and rises.</summary>
/// <param name="Start">The level of a new unit.</param>
/// <param name="Direction">Which way the level moves.</param>
/// <param name="Power">Wear follows the Box-Cox transform of level/start with this power: 1 is none, and 0 the logarithm.</param>
internal sealed record LevelScale(double Start = 0, Direction Direction = Direction.Up, double Power = 1)
{
    public const string PowerName = "level_power";

    public bool IsTransformed => Power != 1;

    private double Sign => Direction == Direction.Up ? 1 : -1;

    public static LevelScale Read(SpecReader spec)
    {
        var scale = new LevelScale(
            Require.Finite(spec.Number("start", 0), "start"),
            spec.Choice("direction", Direction.Up),
            Require.Finite(spec.Number(PowerName, 1), PowerName));
        Require.That(!scale.IsTransformed || scale.Start > 0, scale.Start, "With a transformed level, start", "above 0");
        return scale;
    }

    /// <summary>A transform as it stands in a model's title.</summary>
    public static string? Title(LevelTransform transform) => transform switch
    {
        LevelTransform.Log => "a log level",
        LevelTransform.Power => "a transformed level",
        _ => null,
    };

    public static string? TitleIn(ModelSpec spec) => spec[PowerName] switch
    {
        null or 1.0 => null,
        0.0 => Title(LevelTransform.Log),
        _ => Title(LevelTransform.Power),
    };

    public ModelSpec Write(ModelSpec spec) => spec
        .With("start", Start == 0 ? null : Start)
        .With("direction", Direction == Direction.Up ? null : Words.Of(Direction))
        .With(PowerName, IsTransformed ? Power : null);

    public double WearAt(double level)
    {
        if (!IsTransformed)
        {
            return Sign * (level - Start);
        }

        double log = Math.Log(Require.That(level > 0, level, "With a transformed level, each level and threshold", "above 0") / Start);
        return Sign * Start * (Power == 0 ? log : Elementary.Expm1(Power * log) / Power);
    }

    /// <summary>The inverse. Past the end of a transform's range it gives 0 or infinity.</summary>
    public double LevelAt(double wear)
    {
        if (!IsTransformed)
        {
            return Start + (Sign * wear);
        }

        double relative = Sign * wear / Start;
        return Start * Math.Exp(Power == 0 ? relative : Elementary.Log1p(Math.Max(Power * relative, -1)) / Power);
    }

    /// <summary>The size of d wear / d level.</summary>
    public double Slope(double level) => IsTransformed ? Math.Pow(level / Start, Power - 1) : 1;

    public bool HasReached(double level, double threshold) => Sign * (level - threshold) >= 0;
}
