using System.Globalization;
using System.Text;

namespace Wearline;

/// <summary>Numbers and lists as they read in a sentence, the same in every locale.</summary>
internal static class Words
{
    /// <summary>Rounded to significant digits, with an exponent only where plain digits would be hard to read.</summary>
    public static string Number(double value, int digits = 4)
    {
        if (!double.IsFinite(value) || value == 0)
        {
            return double.IsNaN(value) ? "unknown" : value == 0 ? "0" : Exact(value);
        }

        int magnitude = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        if (magnitude is < -5 or > 11)
        {
            return value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
        }

        return Rounded(value, digits).ToString("0.####################", CultureInfo.InvariantCulture);
    }

    /// <summary>The number that <see cref="Number"/> shows.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The finite number that a text spells with a decimal point and no thousands mark; else null.</summary>
    public static double? AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exact(double value) =>
        double.IsInfinity(value) ? (value > 0 ? "inf" : "-inf") : value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A probability or share. It never rounds to 0 % or 100 % unless it is exactly that.</summary>
    public static string Percent(double fraction, int digits = 3) => fraction switch
    {
        > 0 and < 1e-5 => "<0.001 %",
        > 0.999 and < 1 => ">99.9 %",
        _ => $"{Number(100 * fraction, fraction is > 0.99 and < 1 ? 3 : digits)} %",
    };

    /// <summary>"1 unit", "15 units".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        $"{count.ToString(CultureInfo.InvariantCulture)} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>"a, b and c", or "a, b, c and 7 more" past <paramref name="most"/> items.</summary>
    public static string List(IEnumerable<string> items, int most = 8, string last = "and")
    {
        List<string> all = [.. items];
        if (all.Count > most)
        {
            return $"{string.Join(", ", all.Take(most))} {last} {all.Count - most} more";
        }

        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";
    }

    /// <summary>The word for an enum value in expressions, options and JSON: LogLinear is log-linear.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => Hyphenated(value.ToString());

    /// <summary>A name in Pascal case as lower-case words with hyphens.</summary>
    public static string Hyphenated(string name)
    {
        var word = new StringBuilder();
        foreach (char letter in name)
        {
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }

    /// <summary>The enum value that a word names; an error lists the choices for <paramref name="name"/>.</summary>
    public static T Parse<T>(string word, string name)
        where T : struct, Enum
    {
        string bare = word.Replace("-", "", StringComparison.Ordinal);
        foreach (T value in Enum.GetValues<T>().Where(value => value.ToString().Equals(bare, StringComparison.OrdinalIgnoreCase)))
        {
            return value;
        }

        throw new InputException($"{name} must be {List(Enum.GetValues<T>().Select(Of), 20, "or")}; got '{word}'.");
    }

    /// <summary>A text of at most so many characters, which is never cut inside one.</summary>
    public static string Shortened(string text, int most) =>
        text.Length <= most ? text : text[..(most - (char.IsHighSurrogate(text[most - 4]) ? 4 : 3))] + "...";
}
