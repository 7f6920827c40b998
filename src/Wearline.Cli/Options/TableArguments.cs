using Wearline.Degradation;
using Wearline.Files;
using Wearline.Lifetimes;

namespace Wearline.Cli;

/// <summary>The FILE of a command, and the options that say how it holds its data.</summary>
internal static class TableArguments
{
    public static TableInput Table(this Arguments args, string description) =>
        new(args.Argument("FILE", $"{description} '-' is standard input."))
        {
            Sheet = args.Text("--sheet", "NAME", "The sheet of a workbook (default: the first with a table)."),
            Separator = OptionText.Separator(
                args.Text("--separator", "MARK", "comma, semicolon, tab, pipe, space or none (default: found from the text).")),
            Encoding = args.Text("--encoding", "NAME", "For text that is neither Unicode nor Windows-1252."),
            DecimalMark = args.Choice<DecimalMark>("--decimal", "The decimal mark, where 1,500 could be either."),
            DateOrder = args.Choice<DateOrder>("--date-order", "Settles dates such as 01/02/2024."),
        };

    /// <summary>The options of readings with those of a register. The command declares --threshold, which may name a column.</summary>
    public static ReadingsInput Readings(this Arguments args) => args.PlainReadings() with
    {
        ThresholdColumn = OptionText.ColumnIn(args.Written("--threshold")),
        Register = args.Register(),
        Group = args.List("--group", "A,B", "The columns that group the units, outermost first."),
        Status = args.Text("--status", "COLUMN", "The column that says running, failed or removed; or none."),
        AsOf = args.AsOf(),
    };

    public static TableInput? Register(this Arguments args) => args.Parsed<TableInput>(
        "--register", "FILE", "A second table with a row for each unit: its threshold, start level, groups or status.", name => name);

    public static DateOnly? AsOf(this Arguments args) => args.Parsed<DateOnly?>(
        "--as-of", "DATE", "The day, such as 2026-12-20 or today, from which risk and remaining life count. Later rows are left out.",
        text => OptionText.Date(text, "--as-of"));

    /// <summary>A number, or the name of a column, for which this gives null and <see cref="Arguments.Written"/> the name.</summary>
    public static double? NumberOrColumn(this Arguments args, string name, string value, string description)
    {
        string Checked(string text) => OptionText.ColumnIn(text) ?? Words.Exact(OptionText.Number(text, name));
        return args.Parsed(name, $"{value} or COLUMN", description, Checked) is string given ? Words.AsNumber(given) : null;
    }

    public static ReadingsInput PlainReadings(this Arguments args) => new()
    {
        Layout = args.Choice<Layout>("--layout", "A row a reading, a column a unit or a row a unit; wide works out which of the last two."),
        Unit = args.Text("--unit", "COLUMN", "The column that names the unit, several with commas, or none."),
        Time = args.Text("--time", "COLUMN", "The column of ages or dates."),
        Value = args.Text("--value", "COLUMN", "The column of levels."),
        Installed =
            args.Text("--installed", "COLUMN", "The column of installation dates; first for a counter that began earlier; or none."),
        Replaced = args.Text("--replaced", "COLUMN", "The column that marks or dates replacements; inferred to find them; or none."),
        TimeUnit = args.Choice<TimeUnit>("--time-unit", "The unit of ages (default for dates: days)."),
        Missing = args.Number("--missing", "X", "A level that stands for 'not measured', such as -999."),
        StartLevel = args.NumberOrColumn(
            "--start-level", "X", "Give the reading (0, X) to every unit that lacks one at time 0; or the column of each unit's own X."),
        StartLevelColumn = OptionText.ColumnIn(args.Written("--start-level")),
        DetectionLimit = args.Number("--detection-limit", "Z", "Take readings below Z as known only to be below it."),
    };

    /// <summary>The columns of failure records or ages.</summary>
    public static RecordsInput Records(this Arguments args) => new()
    {
        Event = args.Text("--event", "COLUMN", "Failure records: the column with 1 for failed, 0 for running."),
        Censored = args.Text("--censored", "COLUMN", "Failure records: in its place, a column with 1 for running."),
        Entry = args.Text("--entry", "COLUMN", "Failure records: the age at which observation began."),
        Count = args.Text("--count", "COLUMN", "Failure records: the number of units in each row."),
        Lower = args.Text("--lower", "COLUMN", "Failure records: the last age known to be before the failure."),
        Upper = args.Text("--upper", "COLUMN", "Failure records: the first age known to be after it."),
    };

    /// <summary>The same, with what only a fit takes.</summary>
    public static RecordsInput RecordsToFit(this Arguments args) => args.Records() with
    {
        Mode = args.Text("--mode", "COLUMN", "Failure records: the column that names how each unit failed; each mode gets its own fit."),
        Intervals = args.Choice<IntervalMethod>("--intervals", "Failure records: default likelihood with under 20 failures, else wald."),
        OneSided = args.Flag("--one-sided", "Failure records: make each end of an interval a one-sided bound at --confidence."),
        Ranks = args.Choice<PlottingRanks>("--ranks", "Failure records: the plotting positions of rank regression (default median)."),
        Covariates = args.List(
            "--covariates", "COLUMN[:LINK]", "Failure records: columns that change the pace of ageing, with links as for --stress.",
            OptionText.Stress),
    };
}
