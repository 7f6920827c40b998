using System.Globalization;
using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>
/// A Nevada chart: a row for each shipment with its size, and a column for each period with the returns from that shipment.
/// The columns are periods of the calendar, or else ages.
/// </summary>
internal sealed class WarrantyChart
{
    private static readonly WordSet ShipmentHeaders = new("shipped|ship|shipment|shipments|sold|sales|sale|production|produced|delivered");
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];

    private readonly Table table;
    private readonly Column[] periods;
    private readonly Column shipped;
    private readonly Column quantity;
    private readonly List<(LifeRecord Record, string Place)> lives = [];

    public WarrantyChart(Table table, LifetimesFileOptions options)
    {
        this.table = table;
        periods = [.. table.Columns.Where(IsPeriod)];

        // Empty columns at the end are periods that are still to come, and not periods without returns.
        periods = periods[..(Array.FindLastIndex(periods, column => column.Kind != CellKind.Missing) + 1)];
        Column[] rest =
            [.. table.Columns.Where(column => !IsPeriod(column) && !TableBody.SummaryWords.Overlaps(column.HeaderWords))];
        Column? named = options.Count is null ? null : table.Named(options.Count, OptionId.Count);
        Column? first = options.Installed is null
            ? Array.Find(rest, column => column != named)
            : table.Named(options.Installed, OptionId.Installed);
        Column[] sizes = Array.FindAll(rest, column => column != first && column.IsNumeric);
        if (periods.Length == 0 || first is null)
        {
            throw new InputException(
                $"{table.Name} is no warranty chart. That has a column of shipment dates, one of the numbers shipped, and one for each "
                + "period of returns, under a header such as 2026-01.");
        }

        shipped = first.RequireFilled();
        quantity = named ?? (sizes.Length == 1 ? sizes[0] : throw table.Ambiguous(LifetimeRoles.CountRole, sizes));
    }

    public static bool Seems(Table table) => table.Columns.Count(IsPeriod) >= 2
        && table.Columns.Count(column => !IsPeriod(column)) is 2 or 3
        && table.Columns.Any(column => !IsPeriod(column) && column.IsNumeric && column.Index > 0 && !ColumnHints.IsYears(column))
        && table.Columns.Any(column => ShipmentHeaders.Overlaps(column.HeaderWords));

    /// <summary>A cell's value as a number of units.</summary>
    public static int Units(Column column, int row, double value) => value >= 0 && value == (int)value
        ? (int)value
        : throw new InputException($"{column.Place(row)}: '{column.Text(row)}' is not a whole number of units. Correct it.");

    public LifeRecords Read()
    {
        WarrantyCalendar calendar = WarrantyCalendar.Of(table, shipped, periods);
        double[][] returns = Array.ConvertAll(periods, column => column.Numbers());
        double[] sizes = quantity.RequireFilled().Numbers();

        // A chart that counts returns in the period of shipment itself cannot date them at age 0.
        bool IsOwnPeriod(int row, int k) => calendar.Ends[k] == calendar.Starts[row];
        (int Row, int K)[] cells = [.. shipped.Rows.SelectMany(row => periods.Select((_, k) => (row, k)))];
        bool byInterval = Array.Exists(cells, cell => IsOwnPeriod(cell.Row, cell.K) && returns[cell.K][cell.Row] > 0);
        foreach (int row in shipped.Rows)
        {
            AddShipment(row, Units(quantity, row, sizes[row]), calendar, Array.ConvertAll(returns, column => column[row]), byInterval);
        }

        var columns = new Note(
            NoteKind.Columns,
            $"Read shipments from '{shipped.Header}', their sizes from '{quantity.Header}' and returns from "
            + $"{Words.Count(periods.Length, "column")}.{RepairColumns.Unused(table, [shipped, quantity, .. periods])}");
        var ages = new Note(NoteKind.WarrantyChart, byInterval
            ? "Units count from the start of their period of shipment, and each return lies somewhere within its own period."
            : "A return's age is the time from its period of shipment to that of its return, as is the custom for Nevada charts. With "
                + "few periods the fit depends much on that: give ages as intervals to see how much.");
        return new LifeRecords(lives.Select(life => life.Record), null, i => lives[i].Place)
        {
            Notes = [.. table.Notes, columns, ages],
            FileName = table.Name,
            TimeLabel = calendar.Unit,
            UnitLabel = shipped.Header,
            Periods = new WarrantyPeriods(calendar.Step, calendar.NameAhead),
        };
    }

    /// <summary>The month, from 0, that a text names in English, in full or by three letters; -1 if none.</summary>
    internal static int MonthIn(string text) => Array.FindIndex(
        Months, month => text.Length >= 3 && month.StartsWith(text, StringComparison.OrdinalIgnoreCase));

    private static bool IsPeriod(Column column) => column.IsNamed && (MonthIn(column.Header) >= 0
        || CellText.KindOf(System.Text.Encoding.UTF8.GetBytes(column.Header)) is CellKind.Date or CellKind.Number);

    private void AddShipment(int row, int size, WarrantyCalendar calendar, double[] returns, bool byInterval)
    {
        // In columns of ages, a row ends where its cells do.
        int last = calendar.HoldsAges ? Array.FindLastIndex(returns, count => !double.IsNaN(count)) : returns.Length - 1;
        double AgeAt(int k) => calendar.Ends[k] - calendar.Starts[row] + (byInterval ? calendar.Step : 0);
        if (AgeAt(0) > 1.5 * calendar.Step)
        {
            throw new InputException(
                $"{shipped.Place(row)}: the chart has no column for this shipment's first returns. Add those periods, or remove the row.");
        }

        long left = size;
        for (int k = 0; k <= last; k++)
        {
            int count = double.IsNaN(returns[k]) ? 0 : Units(periods[k], row, returns[k]);
            left -= count;
            if (left < 0 || (count > 0 && AgeAt(k) <= 0))
            {
                throw new InputException(
                    $"{periods[k].Place(row)}: {(left < 0 ? "more units have come back than" : "these came back before they")} were "
                    + "shipped. Each cell holds the returns of one period, and not their sum so far.");
            }

            if (count > 0)
            {
                var record = new LifeRecord(byInterval ? Math.Max(0, AgeAt(k) - calendar.Step) : AgeAt(k), AgeAt(k)) { Count = count };
                lives.Add((record, periods[k].Place(row)));
            }
        }

        double age = last < 0 ? 0 : Math.Max(0, AgeAt(last));
        lives.Add((LifeRecord.Running(age) with { Count = (int)left, Unit = shipped.Text(row) }, shipped.Place(row)));
    }
}
