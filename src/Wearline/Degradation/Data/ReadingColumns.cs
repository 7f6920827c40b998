namespace Wearline.Degradation;

/// <summary>Where readings came from, so that results use the file's own words and errors name its lines.</summary>
internal sealed record ReadingSource
{
    public string? FileName { get; init; }

    public string UnitLabel { get; init; } = "unit";

    public string TimeLabel { get; init; } = "time";

    public string ValueLabel { get; init; } = "level";

    /// <summary>The place of an original row, such as "line 12" or "cell F4".</summary>
    public Func<int, string> Place { get; init; } = row => $"reading {row + 1}";

    /// <summary>What the reader chose, skipped or found suspect.</summary>
    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>Such as "UTF-8 text, separated by commas".</summary>
    public string? Format { get; init; }

    /// <summary>"long", "unit-columns" or "unit-rows".</summary>
    public string? Layout { get; init; }

    /// <summary>The file's columns that were used, each with its part, such as unit, time, value, threshold or condition.</summary>
    public IReadOnlyList<(string Header, string Role)> Roles { get; init; } = [];

    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    /// <summary>What each table that was read had to spare. The notes name these too.</summary>
    public IReadOnlyList<UnusedColumns> Unused { get; init; } = [];

    /// <summary>The numeric columns that hold limits, costs or labels, and so are not tried as stresses unasked.</summary>
    public IReadOnlyList<string> NotStresses { get; init; } = [];

    /// <summary>The unit of the ages that dates became; null unless the file gave dates.</summary>
    public TimeUnit? CalendarUnit { get; init; }

    /// <summary>Whether the caller chose the unit of the ages, which a model's own then does not replace.</summary>
    public bool IsTimeUnitGiven { get; init; }

    /// <summary>The detection limit that was given for the whole file.</summary>
    public double? DetectionLimit { get; init; }

    /// <summary>The level that was given to units without a reading at time 0.</summary>
    public double? StartLevel { get; init; }

    /// <summary>The day from which risks and remaining lives count, if one was given.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>Whether a failure would be on record, so that every other unit is known to be working at its "now".</summary>
    public bool AreFailuresAnnounced { get; init; }

    /// <summary>Whether the file, or the caller, has said what became of each unit.</summary>
    public bool IsStatusGiven { get; init; }

    /// <summary>Whether late first readings are those after a repair, whose ages were chosen to agree with their wear.</summary>
    public bool HasVirtualAges { get; init; }

    /// <summary>Whether these are a block of a large file other than its first, which stands for all in checks of the whole.</summary>
    public bool IsLaterBlock { get; init; }

    /// <summary>The header of the first column that plays a part.</summary>
    public string? HeaderOf(string role) => Roles.FirstOrDefault(use => use.Role == role).Header;
}

/// <summary>Readings as parallel arrays, which a million units need.</summary>
internal sealed record ReadingColumns(ReadingSource Source, UnitTable Units, double[] Times, double[] Values)
{
    /// <summary>Null when no reading is below a limit.</summary>
    public bool[]? BelowLimit { get; init; }

    /// <summary>Other numeric columns, such as stresses. A reading's value held since the reading before; NaN is missing.</summary>
    public IReadOnlyDictionary<string, double[]> Conditions { get; init; } = new Dictionary<string, double[]>();

    /// <summary>The original row of each entry, negative for one that was added; null when they are in their original order.</summary>
    public int[]? Rows { get; init; }

    public int RowOf(int index) => Rows?[index] ?? index;

    public DateOnly? DateAt(int unitRow, double age) =>
        Source.CalendarUnit is TimeUnit unit ? Timeline.DateAt(Units.Origins![unitRow], age, unit) : null;

    /// <summary>A copy that holds the given entries, in that order.</summary>
    public ReadingColumns Gather(int[] indices)
    {
        T[] Pick<T>(T[] column) => Array.ConvertAll(indices, index => column[index]);
        return new ReadingColumns(Source, Units, Pick(Times), Pick(Values))
        {
            BelowLimit = BelowLimit is null ? null : Pick(BelowLimit),
            Conditions = Conditions.ToDictionary(pair => pair.Key, pair => Pick(pair.Value)),
            Rows = Array.ConvertAll(indices, RowOf),
        };
    }
}
