namespace Wearline.Files;

/// <summary>Which column of a table of lives plays which part. Without an upper age, the lower one is the time.</summary>
internal sealed record LifetimeRoles(
    Column? Unit, Column Lower, Column? Upper, Column? Event, Column? Entry, Column? Count, IReadOnlyDictionary<string, Column> Covariates)
{
    public static readonly ColumnRole UnitRole =
        new(OptionId.Unit, "the unit's name", "unit", "id", "asset", "serial", "specimen", "item", "part", "name");

    public static readonly ColumnRole TimeRole = new(
        OptionId.Time,
            "the age of each unit", "time", "t", "age", "life", "lifetime", "duration", "ttf", "hours", "days", "weeks", "months",
        "years", "cycles", "km", "miles");

    public static readonly ColumnRole EventRole = new(
        OptionId.Event, "whether each unit failed", "event", "status", "failed", "censored", "censoring",
        "censor", "cens", "suspended", "state", "cnsr", "suspension", "survived", "runout", "unfailed");

    private static readonly ColumnRole EntryRole = new(OptionId.Entry,
        "the age at which observation began", "entry", "truncation", "entered");
    public static readonly ColumnRole CountRole = new(
        OptionId.Count, "the number of units in each row", "count", "n", "quantity", "qty", "frequency", "freq", "numberinstate",
        "numberingroup", "numberofunits");

    private static readonly ColumnRole ModeRole =
        new(OptionId.Mode, "how each unit failed", "mode", "cause", "subsetid", "mechanism", "reason");
    private static readonly ColumnRole LowerRole =
        new(OptionId.Lower, "the last age before the failure", "lower", "left", "lastinspected");
    private static readonly ColumnRole UpperRole = new(OptionId.Upper, "the first age after the failure", "upper", "right");

    /// <summary>The column that names how each unit failed. Without an event column, it also says which did.</summary>
    public Column? Mode { get; init; }

    /// <summary>The header of the ages, less a word such as "lower".</summary>
    public string TimeLabel
    {
        get
        {
            string[] sides = [.. LowerRole.Words, "start", "from", "last", "inspected"];
            string rest = string.Join(' ', Lower.Header.Split(' ', '_').Except(sides, StringComparer.OrdinalIgnoreCase));
            return Upper is null ? Lower.Header : rest.Length > 0 ? rest : "time";
        }
    }

    public static LifetimeRoles Choose(Table table, LifetimesFileOptions options)
    {
        Dictionary<string, Column> covariates = CovariatesOf(table, options);
        string?[] given =
        [
            options.Unit, options.Time, options.Event, options.Entry, options.Count, options.Lower, options.Upper, options.Censored,
            options.Mode,
        ];
        List<Column?> taken =
            [.. covariates.Values, .. given.OfType<string>().Select(name => table.Columns.FirstOrDefault(c => Is(c, name)))];
        Column? Take(ColumnRole role, string? name, Func<Column, bool>? fits = null)
        {
            taken.Add(table.Find(role, name, [.. taken, .. table.Columns.Where(column => fits?.Invoke(column) == false)]));
            return taken[^1];
        }

        // In "right_censored", the side is that of the censoring and not of an interval.
        static bool MayBeBound(Column column) => !EventColumn.SurvivorHeaders.Overlaps(column.HeaderWords);
        bool byInterval = options.Time is null || options.Lower is not null || options.Upper is not null;
        Column? lower = byInterval ? Take(LowerRole, options.Lower, MayBeBound) : null;
        Column? upper = byInterval ? Take(UpperRole, options.Upper, MayBeBound) : null;
        (Column? entry, Column? count) = (Take(EntryRole, options.Entry), Take(CountRole, options.Count));
        Column? mode = options.Mode is null ? null : table.Named(options.Mode, OptionId.Mode);
        Column? events = FindEvent(table, options, [.. taken, mode]);
        taken.AddRange(events, mode);

        // In a list of units in service, "mode" may well be one of operation.
        bool MayNameFailures(Column column) => !options.InService || column.HeaderWords.Contains("failure");
        mode ??= events is null && upper is null ? Take(ModeRole, null, MayNameFailures) : null;
        if (lower is not null && upper is null && HeaderText.Name(lower.Header) == "lastinspected")
        {
            upper = Take(TimeRole, options.Time);
        }

        if (lower is not null && upper is null)
        {
            throw new InputException(
                $"{table.Name} has the lower ages in '{lower.Header}', but no upper ones. Name their column with {OptionId.Upper}.");
        }

        if (byInterval && lower is null && upper is null && StartAndEnd(table, events, [.. taken]) is (Column start, Column end))
        {
            (lower, upper) = (start, end);
            taken.AddRange(start, end);
        }

        lower ??= Take(TimeRole, options.Time);
        Column? unit = Take(UnitRole, options.Unit, column => HeaderText.Name(column.Header) != "subsetid");
        Column[] numeric = [.. table.Columns.Where(column => !taken.Contains(column) && column.IsNumeric)];
        lower ??= numeric.Length == 1 ? numeric[0] : throw table.Ambiguous(TimeRole, numeric);

        // Taking running units as failed would shorten every life, so a column that could be the event is not passed over.
        Column[] flags = [.. table.Columns.Where(column => !taken.Contains(column) && column != lower && MayMarkSurvivors(column))];
        return events is null && mode is null && upper is null && flags.Length > 0 && !options.InService
            ? throw table.Ambiguous(EventRole, flags, $"If 1 means running, use {OptionId.Censored}; for ways to fail, {OptionId.Mode}.")
            : new LifetimeRoles(unit, lower, upper, events, entry, count, covariates) { Mode = mode };
    }

    /// <summary>The column that says which units failed: the one that was named, or is known by its header or its words.</summary>
    public static Column? FindEvent(Table table, LifetimesFileOptions options, Column?[] taken)
    {
        if (options.Censored is not null)
        {
            return options.Event is null ? table.Named(options.Censored, OptionId.Censored) : throw new InputException(
                $"Give either {OptionId.Event} or {OptionId.Censored}: one is the reverse of the other.");
        }

        // "State End Time" and "failed on" hold ages and dates.
        Column?[] others = [.. taken, .. table.Columns.Where(column => column.IsDate || (column.IsNumeric && NamesAges(column)))];
        Column[] rest = [.. table.Columns.Where(column => !others.Contains(column))];
        return table.Find(EventRole, options.Event, others)
            ?? Array.Find(rest, column => (Is(column, "failure") && IsFlag(column)) || EventColumn.HoldsFates(column));
    }

    public static Dictionary<string, Column> CovariatesOf(Table table, LifetimesFileOptions options) =>
        options.Covariates.Distinct().ToDictionary(name => name, name => Covariate(table, name));

    /// <summary>
    /// Whether a table holds one row a life, and not readings: it has no column of levels, or has an event and no unit twice.
    /// </summary>
    public static bool HoldLifetimes(Table table, LifetimesFileOptions options, bool surely)
    {
        try
        {
            if (LifetimeLayouts.Recognises(table, options))
            {
                return true;
            }

            LifetimeRoles roles = Choose(table, options with { InService = true });
            bool repeats = roles.Unit is not null && roles.Unit.Labels().Names.Count < table.RowCount;
            bool marked = (roles.Event ?? roles.Upper ?? roles.Entry) is not null || (roles.Mode is not null && !repeats);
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
            Mode is null ? null : $"modes from '{Mode.Header}'",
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

    private static bool NamesAges(Column column) => column.HeaderWords.Intersect(TimeRole.Words).Any() && !IsFlag(column);

    // Minitab's arbitrary censoring has the two ends of an interval under these words, and R's Surv the entry and the exit.
    private static (Column Start, Column End)? StartAndEnd(Table table, Column? events, Column?[] taken)
    {
        Column? Headed(params string[] words) => table.Columns.FirstOrDefault(
            column => !taken.Contains(column) && column.IsNumeric && column.HeaderWords.Intersect(words).Any());
        if (Headed("start", "from") is not { } start || Headed("end", "stop", "to") is not { } end || start == end)
        {
            return null;
        }

        bool isOpen = start.Rows.Any(row => start.IsMissing(row) || end.IsMissing(row));
        if (isOpen || (events is not null && new EventColumn(events, named: false).HasIntervals))
        {
            return (start, end);
        }

        bool hasOwnAges = table.Columns.Except([start, end, .. taken]).Any(column => column!.IsNumeric && NamesAges(column));
        return hasOwnAges ? null : throw new InputException(
            $"{table.Name}: if each unit failed between '{start.Header}' and '{end.Header}', name them with {OptionId.Lower} and "
            + $"{OptionId.Upper}. If it was watched from the one age to the other, name them with {OptionId.Entry} and {OptionId.Time}.");
    }

    private static bool MayMarkSurvivors(Column column) =>
        IsFlag(column) || EventColumn.SurvivorHeaders.Contains(HeaderText.Name(column.Header))
        || (column.Kind == CellKind.Text && column.Labels().Names.Any(name => name.Length > 1 && EventColumn.SaysRunning(name)));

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
        table.Columns.Except([Unit, Lower, Upper, Event, Entry, Count, Mode, .. Covariates.Values]).OfType<Column>();
}
