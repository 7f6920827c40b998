using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>
/// Failures in one column and suspensions in another. Alone, the two hold ages. Beside a column of ages, they hold numbers of units.
/// </summary>
internal sealed record SplitLives(Table Table, Column Failed, Column Running, Column? Age)
{
    private static readonly WordSet FailureHeaders = new("failures|failure|failed|fail|fails|deaths|ttf");

    private static readonly WordSet CountWords = new("right|n|no|number|of|count|units|still");
    private static readonly WordSet AgeWords = new("time|times|age|ages|hours|h|days|cycles|km|miles|years|months");

    public static SplitLives? Find(Table table, LifetimesFileOptions options)
    {
        string? named =
            options.Event ?? options.Censored ?? options.Lower ?? options.Upper ?? options.Entry ?? options.Count ?? options.Mode;
        Column[] figures = [.. table.Columns.Where(column => column.IsNumeric || column.Kind == CellKind.Missing)];
        Column[] running = Array.FindAll(figures, ListsSurvivors);
        Column[] failed = [.. figures.Except(running).Where(column => FailureHeaders.Overlaps(column.HeaderWords))];
        if (named is not null || options.Covariates.Count > 0 || running.Length != 1 || failed.Length != 1)
        {
            return null;
        }

        Column[] rest = [.. figures.Except([running[0], failed[0]]).Where(column => column.IsNumeric)];
        Column? age = options.Time is null
            ? Array.Find(rest, column => column.HeaderWords.Intersect(LifetimeRoles.TimeRole.Words).Any())
            : table.Named(options.Time, OptionId.Time);

        // "failure_time" beside a "censored" of 0 and 1 is the usual layout.
        bool fits = age is null ? !IsFlag(running[0]) && !IsFlag(failed[0]) : age != failed[0] && age != running[0];
        return fits ? new SplitLives(table, failed[0], running[0], age) : null;
    }

    public LifeRecords Read()
    {
        double[]? ages = Age?.RequireFilled().Numbers();
        List<(LifeRecord Record, string Place)> lives = [];
        foreach (Column column in new[] { Failed, Running })
        {
            foreach ((int row, double value) in column.Numbers().Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                double age = ages?[row] ?? value;
                LifeRecord record = column == Failed ? LifeRecord.Failed(age) : LifeRecord.Running(age);
                lives.Add((record with { Count = ages is null ? 1 : WarrantyChart.Units(column, row, value) }, column.Place(row)));
            }
        }

        string what = Age is null ? "ages of" : $"ages from '{Age.Header}', numbers of";
        var note = new Note(
            NoteKind.Columns,
            $"Read {what} failures from '{Failed.Header}', and of running units from '{Running.Header}'."
            + RepairColumns.Unused(Table, Failed, Running, Age));
        return new LifeRecords(lives.Select(life => life.Record), null, i => lives[i].Place)
        {
            Notes = [.. Table.Notes, note],
            FileName = Table.Name,
            TimeLabel = Age?.Header ?? (TimeLabels.UnitOf(Failed.Header) is { } unit ? Words.Of(unit) : "time"),
            UnitLabel = "row",
        };
    }

    private static bool IsFlag(Column column) => column.IsNumeric && column.Numbers().All(value => value is 0 or 1 or double.NaN);

    // "Suspension times" and "number running" do; "running hours" and "suspension travel" do not.
    private static bool ListsSurvivors(Column column)
    {
        string[] others = [.. column.HeaderWords.Where(word => !EventColumn.SurvivorHeaders.Contains(word) && !CountWords.Contains(word))];
        bool mayNameAges = !column.HeaderWords.Intersect(["running", "working"]).Any();
        return EventColumn.SurvivorHeaders.Overlaps(column.HeaderWords) && others.All(word => mayNameAges && AgeWords.Contains(word));
    }
}
