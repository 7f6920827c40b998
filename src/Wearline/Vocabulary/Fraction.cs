using System.Globalization;

namespace Wearline;

/// <summary>A measure in parts of an inch, such as 11/32 or 1 1/2.</summary>
internal static class Fraction
{
    /// <summary>Null for any other text. The parts must be halves, quarters and so on, since 3/7 or 06/16 is more likely a date.</summary>
    public static double? Parse(ReadOnlySpan<char> text)
    {
        int slash = text.IndexOf('/');
        if (slash < 1 || Whole(text[(slash + 1)..]) is not ((2 or 4 or 8 or 16 or 32 or 64 or 128) and int parts))
        {
            return null;
        }

        int gap = text[..slash].IndexOfAny(' ', '-');
        return (gap < 0 ? 0 : Whole(text[..gap])) + (Whole(text[(gap + 1)..slash]) / (double)parts);
    }

    private static int? Whole(ReadOnlySpan<char> digits) =>
        digits is not ['0', _, ..] && digits.Length <= 3
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int whole)
            ? whole
            : null;
}
