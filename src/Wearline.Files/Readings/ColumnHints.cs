using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>
/// What a column of an inspection table seems to be, from the whole words of its header and a sample of its cells.
/// This is the one vocabulary of such headers.
/// </summary>
internal static class ColumnHints
{
    /// <summary>The first rows show whether names repeat, and a table of millions cannot afford a string for each row.</summary>
    public const int RowsForVariety = 2000;

    private const int RowsForConstancy = 500;

    /// <summary>A spreadsheet's serial days from 1968 to 2064.</summary>
    private const double FirstSerialDay = 25_000;
    private const double LastSerialDay = 60_000;

    /// <summary>Under a header that says "date", a number from here on is a date in some code, and no age or year.</summary>
    private const double LeastCodedDate = 10_000;

    private static readonly WordSet UnitWords = new(
        "unit|units|id|asset|serial|sn|specimen|item|part|component|equipment|device|machine|tag|sample|subject|name|system|engine|laser|"
        + "pump|pipe|wheel|bearing|bridge|battery|cell|tank|valve|liner|vehicle|turbine|blade|tool|cml|tml|unitid|assetid");

    private static readonly WordSet TimeWords = new(
        "time|age|seconds|minutes|hour|hours|hr|hrs|day|days|week|weeks|month|months|year|years|yr|yrs|cycle|cycles|kilocycles|megacycles|"
        + "kilohours|km|miles|mileage|odometer|distance|revolutions|runtime|elapsed|timestamp|date|datetime");

    private static readonly WordSet ValueWords = new(
        "value|level|wear|reading|degradation|damage|measurement|measured|thickness|depth|crack|loss|corrosion|increase|capacity");

    private static readonly WordSet StressWords = new(
        "celsius|degrees|degc|kelvin|fahrenheit|temperature|temp|stress|load|grams|milliamps|volts|voltage|humidity|rh|pressure|speed|rpm");

    private static readonly WordSet LimitWords = new("limit|threshold|allowable|allowed|tolerance|tmin|next|due");
    private static readonly WordSet NominalWords = new("nominal|initial|original|design|min|minimum|target");
    private static readonly WordSet SureThresholdWords = new("tmin|treq|threshold|renewal|retirement|required|allowable|allowed|mawt");
    private static readonly WordSet ThresholdWords = new("limit|min|minimum|condemning|discard");
    private static readonly WordSet StartWords = new("nominal|tnom|initial|original|start|starting");

    /// <summary>What may stand beside those words in the header of a level.</summary>
    private static readonly WordSet LevelWords = new("t|wall|wt|thk|tread|failure|max|maximum|of");
    private static readonly WordSet RateWords = new("interval|rate|per");

    private static readonly WordSet LabelWords = new(
        "batch|batches|batchid|batchno|group|groups|groupid|subgroup|lot|lots|lotid|lotno|site|sites|siteid|type|types|class|code|status|"
        + "event|events|fail|failed|failure|failures");

    private static readonly WordSet RemarkWords = new(
        "comment|comments|remark|remarks|note|notes|inspector|operator|technician|by|status|event|action|method|gauge|result|description");

    private static readonly char[] Digits = [.. "0123456789"];
    private static readonly WordSet CounterWords = new("no|n|nr|num|number|index|row|record|inspection|visit|unnamed");
    private static readonly WordSet CalendarWords = new("date|datetime|timestamp|dated");
    private static readonly WordSet InstallationWords = new("installed|install|installation|commissioned|commissioning|built|fitted");
    private static readonly WordSet ReplacementWords = new("replaced|replacement|replace|renewed|renewal");
    private static readonly WordSet Measures = new("mm|cm|µm|μm|um|microns|in|inch|inches|mil|mils|%|percent|ohm|ohms|db|ah|ppm");

    public static bool NamesUnits(Column column) => UnitWords.Overlaps(column.HeaderWords) && !IsRemark(column) && !IsMeasure(column);

    /// <summary>Whether the header is nothing but a word for a unit, such as "Asset" or "Serial no".</summary>
    public static bool IsPlainlyUnits(Column column) => NamesUnits(column) && !NamesTimes(column) && !NamesValues(column)
        && (UnitWords.Contains(HeaderText.Name(column.Header))
            || column.HeaderWords.Any(word => word is "id" or "name" or "serial" || CounterWords.Contains(word)));

    public static bool NamesTimes(Column column) =>
        TimeWords.Overlaps(column.HeaderWords) && !IsReference(column) && !column.HeaderWords.Contains("remaining");

    /// <summary>A lone t could also be a temperature or a thickness, and a unit in brackets says little.</summary>
    public static bool MayNameTimes(Column column) =>
        HeaderText.Name(column.Header) is "t" or "h" || TimeLabels.UnitOf(column.Header) is not null;

    public static bool NamesValues(Column column) => ValueWords.Overlaps(column.HeaderWords) && !IsReference(column);

    public static bool IsStress(Column column) =>
        StressWords.Overlaps(column.HeaderWords) || column.Header.Contains('°', StringComparison.Ordinal);

    /// <summary>A limit, a plan or a rate, and not something observed.</summary>
    public static bool IsReference(Column column) =>
        Names(column, LimitWords) || Names(column, NominalWords) || Names(column, RateWords) || IsCost(column) || IsThreshold(column);

    /// <summary>A bound or a nominal value of the level. A "design pressure" or a "feed per min" is neither: it may be a stress.</summary>
    public static bool IsLimit(Column column) =>
        Names(column, LimitWords) || (Names(column, NominalWords) && !IsStress(column) && !Names(column, RateWords));

    /// <summary>Plainly the level at which a unit has failed, such as "T-min" or "Renewal Thickness".</summary>
    public static bool IsThreshold(Column column) => IsSurelyThreshold(column) || IsLevelNamed(column, ThresholdWords);

    /// <summary>The same, by a word that cannot mean the least of several readings. A "renewal" alone marks a replacement.</summary>
    public static bool IsSurelyThreshold(Column column) =>
        (IsLevelNamed(column, SureThresholdWords) || (column.IsNumeric && HeaderText.Name(column.Header) is "tmin" or "tminmm" or "tminin"))
        && HeaderText.Name(column.Header) is not ("renewal" or "retirement" or "required");

    /// <summary>Plainly the level of a new unit, such as "Nominal thickness".</summary>
    public static bool IsStartLevel(Column column) => IsLevelNamed(column, StartWords) && HeaderText.Name(column.Header) != "start";

    /// <summary>A rate, such as of errors, which may be the level itself where nothing else is.</summary>
    public static bool IsRate(Column column) => Names(column, RateWords) && !IsLimit(column) && !IsCost(column);

    public static bool IsCost(Column column) => column.HeaderWords.Contains("cost");

    /// <summary>Which of a plan's costs it holds, if any.</summary>
    public static CostKind? CostOf(Column column) => IsCost(column)
        ? Enum.GetValues<CostKind>().Where(kind => column.HeaderWords.Contains(Words.Of(kind))).Cast<CostKind?>().FirstOrDefault()
        : null;

    /// <summary>
    /// Numbers that only name a group, and so have no order for an effect to follow.
    /// The last word that tells decides: "load class" is a label, and "site temperature" is not.
    /// </summary>
    public static bool IsLabel(Column column) =>
        column.HeaderWords.Select(word => word.TrimEnd(Digits))
            .LastOrDefault(word => LabelWords.Contains(word) || StressWords.Contains(word)) is string last && LabelWords.Contains(last);

    public static bool IsRemark(Column column) => RemarkWords.Overlaps(column.HeaderWords);

    public static bool IsFlag(Column column) =>
        column.HeaderWords.Any(word => word is "failed" or "failure" or "event" or "censored" or "status")
        && column.SampleRows.All(row => column.Bytes(row) is [(byte)'0' or (byte)'1']);

    public static bool IsTimeOfDay(Column column) =>
        column.Kind == CellKind.Text && NamesTimes(column)
            && column.SampleRows.All(row => DateCell.TimeOfDay(column.Bytes(row)) is not null);

    /// <summary>A running number, of rows or of inspections.</summary>
    public static bool IsCounter(Column column) => column.IsNumeric && (column.IsNamed
        ? column.Header == "#"
            || (CounterWords.Overlaps(column.HeaderWords) && !NamesValues(column) && column.SampleRows.All(row => IsWhole(column, row)))
        : column.Table.HasHeader && column == column.Table.Columns[0]);

    /// <summary>A column of units of measure, which a header such as "unit" may also stand over.</summary>
    public static bool IsMeasure(Column column) =>
        column.SampleRows.Length > 0 && column.SampleRows.All(row => Measures.Contains(column.Bytes(row)));

    public static bool MayNameMeasures(Column column) => column.HeaderWords.Any(word => word is "unit" or "units" or "uom");

    /// <summary>Whether it gives the unit of measure of each reading.</summary>
    public static bool GivesMeasure(Column column) => MayNameMeasures(column) && IsMeasure(column);

    public static bool IsInstallation(Column column)
    {
        string key = HeaderText.Key(column.Header);
        bool named = InstallationWords.Overlaps(column.HeaderWords)
            || key.Contains("inservice", StringComparison.Ordinal) || key.Contains("enservice", StringComparison.Ordinal);
        bool IsSerialDays() => !NamesTimes(column) && MostNumbers(column, value => value is > FirstSerialDay and < LastSerialDay);
        return named && (IsCalendar(column) || IsSerialDays());
    }

    public static bool IsReplacement(Column column) =>
        (ReplacementWords.Overlaps(column.HeaderWords) || HeaderText.Key(column.Header) is "newpart" or "changed" or "partchanged")
        && !IsReference(column) && !column.HeaderWords.Any(word => word is "since" or "depuis" or "to");

    /// <summary>Dates, also where they are written as numbers.</summary>
    public static bool IsCalendar(Column column) =>
        column.IsDate || IsYears(column)
        || (CalendarWords.Overlaps(column.HeaderWords) && MostNumbers(column, value => value >= LeastCodedDate));

    /// <summary>Calendar years, such as 2019.</summary>
    public static bool IsYears(Column column) =>
        column.HeaderWords.Any(
            word => word is "year" or "years" or "yr" or "date" || InstallationWords.Contains(word) || ReplacementWords.Contains(word))
        && MostNumbers(column, DateColumn.IsYear);

    public static bool IsWhole(Column column, int row) => !column.Bytes(row).ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>Whether the first rows show it to hold one value for each unit, or for all.</summary>
    public static bool IsConstant(Column column, IReadOnlyList<Column> unit) => Repetition(column, unit) is (false, true);

    public static bool VariesWithinUnit(Column column, IReadOnlyList<Column> unit) => Repetition(column, unit).Varies;

    private static (bool Varies, bool Repeats) Repetition(Column column, IReadOnlyList<Column> unit)
    {
        Dictionary<string, string> first = [];
        int repeats = 0;
        foreach (int row in column.Rows.Take(RowsForConstancy).Where(row => !column.IsMissing(row)))
        {
            string name = string.Join('\n', unit.Select(part => part.Text(row)));
            string cell = NumberCell.TryParse(column.Bytes(row), out NumberCell number) ? Words.Exact(number.Value) : column.Text(row);
            if (!first.TryAdd(name, cell) && first[name] != cell)
            {
                return (true, true);
            }

            repeats++;
        }

        return (false, repeats > first.Count);
    }

    /// <summary>The different texts among its first rows.</summary>
    public static int Variety(params Column[] columns) =>
        columns[0].Rows.Take(RowsForVariety)
            .Select(row => string.Join('\n', columns.Select(column => column.Text(row)))).Distinct().Count();

    public static bool Repeats(params Column[] columns) => Variety(columns) < Math.Min(RowsForVariety, columns[0].RowCount);

    // A column of numbers whose header has one of these words, and beside it only words for a level or its measure.
    private static bool IsLevelNamed(Column column, WordSet words)
    {
        bool Fits(string word) => HeaderText.Words(word).Any(one => words.Contains(one) || ThresholdWords.Contains(one)
            || LevelWords.Contains(one) || ValueWords.Contains(one) || Measures.Contains(one));
        return Names(column, words) && column.IsNumeric
            && HeaderText.Fold(HeaderText.WithoutUnit(column.Header)).Split(' ', StringSplitOptions.RemoveEmptyEntries).All(Fits);
    }

    // What stands in brackets is a unit of measure, such as "(min)", and no part of the name.
    private static bool Names(Column column, WordSet words) => words.Overlaps(HeaderText.Words(HeaderText.WithoutUnit(column.Header)));

    // Four in five, so that one mistyped cell is reported as such and does not change what the column is.
    private static bool MostNumbers(Column column, Func<double, bool> test)
    {
        bool Passes(int row) => NumberCell.TryParse(column.Bytes(row), out NumberCell number) && test(number.Value);
        return column.IsNumeric && 5 * column.SampleRows.Count(Passes) >= 4 * column.SampleRows.Length;
    }
}
