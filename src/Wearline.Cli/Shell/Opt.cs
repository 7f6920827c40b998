using System.CommandLine.Parsing;

namespace Wearline.Cli;

/// <summary>Options with strict parsing. The library's own would take "NaN", and read "1,5" as fifteen.</summary>
internal static class Opt
{
    public const int UsualSeed = 1;

    public static Argument<string> File(string description) => new("FILE") { Description = $"{description} '-' is standard input." };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string value, string description, bool required = false) =>
        Parsed<string?>(name, value, description, text => text, required);

    public static Option<double?> Number(string name, string value, string description, bool required = false) =>
        Parsed<double?>(name, value, description, text => ParseNumber(text, name), required);

    public static Option<int?> Whole(string name, string value, string description, bool required = false) => Parsed<int?>(
        name,
        value,
        description,
        text => ParseNumber(text, name) is var number && number == (int)number
            ? (int)number
            : throw new InputException($"{name} must be a whole number up to {int.MaxValue}; got '{text}'."),
        required);

    /// <summary>--seed, which <see cref="Invocation.Seed"/> reads; <paramref name="drawn"/> names what depends on it.</summary>
    public static Option<int?> Seed(string drawn = "simulation") =>
        Whole("--seed", "K", $"The same seed gives the same {drawn} (default {UsualSeed}).");

    /// <summary>Numbers with commas between them. An item FROM:TO:STEP stands for a whole run.</summary>
    public static Option<double[]?> Numbers(string name, string value, string description, bool required = false) =>
        Parsed<double[]?>(name, value, description, text => [.. text.Split(',').SelectMany(item => ParseRun(item, name))], required);

    /// <summary>Words with commas between them; the option may also be repeated.</summary>
    public static Option<string[]> List(string name, string value, string description) => new(name)
    {
        Description = description,
        HelpName = value,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => [.. result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries))],
    };

    /// <summary>One of an enum's values, by its word.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Parsed<T?>(name, string.Join('|', Enum.GetValues<T>().Select(Words.Of)), description, text => Words.Parse<T>(text, name), false);

    public static double ParseNumber(string text, string name) =>
        Words.AsNumber(text) ?? throw new InputException(name == ThresholdOption.Name && ThresholdOption.IsLaw(text)
            ? $"This command takes a number as {name}, not a law. A law works in 'life', 'predict', 'policy' and 'threshold'."
            : $"{name} needs a number such as 1500 or 2.5, with a decimal point and no thousands mark; got '{text}'.");

    /// <summary>Splits NAME=VALUE.</summary>
    public static (string Name, string Value) ParsePair(string text, string name) => text.LastIndexOf('=') is var at and > 0
        ? (text[..at].Trim(), text[(at + 1)..].Trim())
        : throw new InputException($"{name} takes NAME=VALUE; got '{text}'.");

    private static IEnumerable<double> ParseRun(string item, string name)
    {
        double[] parts = Array.ConvertAll(item.Split(':'), part => ParseNumber(part, name));
        if (parts is not [double from, double to, double step])
        {
            return parts.Length == 1 ? parts : throw new InputException($"{name}: write a run as FROM:TO:STEP; got '{item}'.");
        }

        double count = Math.Floor(((to - from) / step) + 1e-9) + 1;
        Require.That(count is >= 1 and <= 1e6, count, $"The number of values in the run {item} of {name}", "from 1 to a million");
        return Enumerable.Range(0, (int)count).Select(i => ParseNumber(Words.Number(from + (i * step), 15), name));
    }

    /// <summary>An option with a parser of its own, which reports a fault as an <see cref="InputException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string value, string description, Func<string, T> parse, bool required)
    {
        T? Parse(ArgumentResult result)
        {
            try
            {
                return parse(result.Tokens[^1].Value);
            }
            catch (InputException error)
            {
                result.AddError(error.Message);
                return default;
            }
        }

        return new Option<T>(name)
        {
            Description = description,
            HelpName = value,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parse,
            Required = required
        };
    }
}
