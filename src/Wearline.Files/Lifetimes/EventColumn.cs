namespace Wearline.Files;

/// <summary>How a record ends.</summary>
internal enum Fate
{
    Failed,
    Running,
    FailedBefore,
    FailedBetween,
}

/// <summary>The column that says how each record ends, by a word or by yes and no.</summary>
/// <param name="column">The column.</param>
/// <param name="named">Whether the user named it as the event, which settles that 1 means a failure.</param>
internal sealed class EventColumn(Column column, bool named)
{
    private readonly bool yesIsRunning = column.HeaderWords.Intersect(["censored", "suspended", "suspension", "running", "survived"]).Any();
    private readonly bool isUnclear = !named && column.HeaderWords.Intersect(["cens", "censor", "censoring"]).Any();

    // F is a failure beside S or C, and false beside T.
    private readonly bool lettersAreFates = !column.Labels().Names.Contains("t", StringComparer.OrdinalIgnoreCase);

    /// <summary>How yes and no were read, if any was.</summary>
    public string? Reading { get; private set; }

    public Fate At(int row) => string.Concat(column.Text(row).ToLowerInvariant().Where(letter => letter is not (' ' or '-' or '_'))) switch
    {
        "failed" or "failure" or "fail" or "exact" or "dead" or "died" or "broken" or "event" or "uncensored" => Fate.Failed,
        "running" or "right" or "rightcensored" or "censored" or "suspended" or "suspension" or "s" or "c" or "survived" or "working"
            or "alive" or "ok" or "inservice" or "operating" => Fate.Running,
        "left" or "leftcensored" => Fate.FailedBefore,
        "interval" or "intervalcensored" => Fate.FailedBetween,
        "f" when lettersAreFates => Fate.Failed,
        _ when column.Text(row).TrimStart().StartsWith('-') => throw Unknown(row),
        "true" or "t" or "yes" or "y" => Answer(row, yes: true),
        "false" or "f" or "no" or "n" => Answer(row, yes: false),
        _ when NumberCell.TryParse(column.Bytes(row), out NumberCell number) && number is { Value: 0 or 1, Unit: null }
            && !number.Spelling.HasFlag(Spelling.BelowLimit) => Answer(row, yes: number.Value == 1),
        _ => throw Unknown(row),
    };

    private InputException Unknown(int row) => new(
        $"{column.Place(row)}: '{column.Text(row)}' does not say whether the unit failed. Write 1 or failed, 0 or running, left "
        + "or interval.");

    private Fate Answer(int row, bool yes)
    {
        Reading = isUnclear
            ? throw new InputException(
                $"{column.Place(row)}: in a column of this name, 1 can mean failed or running. If it means failed, name the column with "
                + $"{OptionId.Event}; if not, rename it 'censored'.")
            : yesIsRunning ? " (1 is running)" : " (1 is failed)";
        return yes == yesIsRunning ? Fate.Running : Fate.Failed;
    }
}
