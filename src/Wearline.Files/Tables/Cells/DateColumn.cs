using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>
/// Reads a column as dates. Whether the day or the month comes first is decided from the column, then the table, or else asked.
/// </summary>
internal static class DateColumn
{
    private static readonly int SerialZero = new DateOnly(1899, 12, 30).DayNumber;
    private static readonly int UnixZero = new DateOnly(1970, 1, 1).DayNumber;

    public static double[] Read(Column column)
    {
        if (column.IsNumeric)
        {
            return FromNumbers(column);
        }

        DateOrder? order = null;
        double[] days = new double[column.RowCount];
        bool shortYears = false;
        for (int row = 0; row < days.Length; row++)
        {
            if (!DateCell.TryParse(column.Bytes(row), out DateCell date))
            {
                days[row] = CellText.IsMissingFigure(column.Bytes(row)) ? double.NaN : throw NotADate(column, row, "");
                continue;
            }

            DateOrder used = date.Order ?? (order ??= column.Table.Options.DateOrder ?? Decide(column));
            days[row] = date.Day(used) ?? throw NotADate(column, row, $" when read {Words.Of(used)}");
            shortYears |= date.HasShortYear;
        }

        if (order is DateOrder decided)
        {
            RefuseHalfConverted(column);
            column.Table.AddNote(new Note(NoteKind.DateOrder, $"The dates in {column.Title} were read {Words.Of(decided)}."));
        }

        if (shortYears)
        {
            column.Table.AddNote(new Note(NoteKind.DateOrder, "Years of two digits were taken to lie between 1969 and 2068."));
        }

        return days;
    }

    /// <summary>The start of a calendar year, to within a day, such that years are exactly 365.25 days apart.</summary>
    public static double DayOfYear(double year) => new DateOnly(2000, 1, 1).DayNumber + 0.75 + (365.25 * (year - 2000));

    /// <summary>The inverse of <see cref="DayOfYear"/>.</summary>
    public static double YearOf(double day) => 2000 + ((day - DayOfYear(2000)) / 365.25);

    /// <summary>The order that is given, or the only one that the column's own dates allow; else null.</summary>
    public static DateOrder? ProvedOrder(Column column) => column.Table.Options.DateOrder
        ?? (Enum.GetValues<DateOrder>().Except(RuledOut(column).Keys).ToArray() is [DateOrder only] ? only : null);

    public static bool IsYear(double value) => value is >= 1800 and <= 2200;

    private static InputException NotADate(Column column, int row, string how) =>
        new($"{column.Place(row)}: {CellText.Quote(column.Text(row))} is not a date{how}. Correct it; a form such as 2024-01-31 "
            + "is safest.");

    private static IEnumerable<(int Row, DateCell Date)> OpenDates(Column column)
    {
        foreach (int row in column.Rows)
        {
            if (DateCell.TryParse(column.Bytes(row), out DateCell date) && date.Order is null)
            {
                yield return (row, date);
            }
        }
    }

    // For each order that some cell of the column rules out, the first such row.
    private static Dictionary<DateOrder, int> RuledOut(Column column)
    {
        DateOrder[] orders = Enum.GetValues<DateOrder>();
        Dictionary<DateOrder, int> ruledOut = [];
        foreach ((int row, DateCell date) in OpenDates(column))
        {
            // A year of two digits stands first only with dashes, as in 24-01-31, or where nothing else fits.
            bool mayLead = column.Bytes(row).Contains((byte)'-') || date.First > 31;
            foreach (DateOrder order in orders)
            {
                if (date.Day(order) is null || (order == DateOrder.YearFirst && !mayLead))
                {
                    ruledOut.TryAdd(order, row);
                }
            }
        }

        return ruledOut;
    }

    private static DateOrder Decide(Column column)
    {
        Dictionary<DateOrder, int> ruledOut = RuledOut(column);
        DateOrder[] possible = [.. Enum.GetValues<DateOrder>().Where(order => !ruledOut.ContainsKey(order))];
        if (possible.Length == 0)
        {
            (int monthFirst, int dayFirst) = (ruledOut[DateOrder.DayFirst], ruledOut[DateOrder.MonthFirst]);
            throw new InputException(
                $"{column.Place(monthFirst)}: {CellText.Quote(column.Text(monthFirst))} cannot have its day first, and "
                + $"{CellText.Quote(column.Text(dayFirst))} ({column.Cell(dayFirst)}) cannot have its month first. Write all dates "
                + "in one way.");
        }

        int doubtful = possible.Length == 1
            ? -1
            : OpenDates(column).Where(open => possible.Any(order => open.Date.Day(order) != open.Date.Day(possible[0])))
                .Select(open => open.Row).FirstOrDefault(-1);
        if (doubtful < 0)
        {
            return possible[0];
        }

        IEnumerable<DateOrder> excluded =
            column.Table.Columns.Where(other => other != column && other.IsDate).SelectMany(other => RuledOut(other).Keys);
        return possible.Except(excluded).ToArray() is [DateOrder only] ? only : throw Question(column, doubtful, possible);
    }

    private static InputException Question(Column column, int row, DateOrder[] possible)
    {
        _ = DateCell.TryParse(column.Bytes(row), out DateCell date);
        IEnumerable<string> choices = possible.Select(
            order => $"{OptionId.DateOrder} {Words.Of(order)} for {Timeline.LongDate(Timeline.DateOf(date.Day(order)!.Value)!.Value)}");
        return new InputException(
            $"{column.Place(row)}: {CellText.Quote(column.Text(row))} can be read in more than one way, and no other date settles it. "
            + $"Give {Words.List(choices, last: "or")}.");
    }

    // A spreadsheet that expects the other order turns 03/04 into the wrong date, and leaves 25/04 as text.
    private static void RefuseHalfConverted(Column column)
    {
        int[] typed = [.. column.Rows.Where(column.IsTyped)];
        bool CouldBeSwapped(int row) => DateCell.TryParse(column.Bytes(row), out DateCell date) && date.Third <= 12;
        if (typed.Length > 1 && column.Table.Options.DateOrder is null && typed.All(CouldBeSwapped)
            && OpenDates(column).All(open => Math.Max(open.Date.First, open.Date.Second) > 12))
        {
            throw new InputException(
                $"{column.Place(typed[0])}: dates up to the 12th of a month are stored as dates, and later ones as text, so the "
                + "spreadsheet has probably swapped day and month in the former. Import them again or, if they are right, give "
                + $"{OptionId.DateOrder}.");
        }
    }

    private static double[] FromNumbers(Column column)
    {
        (string Name, Func<double, double?> Day)[] forms =
        [
            ("calendar years", value => IsYear(value) ? DayOfYear(value) : null),
            ("a spreadsheet's serial days, counted from 1900", value => value is >= 10_000 and < 80_000 ? SerialZero + value : null),
            ("YYYYMMDD", value => value is > 17e6 and < 23e6 && value == (int)value
                ? DateCell.FromDigits((int)value).Day(DateOrder.YearFirst)
                : null),
            ("seconds since 1970", value => value is >= 1e8 and < 5e9 ? UnixZero + (value / 86400) : null),
            ("milliseconds since 1970", value => value is >= 1e11 and < 5e12 ? UnixZero + (value / 86_400_000) : null),
        ];
        double[] values = column.Numbers();
        (string name, Func<double, double?> day) = forms.MaxBy(form => column.SampleRows.Count(row => form.Day(values[row]) is not null));
        double[] days = [.. values.Select((value, row) => double.IsNaN(value) ? value : day(value) ?? throw NotADate(column, row, ""))];
        column.Table.AddNote(new Note(NoteKind.DateOrder, $"The numbers in {column.Title} were read as {name}."));
        return days;
    }
}
