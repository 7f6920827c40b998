using Wearline.Populations;

namespace Wearline.Files;

/// <summary>A row for each month: the forcing and, for a fit, the cases.</summary>
internal sealed class EpidemicFile
{
    private const int LastMonth = 100_000;
    private static readonly ColumnRole MonthRole = new(OptionId.Month, "the month", "month", "months", "time", "t");
    private static readonly ColumnRole ForcingRole = new(OptionId.Forcing, "the forcing", "forcing", "chlorophyll");
    private static readonly ColumnRole CasesRole = new(OptionId.Cases, "the monthly cases", "cases", "count", "counts");

    private readonly Table table;
    private readonly Column time;
    private readonly Column driver;
    private readonly Column? counts;
    private readonly double[] months;

    /// <summary>A column that is not named is recognised from the headers.</summary>
    public EpidemicFile(Table table, string? month, string? forcing, string? cases)
    {
        this.table = table;
        time = table.Require(MonthRole, month);
        counts = table.Find(CasesRole, cases, time);
        driver = table.Pick(ForcingRole, forcing, column => column.IsNumeric, time, counts);
        months = time.Filled();
        (double Month, double Value)[] samples = [.. months.Zip(driver.Numbers()).Where(row => !double.IsNaN(row.Second)).Order()];
        Forcing = samples.Length >= 2
            ? new Forcing(samples.Select(row => row.Month), samples.Select(row => row.Value))
            : throw new InputException(
                $"{table.Name}: {driver.Title} needs at least two values. Fill it in, or name another with {OptionId.Forcing}.");
    }

    public Forcing Forcing { get; }

    /// <summary>The cases of months 1, 2, ...; NaN where there is no count.</summary>
    public double[] Cases()
    {
        Column column = counts ?? throw table.Ambiguous(CasesRole, [], $"To run the model without a fit, give {OptionId.Simulate} MONTHS.");
        Dictionary<double, double> byMonth = [];
        foreach ((int row, double count) in column.Numbers().Index().Where(cell => !double.IsNaN(cell.Item)))
        {
            bool isMonth = months[row] is >= 1 and <= LastMonth && double.IsInteger(months[row]);
            if (!isMonth || count < 0 || !byMonth.TryAdd(months[row], count))
            {
                throw new InputException(
                    $"{column.Place(row)}: a count must be 0 or more, and the only one of a month 1, 2, 3 and so on. "
                    + "Correct it, or empty it.");
            }
        }
        int last = (int)byMonth.Keys.DefaultIfEmpty().Max();
        return [.. Enumerable.Range(1, last).Select(month => byMonth.GetValueOrDefault(month, double.NaN))];
    }

    public Note[] Notes(bool withCases) => table.NotesOn(time, driver, withCases ? counts : null);
}
