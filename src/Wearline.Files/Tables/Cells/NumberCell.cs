using System.Globalization;
using System.Text;

namespace Wearline.Files;

/// <summary>What the spelling of a number shows. A column's is the union of its cells'.</summary>
[Flags]
internal enum Spelling
{
    None = 0,

    /// <summary>The decimal mark must be a point, as in 0.5 or 1,234,567.</summary>
    Point = 1,

    /// <summary>The decimal mark must be a comma.</summary>
    Comma = 2,

    /// <summary>As in 1.500, where the point could mark thousands.</summary>
    DoubtfulPoint = 4,

    /// <summary>As in 1,500.</summary>
    DoubtfulComma = 8,

    /// <summary>As in &lt;0.5.</summary>
    BelowLimit = 16,

    /// <summary>As in 12 mm or 5%.</summary>
    WithUnit = 32,

    /// <summary>As in 7.62 (U), where the letter stands for a method of measurement.</summary>
    Marked = 64,
}

/// <summary>A cell read as a number. A doubtful mark is taken as the decimal one; the other reading is a thousand times as much.</summary>
internal readonly record struct NumberCell(double Value, Spelling Spelling, string? Unit = null)
{
    private const int Longest = 400;

    /// <summary>Units of measure that may follow a number, or fill a row under the header.</summary>
    public static WordSet Units { get; } = new(
        "%|pct|ppm|mm|cm|m|km|µm|μm|um|nm|micron|microns|in|inch|inches|\"|mil|mils|thou|ft|mi|miles|s|sec|ms|min|h|hr|hrs|hour|hours|"
        + "heure|heures|d|day|days|j|jour|jours|week|weeks|month|months|mois|yr|yrs|year|years|an|ans|cycle|cycles|°|°C|°F|degC|C|K|"
        + "mg|g|kg|N|kN|Pa|kPa|MPa|bar|psi|V|mV|kV|A|mA|Ah|mAh|W|kW|kWh|ohm|ohms|Ω|dB|Hz|rpm|mm/s");

    public static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool TryParse(ReadOnlySpan<byte> cell, out NumberCell number) =>
        TryPlain(cell, out number) || TryStyled(cell, out number);

    // Digits with at most one point: nearly every cell of a large file. Up to 15 digits, one division is exact (Clinger 1990).
    private static bool TryPlain(ReadOnlySpan<byte> cell, out NumberCell number)
    {
        number = default;
        ReadOnlySpan<byte> digits = cell is [(byte)'-', .. var unsigned] ? unsigned : cell;
        (long mantissa, int point) = (0, -1);
        for (int i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit((char)digits[i]))
            {
                mantissa = unchecked((10 * mantissa) + (digits[i] - '0'));
            }
            else if (digits[i] == '.' && point < 0)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        (int count, int decimals) = point < 0 ? (digits.Length, 0) : (digits.Length - 1, digits.Length - 1 - point);
        if (count is 0 or > 300)
        {
            return false;
        }

        double size = count <= 15
            ? mantissa / PowersOfTen[decimals]
            : double.Parse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);
        bool doubtful = decimals == 3 && point is >= 1 and <= 3 && digits[0] != '0';
        Spelling spelling = point < 0 ? Spelling.None : doubtful ? Spelling.DoubtfulPoint : Spelling.Point;
        number = new(digits.Length < cell.Length ? -size : size, spelling);
        return true;
    }

    private static bool TryStyled(ReadOnlySpan<byte> cell, out NumberCell number)
    {
        number = default;
        if (cell.Length is 0 or > Longest || char.IsAsciiLetter((char)cell[0]))
        {
            return false;
        }

        Span<char> text = stackalloc char[cell.Length];
        text = text[..Encoding.UTF8.GetChars(cell, text)];
        foreach (ref char letter in text)
        {
            letter = Plain(letter);
        }

        Spelling spelling = text[0] is '<' or '≤' ? Spelling.BelowLimit : Spelling.None;
        text = spelling == Spelling.None ? text : text[(text is ['<', '=', ..] ? 2 : 1)..].TrimStart(' ');
        if (text is [_, .., ')'] && text.LastIndexOf('(') is > 0 and var open && text[(open + 1)..^1] is [_] or [_, _] or [_, _, _]
            && !text[(open + 1)..^1].ContainsAnyExceptInRange('A', 'Z'))
        {
            text = text[..open].TrimEnd(' ');
            spelling |= Spelling.Marked;
        }

        int end = text.LastIndexOfAnyInRange('0', '9') + 1;
        ReadOnlySpan<char> suffix = text[end..];
        string? unit = Units.Find(suffix.TrimStart(' '));

        // 3A is a name, but 3 A is a current.
        if (end == 0 || (!suffix.IsEmpty && (unit is null || (suffix is [not 'h' and var only] && char.IsAsciiLetter(only)))))
        {
            return false;
        }

        bool parsed = TryDigits(text[..end], out double value, out Spelling marks);
        number = new(value, spelling | marks | (unit is null ? Spelling.None : Spelling.WithUnit), unit);
        return parsed;
    }

    private static char Plain(char letter) => letter switch
    {
        '\u2212' or '\u2013' => '-',
        '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019' => ' ',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        _ => letter,
    };

    private static bool TryDigits(Span<char> text, out double value, out Spelling marks)
    {
        (value, marks) = (0, Spelling.None);
        if (Fraction.Parse(text) is double fraction)
        {
            value = fraction;
            return true;
        }

        int start = text[0] is '+' or '-' ? 1 : 0;
        int end = text.IndexOfAny('e', 'E') is var exponent and >= 0 ? exponent : text.Length;
        Span<char> digits = text[start..end];
        int last = digits.LastIndexOfAny('.', ',');
        int mark = last >= 0 && digits.Count(digits[last]) == 1 ? last : -1;
        ReadOnlySpan<char> whole = mark < 0 ? digits : digits[..mark];
        int group = whole.IndexOfAnyExceptInRange('0', '9');
        if ((group >= 0 && !IsGrouped(whole, group)) || (mark >= 0 && digits[(mark + 1)..].ContainsAnyExceptInRange('0', '9')))
        {
            return false;
        }

        if (last >= 0)
        {
            bool doubtful = mark is >= 1 and <= 3 && group < 0 && digits.Length == mark + 4 && digits[0] != '0' && end == text.Length;
            bool point = (digits[last] == '.') == (mark >= 0);
            marks = doubtful ? (point ? Spelling.DoubtfulPoint : Spelling.DoubtfulComma) : point ? Spelling.Point : Spelling.Comma;
        }

        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (i < start || i >= start + whole.Length || char.IsAsciiDigit(text[i]))
            {
                text[length++] = mark >= 0 && i == start + mark ? '.' : text[i];
            }
        }

        return double.TryParse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    // One to three digits, then groups of three behind one and the same mark.
    private static bool IsGrouped(ReadOnlySpan<char> whole, int first)
    {
        if (first is 0 or > 3 || whole[0] == '0' || whole[first] is not ('.' or ',' or ' ') || (whole.Length - first) % 4 != 0)
        {
            return false;
        }

        for (int i = first; i < whole.Length; i++)
        {
            if ((i - first) % 4 == 0 ? whole[i] != whole[first] : !char.IsAsciiDigit(whole[i]))
            {
                return false;
            }
        }

        return true;
    }
}
