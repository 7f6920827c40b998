using System.Globalization;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>The shipments and the periods of a warranty chart on one scale of time.</summary>
/// <param name="Starts">The place of each row.</param>
/// <param name="Ends">The place of each column, in even steps.</param>
/// <param name="Unit">What the places count.</param>
/// <param name="NameOf">The name of a place.</param>
internal sealed record WarrantyCalendar(double[] Starts, double[] Ends, string Unit, Func<double, string> NameOf)
{
    private const int ShortestMonth = 28;

    /// <summary>Whether the columns are ages, so that every row starts at 0.</summary>
    public bool HoldsAges { get; private init; }

    public double Step => Ends.Length > 1 ? Ends[1] - Ends[0] : 1;

    public static WarrantyCalendar Of(Table table, Column shipped, Column[] periods)
    {
        WarrantyCalendar calendar = Array.TrueForAll(periods, column => WarrantyChart.MonthIn(column.Header) >= 0)
            ? OfMonthNames(shipped, periods)
            : OfFigures(shipped, table.HeaderFigures(periods.Select(column => (column.Header, column.HasTypedHeader))));
        for (int k = 1; k < periods.Length; k++)
        {
            if (!(calendar.Step > 0) || Math.Abs(calendar.Ends[k] - calendar.Ends[k - 1] - calendar.Step) > 1e-6)
            {
                throw new InputException(
                    $"{table.Name}: the periods of a warranty chart must follow each other evenly, and '{periods[k].Header}' does not. "
                    + "Give every period a column, also one without returns.");
            }
        }

        return calendar;
    }

    public string NameAhead(int periods) => HoldsAges ? $"+{periods}" : NameOf(Ends[^1] + (periods * Step));

    private static WarrantyCalendar OfMonthNames(Column shipped, Column[] periods)
    {
        int MonthAt(int row) => WarrantyChart.MonthIn(shipped.Text(row)) is var month and >= 0 ? month : throw new InputException(
            $"{shipped.Place(row)}: the columns are names of months, so this must be one too. Or give all with their years.");
        double[] starts = Onward(shipped.Rows.Select(MonthAt), 0);
        double[] ends = Onward(periods.Select(column => WarrantyChart.MonthIn(column.Header)), (int)starts[0]);
        return new(starts, ends, "months", month => CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[(int)month % 12]);
    }

    // Months without years: each is the first of its name from the one before.
    private static double[] Onward(IEnumerable<int> months, int from)
    {
        List<double> places = [];
        foreach (int month in months)
        {
            from += (month - (from % 12) + 12) % 12;
            places.Add(from);
        }

        return [.. places];
    }

    private static WarrantyCalendar OfFigures(Column shipped, Column header)
    {
        if (header.IsNumeric)
        {
            // Numbered periods leave the cells before each shipment empty, and ages those after its present age.
            double[] numbers = header.Numbers();
            Column lastPeriod = shipped.Table.Columns.Last(column => Words.AsNumber(column.Header) is not null);
            bool holdsAges = !shipped.IsNumeric || (shipped.Rows.Any(lastPeriod.IsMissing) && !DateColumn.IsYear(numbers[0]));
            double[] starts = holdsAges ? new double[shipped.RowCount] : shipped.Numbers();
            return new(starts, numbers, DateColumn.IsYear(numbers[0]) ? "years" : "periods", Words.Exact) { HoldsAges = holdsAges };
        }

        (double[] shipments, double[] days) = (shipped.Dates(), header.Dates());
        if (days.Length > 1 && days[1] - days[0] < ShortestMonth)
        {
            return new(shipments, days, "days", day => Timeline.DateOf(day) is DateOnly date ? Timeline.IsoDate(date) : "");
        }

        static double MonthOf(double day) => Timeline.DateOf(day) is DateOnly date ? (12 * date.Year) + date.Month - 1 : double.NaN;
        return new(
            Array.ConvertAll(shipments, MonthOf),
            Array.ConvertAll(days, MonthOf),
            "months",
            month => FormattableString.Invariant($"{(int)month / 12:0000}-{((int)month % 12) + 1:00}"));
    }
}
