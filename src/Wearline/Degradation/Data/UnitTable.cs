namespace Wearline.Degradation;

/// <summary>What the records say has become of a unit.</summary>
internal enum ServiceStatus : byte
{
    Running,

    /// <summary>Recorded as failed, whatever its level.</summary>
    Failed,

    /// <summary>Taken out of service, as by a replacement. It counts in a fit, but has no future.</summary>
    Removed,
}

/// <summary>The costs that can differ from unit to unit.</summary>
internal enum CostKind
{
    Preventive,
    Failure,
    Inspection,
    Downtime,
}

/// <summary>
/// All that is known of units beside their readings, with a row for each. A column that is not used is null, and costs nothing;
/// NaN in a column means that the unit has no value of its own. Every <see cref="UnitReadings"/> knows its row, so a subset of
/// the units, or of their readings, shares the table of the whole.
/// </summary>
internal sealed record UnitTable(IReadOnlyList<string> Names)
{
    private readonly Lazy<Dictionary<string, int>> rowOfName = new(() => Index(Names));

    public IReadOnlyList<string> Names { get; } = Names;

    /// <summary>Columns of text, such as a supplier, by header. Each is read when it is first asked for.</summary>
    public IReadOnlyDictionary<string, Lazy<string?[]>> Attributes { get; init; } = new Dictionary<string, Lazy<string?[]>>();

    /// <summary>Those of the attributes that group the units, outermost first.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>The level at which each fails.</summary>
    public double[]? Thresholds { get; init; }

    /// <summary>Thresholds that were recognised unasked. <see cref="OwnThresholds"/> settles whether they hold.</summary>
    public double[]? Limits { get; init; }

    /// <summary>The level of each when it was new.</summary>
    public double[]? Starts { get; init; }

    /// <summary>Whether the starts were recognised unasked, so that a start level that is given overrules them.</summary>
    public bool AreStartsAssumed { get; init; }

    /// <summary>The <see cref="DateOnly.DayNumber"/> at age 0, with the time of day as its fraction.</summary>
    public double[]? Origins { get; init; }

    /// <summary>Null if all are running.</summary>
    public ServiceStatus[]? Statuses { get; init; }

    /// <summary>The age at which each is recorded to have failed. One that was then replaced has an age here, but is "removed".</summary>
    public double[]? FailureAges { get; init; }

    /// <summary>The age of each at the moment for which a question is asked, where that is not its last reading.</summary>
    public double[]? Nows { get; init; }

    /// <summary>Stresses that change between inspections. They stand in for the stress columns of the readings.</summary>
    public IReadOnlyList<Condition>?[]? Profiles { get; init; }

    public IReadOnlyDictionary<CostKind, double[]> Costs { get; init; } = new Dictionary<CostKind, double[]>();

    public int? RowOf(string name) => rowOfName.Value.TryGetValue(name, out int row) ? row : null;

    /// <summary>A table of other names, each of which takes all that is known of one of these rows.</summary>
    public UnitTable Gather(IReadOnlyList<string> names, int[] rows)
    {
        T[]? Pick<T>(T[]? column) => column is null ? null : Array.ConvertAll(rows, row => column[row]);
        return new UnitTable(names)
        {
            Attributes = Attributes.ToDictionary(pair => pair.Key, pair => new Lazy<string?[]>(() => Pick(pair.Value.Value)!)),
            Groups = Groups,
            Thresholds = Pick(Thresholds),
            Limits = Pick(Limits),
            Starts = Pick(Starts),
            AreStartsAssumed = AreStartsAssumed,
            Origins = Pick(Origins),
            Statuses = Pick(Statuses),
            FailureAges = Pick(FailureAges),
            Nows = Pick(Nows),
            Profiles = Pick(Profiles),
            Costs = Costs.ToDictionary(pair => pair.Key, pair => Pick(pair.Value)!),
        };
    }

    /// <summary>The same with every age converted.</summary>
    public UnitTable WithAges(Func<double, double> convert)
    {
        Condition Converted(Condition stress) => new(stress.Name, stress.Values, [.. stress.Changes.Select(convert)]);
        return this with
        {
            FailureAges = FailureAges?.Select(convert).ToArray(),
            Nows = Nows?.Select(convert).ToArray(),
            Profiles = Profiles?.Select(IReadOnlyList<Condition>? (own) => own?.Select(Converted).ToArray()).ToArray(),
        };
    }

    private static Dictionary<string, int> Index(IReadOnlyList<string> names)
    {
        Dictionary<string, int> rows = new(names.Count);
        foreach ((int row, string name) in names.Index())
        {
            rows[name] = row;
        }

        return rows;
    }
}
