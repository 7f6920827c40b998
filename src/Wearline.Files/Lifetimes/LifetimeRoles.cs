namespace Wearline.Files;

/// <summary>Which column of a table of lives plays which part. Without an upper age, the lower one is the time.</summary>
internal sealed record LifetimeRoles(
    Column? Unit, Column Lower, Column? Upper, Column? Event, Column? Entry, Column? Count, IReadOnlyDictionary<string, Column> Covariates)
{
    public static readonly ColumnRole UnitRole =
        new(OptionId.Unit, "the unit's name", "unit", "id", "asset", "serial", "specimen", "item", "part", "name");

    private static readonly ColumnRole TimeRole = new(
        OptionId.Time,
            "the age of each unit", "time", "t", "age", "life", "lifetime", "duration", "ttf", "hours", "days", "weeks", "months",
        "years", "cycles", "km", "miles");

    private static readonly ColumnRole EventRole = new(
        OptionId.Event, "whether each unit failed", "event", "status", "failed", "censored", "censoring",
        "censor", "cens", "suspended", "state");

    private static readonly ColumnRole EntryRole = new(OptionId.Entry,
        "the age at which observation began", "entry", "truncation", "entered");
    private static readonly ColumnRole CountRole =
        new(OptionId.Count, "the number of units in each row", "count", "n", "quantity", "qty", "frequency");
    private static readonly ColumnRole LowerRole = new(OptionId.Lower, "the last age before the failure", "lower", "left");
    private static readonly ColumnRole UpperRole = new(OptionId.Upper, "the first age after the failure", "upper", "right");

    /// <summary>The header of the ages, less a word such as "lower".</summary>
    public string TimeLabel
    {
        get
        {
            string rest = string.Join(' ', Lower.Header.Split(' ', '_').Except(LowerRole.Words, StringComparer.OrdinalIgnoreCase));
            return Upper is null ? Lower.Header : rest.Length > 0 ? rest : "time";
        }
    }

    public static LifetimeRoles Choose(Table table, LifetimesFileOptions options)
    {
        Dictionary<string, Column> covariates = options.Covariates.Distinct().ToDictionary(name => name, name => Covariate(table, name));
        string?[] given = [options.Unit, options.Time, options.Event, options.Entry, options.Count, options.Lower, options.Upper];
        List<Column?> taken =
            [.. covariates.Values, .. given.OfType<string>().Select(name => table.Columns.FirstOrDefault(c => Is(c, name)))];
        Column? Take(ColumnRole role, string? name)
        {
            taken.Add(table.Find(role, name, [.. taken]));
            return taken[^1];
        }

        bool byInterval = options.Time is null || options.Lower is not null || options.Upper is not null;
        (Column? lower, Column? upper) = byInterval ? (Take(LowerRole, options.Lower), Take(UpperRole, options.Upper)) : (null, null);
        (Column? entry, Column? count) = (Take(EntryRole, options.Entry), Take(CountRole, options.Count));
        Column? events = Take(EventRole, options.Event)
            ?? table.Columns.FirstOrDefault(c => Is(c, "failure") && !taken.Contains(c) && IsFlag(c));
        taken.Add(events);
        if (lower is not null && upper is null)
        {
            throw new InputException(
                $"{table.Name} has the lower ages in '{lower.Header}', but no upper ones. Name their column with {OptionId.Upper}.");
        }

        lower ??= Take(TimeRole, options.Time);
        Column? unit = Take(UnitRole, options.Unit);
        Column[] numeric = [.. table.Columns.Where(column => !taken.Contains(column) && column.IsNumeric)];
        lower ??= numeric.Length == 1 ? numeric[0] : throw table.Ambiguous(TimeRole, numeric);

        // Taking running units as failed would shorten every life, so a column that could be the event is not passed over.
        Column[] flags = [.. table.Columns.Where(column => !taken.Contains(column) && column != lower && IsFlag(column))];
        return events is null && upper is null && flags.Length > 0 && !options.InService
            ? throw table.Ambiguous(EventRole, flags)
            : new LifetimeRoles(unit, lower, upper, events, entry, count, covariates);
    }

    /// <summary>
    /// Whether a table holds one row a life, and not readings: it has no column of levels, or has an event and no unit twice.
    /// </summary>
    public static bool HoldLifetimes(Table table, LifetimesFileOptions options, bool surely)
    {
        try
        {
            LifetimeRoles roles = Choose(table, options with { InService = true });
            bool repeats = roles.Unit is not null && roles.Unit.Labels().Names.Count < table.RowCount;
            bool marked = (roles.Event ?? roles.Upper ?? roles.Entry) is not null;
            bool mayHaveLevels = roles.Spare(table).Any(column => column.IsDate || (column.IsNumeric && !IsFlag(column)));
            bool plainlyAges = roles.Unit is not null && roles.Lower.HeaderWords.Intersect(TimeRole.Words).Any();
            return mayHaveLevels ? marked && !repeats && !surely : marked || (!repeats && (!surely || plainlyAges));
        }
        catch (InputException)
        {
            return !surely && table.Columns.Any(column => column.HeaderWords.Intersect([.. EventRole.Words, .. UpperRole.Words]).Any());
        }
    }

    public IEnumerable<Note> Describe(Table table, bool inService, EventColumn? events)
    {
        string?[] parts =
        [
            Upper is null ? $"ages from '{Lower.Header}'" : $"failures between '{Lower.Header}' and '{Upper.Header}'",
            Event is null ? null : $"events from '{Event.Header}'{events?.Reading}",
            Entry is null ? null : $"entry ages from '{Entry.Header}'",
            Count is null ? null : $"counts from '{Count.Header}'",
        ];
        string spare = Words.List(Spare(table).Where(column => column.IsNamed).Select(column => $"'{column.Header}'"));
        yield return new Note(NoteKind.Columns,
            $"Read {Words.List(parts.OfType<string>())}.{(spare.Length > 0 ? $" Not used: {spare}." : "")}");
        if (Event is null && Upper is null && !inService)
        {
            yield return new Note(
                NoteKind.AllFailed,
                "There is no event column, so every unit is taken to have failed. If others still run, leaving them out "
                + "shortens the life.");
        }
    }

    private static bool Is(Column column, string header) => column.Header.Equals(header.Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool IsFlag(Column column) => column.Labels().Names is { Count: 2 } names
        && names.Select(name => name.ToLowerInvariant()).Intersect(["0", "false", "no", "s", "running", "censored", "suspended", "right"])
            .Any();

    // A model names a category as COLUMN_WORD.
    private static Column Covariate(Table table, string name) =>
        (table.Columns.Any(column => Is(column, name)) ? null : table.Columns.FirstOrDefault(column => IsCategory(column, name)))
        ?? table.Named(name, "the covariate");

    private static bool IsCategory(Column column, string name) =>
        name.StartsWith($"{column.Header}_", StringComparison.OrdinalIgnoreCase) && !column.IsNumeric;

    public IEnumerable<Column> Spare(Table table) =>
        table.Columns.Except([Unit, Lower, Upper, Event, Entry, Count, .. Covariates.Values]).OfType<Column>();
}
