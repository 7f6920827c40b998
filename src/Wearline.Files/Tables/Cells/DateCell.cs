namespace Wearline.Files;

/// <summary>A cell read as a date: its three numbers as written, and their order where the cell itself fixes it.</summary>
/// <param name="First">The first number.</param>
/// <param name="Second">The second.</param>
/// <param name="Third">The third.</param>
/// <param name="Order">Null for a date such as 01/02/2024, which its column must settle.</param>
/// <param name="Fraction">The time of day as a share of a day, in universal time if the cell gives its zone.</param>
internal readonly record struct DateCell(int First, int Second, int Third, DateOrder? Order, double Fraction)
{
    private const int Longest = 64;

    // English, French and German. Letters outside ASCII are left out here as in the cells, so "février" is "fvrier".
    private static readonly WordSet[] Months = Array.ConvertAll(
        [
            "jan|january|janv|janvier|januar", "feb|february|fev|fv|fevr|fvr|fevrier|fvrier|februar", "mar|march|mars|mrz|mr",
            "apr|april|avr|avril", "may|mai", "jun|june|juin|juni", "jul|july|juil|juill|juillet|juli", "aug|august|aout|aot",
            "sep|sept|september|septembre", "oct|october|octobre|okt|oktober", "nov|november|novembre",
            "dec|december|decembre|dc|dcembre|dez|dezember",
        ],
        (string words) => new WordSet(words));

    private static readonly WordSet Fillers = new(
        "t|st|nd|rd|th|er|of|at|le|mon|tue|wed|thu|fri|sat|sun|monday|tuesday|wednesday|thursday|friday|saturday|sunday|"
        + "lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche");

    private static readonly WordSet Universal = new("z|utc|gmt");

    /// <summary>Whether the year has two digits, and so could also stand first.</summary>
    public bool HasShortYear => First < 100 && Third < 100;

    /// <summary>
    /// The days since 1 January of the year 1, as <see cref="DateOnly.DayNumber"/> counts them; null if there is no such day.
    /// </summary>
    public double? Day(DateOrder order)
    {
        (int year, int month, int day) = (Order ?? order) switch
        {
            DateOrder.DayFirst => (Third, Second, First),
            DateOrder.MonthFirst => (Third, First, Second),
            _ => (First, Second, Third),
        };

        // The POSIX rule for two-digit years.
        year += year >= 100 ? 0 : year >= 69 ? 1900 : 2000;
        return year is >= 1700 and <= 2300 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber + Fraction
            : null;
    }

    /// <summary>From a number such as 20240131.</summary>
    public static DateCell FromDigits(int digits) => new(digits / 10_000, digits / 100 % 100, digits % 100, DateOrder.YearFirst, 0);

    public static bool TryParse(ReadOnlySpan<byte> cell, out DateCell date)
    {
        if (IsPlainIso(cell, out date))
        {
            return true;
        }

        date = default;
        if (cell.Length is < 5 or > Longest || cell[0] == ',' || cell[^1] == ','
            || !cell.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            return false;
        }

        int colon = cell.IndexOf((byte)':');
        int clock = colon < 0 ? cell.Length : cell[..colon].LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
        if ((colon < 0 ? 0 : TimeOfDay(cell[clock..])) is not double fraction || Calendar(cell[..clock]) is not DateCell found)
        {
            return false;
        }

        date = found with { Fraction = fraction };
        return (date.Day(DateOrder.DayFirst) ?? date.Day(DateOrder.MonthFirst) ?? date.Day(DateOrder.YearFirst)) is not null;
    }

    // 2024-01-31 is what most large files hold, and needs none of the search below.
    private static bool IsPlainIso(ReadOnlySpan<byte> cell, out DateCell date)
    {
        date = default;
        if (cell is not [>= (byte)'1', _, _, _, (byte)'-', _, _, (byte)'-', _, _])
        {
            return false;
        }

        int digits = 0;
        foreach (int at in (ReadOnlySpan<int>)[0, 1, 2, 3, 5, 6, 8, 9])
        {
            if (!char.IsAsciiDigit((char)cell[at]))
            {
                return false;
            }

            digits = (10 * digits) + cell[at] - '0';
        }

        date = FromDigits(digits);
        return date.Day(DateOrder.YearFirst) is not null;
    }

    private static DateCell? Calendar(ReadOnlySpan<byte> text)
    {
        Span<int> numbers = stackalloc int[3];
        Span<char> word = stackalloc char[text.Length];
        (int count, int month, bool monthLeads) = (0, 0, false);
        ReadOnlySpan<byte> figures =
            text[Math.Max(0, text.IndexOfAnyInRange((byte)'0', (byte)'9'))..(text.LastIndexOfAnyInRange((byte)'0', (byte)'9') + 1)];
        while (!(text = text.TrimStart(" -/.,"u8)).IsEmpty)
        {
            if (Digits(ref text, 4) is int number)
            {
                if (count == 3)
                {
                    return null;
                }

                numbers[count++] = number;
            }
            else if (word[..Word(ref text, word)] is var name && month == 0 && MonthOf(name) is var named and > 0)
            {
                (month, monthLeads) = (named, count == 0);
            }
            else if (!Fillers.Contains(name))
            {
                return null;
            }
        }

        (int a, int b, int c) = (numbers[0], numbers[1], numbers[2]);
        return (count, month) switch
        {
            // Neither 1,10,12 nor 1.2.3 is a date.
            (_, 0) when figures.ContainsAny(", "u8) || (count == 3 && a < 100 && figures is [.., < (byte)'0', _]) => null,
            (3, 0) => new DateCell(a, b, c, a > 99 ? DateOrder.YearFirst : null, 0),
            (2, 0) when a > 99 || b > 99 => new DateCell(Math.Max(a, b), Math.Min(a, b), 1, DateOrder.YearFirst, 0),
            (2, > 0) => new DateCell(a, month, b, a > 99 ? DateOrder.YearFirst : DateOrder.DayFirst, 0),
            (1, > 0) when a > 99 || monthLeads => new DateCell(a, month, 1, DateOrder.YearFirst, 0),
            _ => null,
        };
    }

    /// <summary>14:05, 14:05:30.25 or 2:05 PM, with Z or an offset such as +02:00, as a share of a day.</summary>
    public static double? TimeOfDay(ReadOnlySpan<byte> text)
    {
        if (text.Length > Longest || Digits(ref text, 2) is not int hours || !Take(ref text, ':') || Digits(ref text, 2) is not int minutes)
        {
            return null;
        }

        double seconds = Take(ref text, ':') ? Digits(ref text, 2) ?? double.NaN : 0;
        bool hasDecimals = Take(ref text, '.') || Take(ref text, ',');
        for (double place = 0.1; hasDecimals && text is [>= (byte)'0' and <= (byte)'9', ..]; place /= 10)
        {
            seconds += place * (text[0] - '0');
            text = text[1..];
        }

        text = text.TrimStart((byte)' ');
        Span<char> word = stackalloc char[text.Length];
        word = word[..Word(ref text, word)];
        bool twelveHours = word is "am" or "pm" && hours <= 12;
        hours = twelveHours ? (hours % 12) + (word is "pm" ? 12 : 0) : hours;
        bool valid = hours <= 24 && minutes < 60 && seconds < 61 && (word.IsEmpty || twelveHours || Universal.Contains(word));
        return valid ? ((3600 * hours) + (60 * (minutes - ZoneMinutes(text.TrimStart((byte)' ')))) + seconds) / 86400 : null;
    }

    private static int? ZoneMinutes(ReadOnlySpan<byte> text)
    {
        int sign = Take(ref text, '+') ? 1 : Take(ref text, '-') ? -1 : 0;
        int? hours = sign == 0 ? 0 : Digits(ref text, 4);
        int? minutes = Take(ref text, ':')
            ? (60 * hours) + Digits(ref text, 2)
            : hours > 14 ? (60 * (hours / 100)) + (hours % 100) : 60 * hours;
        return text.IsEmpty ? sign * minutes : null;
    }

    private static int MonthOf(ReadOnlySpan<char> word)
    {
        int month = Months.Length;
        while (month > 0 && !Months[month - 1].Contains(word))
        {
            month--;
        }

        return month;
    }

    private static bool Take(ref ReadOnlySpan<byte> text, char letter)
    {
        bool found = text.StartsWith((byte)letter);
        text = found ? text[1..] : text;
        return found;
    }

    private static int? Digits(ref ReadOnlySpan<byte> text, int most)
    {
        (int length, int value) = (0, 0);
        for (; length < text.Length && length <= most && char.IsAsciiDigit((char)text[length]); length++)
        {
            value = (10 * value) + (text[length] - '0');
        }

        bool found = length > 0 && length <= most;
        text = found ? text[length..] : text;
        return found ? value : null;
    }

    private static int Word(ref ReadOnlySpan<byte> text, scoped Span<char> buffer)
    {
        int length = 0;
        for (; !text.IsEmpty && (text[0] >= 0x80 || char.IsAsciiLetter((char)text[0])); text = text[1..])
        {
            if (text[0] < 0x80)
            {
                buffer[length++] = char.ToLowerInvariant((char)text[0]);
            }
        }

        return length;
    }
}
