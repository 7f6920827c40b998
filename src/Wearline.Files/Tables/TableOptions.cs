namespace Wearline.Files;

/// <summary>The mark between a number's whole part and its decimals.</summary>
public enum DecimalMark
{
    /// <summary>1.500 is one and a half, and 1,500 is fifteen hundred.</summary>
    Point,

    /// <summary>1,500 is one and a half, and 1.500 is fifteen hundred.</summary>
    Comma,
}

/// <summary>The order of the parts of a date such as 01/02/03.</summary>
public enum DateOrder
{
    /// <summary>1 February 2003.</summary>
    DayFirst,

    /// <summary>2 January 2003.</summary>
    MonthFirst,

    /// <summary>3 February 2001.</summary>
    YearFirst,
}

/// <summary>How to open a table. Whatever is left null is worked out from the file, or asked about where the file cannot tell.</summary>
public record TableOptions
{
    /// <summary>The sheet of a workbook, by name or by position from 1; by default the first that holds a table.</summary>
    public string? Sheet { get; init; }

    /// <summary>The character between the cells of a text file. A space stands for any run of blanks.</summary>
    public char? Separator { get; init; }

    /// <summary>The encoding of a text file that is not Unicode or Windows-1252, such as "windows-1251" or "shift_jis".</summary>
    public string? Encoding { get; init; }

    /// <summary>Settles numbers such as 1,500.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Settles dates such as 01/02/2024.</summary>
    public DateOrder? DateOrder { get; init; }
}
