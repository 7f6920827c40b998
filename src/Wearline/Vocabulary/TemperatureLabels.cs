using System.Text.RegularExpressions;

namespace Wearline.Degradation;

internal enum TemperatureScale
{
    Celsius,
    Kelvin,

    /// <summary>Fahrenheit, or not stated.</summary>
    Other,
}

/// <summary>What the name of a stress says about its unit of measure, be it a file's header or a caller's own name.</summary>
internal static partial class TemperatureLabels
{
    /// <summary>Celsius for "Oven (°C)" or "temp_c"; null for "load" or "attempts", which are no temperatures.</summary>
    public static TemperatureScale? ScaleOf(string label)
    {
        string words = $" {WordBreak().Replace(label, " ").ToLowerInvariant()} ";
        bool Says(params string[] phrases) => phrases.Any(phrase => words.Contains($" {phrase} ", StringComparison.Ordinal));
        bool Shows(params string[] symbols) => symbols.Any(symbol => label.Contains(symbol, StringComparison.OrdinalIgnoreCase));
        if (Says("kelvin", "kelvins") || Shows("(k)", "[k]"))
        {
            return TemperatureScale.Kelvin;
        }

        if (Says("celsius", "degc", "deg c", "temp c", "temperature c") || Shows("°c", "(c)", "[c]"))
        {
            return TemperatureScale.Celsius;
        }

        return Says("temp", "temperature", "temperatur", "température", "fahrenheit") ? TemperatureScale.Other : null;
    }

    // Whatever is not a letter, and the hump in "OvenTemp".
    [GeneratedRegex(@"\P{L}+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();
}
