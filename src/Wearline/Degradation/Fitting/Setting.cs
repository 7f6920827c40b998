namespace Wearline.Degradation;

/// <summary>An option, and its value where a model may take some values and not others. Without a value it stands for any.</summary>
internal readonly record struct Setting(OptionId Option, string? Value = null)
{
    /// <summary>What any fit to readings can honour: where wear starts and goes, and each option at the value that adds nothing.</summary>
    public static IReadOnlyList<Setting> Plain { get; } =
    [
        OptionId.NewLevel,
        OptionId.Direction,
        new(OptionId.Stride, "1"),
        Of(OptionId.Trend, Trend.Linear),
        Of(OptionId.Transform, LevelTransform.None),
        Of(OptionId.StressActsOn, StressAction.Clock),
    ];

    public static implicit operator Setting(OptionId option) => new(option);

    public static Setting Of<T>(OptionId option, T value)
        where T : struct, Enum => new(option, Words.Of(value));

    public bool Covers(Setting given) => Option == given.Option && (Value is null || Value == given.Value);

    public override string ToString() => Value is null ? $"{Option}" : $"{Option} {Value}";
}
