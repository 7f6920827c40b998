using System.Globalization;
using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Models;

namespace Wearline.Cli;

/// <summary>Strict parsing of the values of options. System.CommandLine's own would take "NaN", and read "1,5" as fifteen.</summary>
internal static class OptionText
{
    public static double Number(string text, string name)
    {
        if ((Words.AsNumber(text) ?? Fraction.Parse(text)) is double number)
        {
            return number;
        }

        throw new InputException(name == "--threshold" && IsExpression(text)
            ? $"This command takes a number as {name}, not a law. A law works in 'life', 'predict', 'policy' and 'threshold'."
            : $"{name} needs a number such as 1500 or 2.5, with a decimal point and no thousands mark; got '{text}'.");
    }

    /// <summary>The text, if it can only be the name of a column: it is not a number, a mistyped one or a law.</summary>
    public static string? ColumnIn(string? text)
    {
        bool IsLaw(string name) => ModelCatalog.Examples.Any(example => example.StartsWith(name + "(", StringComparison.Ordinal));
        return text is null || !text.Any(char.IsLetter) || char.IsAsciiDigit(text.TrimStart(' ', '-', '+', '.')[0])
            || text.TrimStart('-', '+').ToUpperInvariant() is "NAN" or "INF" or "INFINITY"
            || (IsExpression(text) && (text.Contains('=', StringComparison.Ordinal) || IsLaw(text.Split('(')[0].Trim())))
            ? null
            : text;
    }

    /// <summary>A date as 2026-12-20, or "today". Nothing else reads the clock.</summary>
    public static DateOnly Date(string text, string name)
    {
        if (text.Equals("today", StringComparison.OrdinalIgnoreCase))
        {
            return DateOnly.FromDateTime(DateTime.Now);
        }

        return DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw new InputException($"{name} needs a date such as 2026-12-20, with the year first, or 'today'; got '{text}'.");
    }

    public static int Whole(string text, string name)
    {
        double number = Number(text, name);
        return number == (int)number
            ? (int)number
            : throw new InputException($"{name} must be a whole number up to {int.MaxValue}; got '{text}'.");
    }

    public static double[] Numbers(string text, string name) => [.. text.Split(',').SelectMany(item => Run(item, name))];

    /// <summary>Splits NAME=VALUE.</summary>
    public static (string Name, string Value) Pair(string text, string name)
    {
        int equals = text.LastIndexOf('=');
        return equals > 0
            ? (text[..equals].Trim(), text[(equals + 1)..].Trim())
            : throw new InputException($"{name} takes NAME=VALUE; got '{text}'.");
    }

    /// <summary>A number, or the expression of a distribution.</summary>
    public static ThresholdInput Level(string text, string name) => IsExpression(text)
        ? (ThresholdInput)ModelCatalog.Create<Lifetime>(ExpressionParser.Parse(text), $"a law for {name}")
        : (ThresholdInput)Number(text, name);

    /// <summary>COLUMN or COLUMN:LINK.</summary>
    public static StressFactor Stress(string text)
    {
        int colon = text.LastIndexOf(':');
        return colon > 0
            ? new StressFactor(text[..colon], Words.Parse<StressLink>(text[(colon + 1)..], "The link of --stress"))
            : new StressFactor(text);
    }

    /// <summary>NAME=VALUE, or NAME=VALUE/VALUE@AGE for one that changes.</summary>
    public static Condition Use(string text)
    {
        (string name, string profile) = Pair(text, "--use");
        if (name == PresenceReader.State && profile is [var first, ..] && char.IsLetter(first))
        {
            // A state that is named by a word has a chance of 1.
            return new Condition(profile, 1);
        }

        double[][] steps = [.. profile.Split('/').Select(step => Array.ConvertAll(step.Split('@'), part => Number(part, "--use")))];
        return new Condition(name, [.. steps.Select(step => step[0])], [.. steps.SelectMany(step => step.Skip(1))]);
    }

    public static char? Separator(string? word) => word?.ToLowerInvariant() switch
    {
        null => null,
        "comma" => ',',
        "semicolon" => ';',
        "tab" or "\\t" => '\t',
        "pipe" => '|',
        "space" => ' ',
        "none" => '\n',
        [char mark] => mark,
        _ => throw new InputException($"--separator must be comma, semicolon, tab, pipe, space, none or one character; got '{word}'."),
    };

    private static bool IsExpression(string text) => text.Contains('(', StringComparison.Ordinal);

    private static IEnumerable<double> Run(string item, string name)
    {
        double[] parts = Array.ConvertAll(item.Split(':'), part => Number(part, name));
        if (parts is not [double from, double to, double step])
        {
            return parts.Length == 1 ? parts : throw new InputException($"{name}: write a run as FROM:TO:STEP; got '{item}'.");
        }

        // The slack keeps an end that rounding would lose, and 15 digits make 0.1 + 0.2 the 0.3 that was meant.
        double count = Math.Floor(((to - from) / step) + 1e-9) + 1;
        Require.That(count is >= 1 and <= 1e6, count, $"The number of values in the run {item} of {name}", "from 1 to a million");
        return Enumerable.Range(0, (int)count).Select(i => Number(Words.Number(from + (i * step), 15), name));
    }
}
