namespace Wearline.Files;

/// <summary>Dates that are written as a month and a year in one number, as 624 for June 2024 in the National Bridge Inventory.</summary>
internal static class MonthCodes
{
    /// <summary>Two digits from this on are years of the last century.</summary>
    private const int FirstOldYear = 69;

    /// <summary>The middle of each month as a year with a fraction; null for any other column.</summary>
    public static double[]? Years(Column column)
    {
        if (!column.IsNumeric || !column.HeaderWords.Intersect(["date", "mmyy", "yymm"]).Any())
        {
            return null;
        }

        double[] numbers = column.Numbers();
        if (!Array.TrueForAll(numbers, number => double.IsInteger(number) && number is > 0 and < 10_000)
            || (Array.TrueForAll(numbers, DateColumn.IsYear) && !IsYearFirst(column)))
        {
            return null;
        }

        (int High, int Low)[] codes = Array.ConvertAll(numbers, number => Math.DivRem((int)number, 100));
        bool monthFirst = Array.TrueForAll(codes, code => code.High is >= 1 and <= 12);
        bool yearFirst = Array.TrueForAll(codes, code => code.Low is >= 1 and <= 12);
        if (monthFirst && yearFirst && column.Table.Options.DateOrder is null && !column.HeaderWords.Intersect(["mmyy", "yymm"]).Any())
        {
            throw new InputException(
                $"{column.Place(0)}: '{column.Text(0)}' can be a month and a year in either order. Give {OptionId.DateOrder} month-first "
                + "or year-first.");
        }

        static double Year(int year, int month) => year + (year < FirstOldYear ? 2000 : 1900) + ((month - 0.5) / 12);
        return yearFirst && (!monthFirst || IsYearFirst(column)) ? Array.ConvertAll(codes, code => Year(code.High, code.Low))
            : monthFirst ? Array.ConvertAll(codes, code => Year(code.Low, code.High))
            : null;
    }

    private static bool IsYearFirst(Column column) =>
        column.Table.Options.DateOrder == DateOrder.YearFirst || column.HeaderWords.Contains("yymm");
}
