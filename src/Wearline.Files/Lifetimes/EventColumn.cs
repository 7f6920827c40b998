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
/// <param name="namedCensored">Whether the user named it as the one in which 1 means running.</param>
internal sealed class EventColumn(Column column, bool named, bool namedCensored = false)
{
    /// <summary>The words of a header under which 1 means that the unit had not failed.</summary>
    public static readonly WordSet SurvivorHeaders = new(
        "censored|cnsr|suspended|suspension|suspensions|susp|running|survived|survivor|survivors|unfailed|alive|working|runout|runouts");

    private static readonly WordSet FailedWords =
        new("failed|failure|fail|exact|dead|died|broken|event|uncensored|complete|exactfailure|notcensored|observed");

    private static readonly WordSet RunningWords = new(
        "running|right|rightcensored|rc|censored|censor|cens|suspended|suspension|suspend|susp|s|survived|survivor|working|alive|ok|"
        + "inservice|operating|unfailed|notfailed|nofailure|runout|stillrunning|stillinservice|stillworking|incomplete");

    private static readonly WordSet BeforeWords = new("left|leftcensored|lc");
    private static readonly WordSet BetweenWords = new("interval|intervalcensored|intervalfailure|ic|if");

    private readonly bool yesIsRunning = namedCensored || SurvivorHeaders.Overlaps(column.HeaderWords) != IsNegated(column);
    private readonly bool isUnclear = !named && !namedCensored && column.HeaderWords.Intersect(["cens", "censor", "censoring"]).Any();
    private readonly HashSet<string> codes = [.. column.Labels().Names.Select(Code)];

    /// <summary>How yes and no were read, if any was.</summary>
    public string? Reading { get; private set; }

    /// <summary>Whether any row is a failure that is known only by an interval.</summary>
    public bool HasIntervals => codes.Any(code => BeforeWords.Contains(code) || BetweenWords.Contains(code));

    /// <summary>Whether a word plainly says that a unit has not failed.</summary>
    public static bool SaysRunning(string text) => RunningWords.Contains(Code(text));

    /// <summary>Whether a column holds nothing but the words and letters for fates, and so is the event whatever its header.</summary>
    public static bool HoldsFates(Column column) => column.Kind == CellKind.Text
        && column.Labels().Names.Select(Code).ToArray() is var all
        && all.All(code => code is "f" or "c" || WordFate(code) is not null)
        && (all.Any(code => code == "f" || FailedWords.Contains(code)) || all.Any(code => BetweenWords.Contains(code)));

    public Fate At(int row) => Code(column.Text(row)) switch
    {
        var code when WordFate(code) is Fate fate => fate,

        // C is censored beside F, but may be complete beside S.
        "c" when codes.Any(other => RunningWords.Contains(other)) && !codes.Any(other => other == "f" || FailedWords.Contains(other)) =>
            throw new InputException($"{column.Place(row)}: here C can mean complete or censored. Write failed or running."),
        "c" => Fate.Running,

        // F is a failure beside S or C, and false beside T.
        "f" when !codes.Contains("t") => Fate.Failed,
        _ when column.Text(row).TrimStart().StartsWith('-') => throw Unknown(row),
        "true" or "t" or "yes" or "y" => Answer(row, yes: true),
        "false" or "f" or "no" or "n" => Answer(row, yes: false),
        _ when NumberCell.TryParse(column.Bytes(row), out NumberCell number) && number is { Value: 0 or 1, Unit: null }
            && !number.Spelling.HasFlag(Spelling.BelowLimit) => Answer(row, yes: number.Value == 1),
        _ => throw Unknown(row),
    };

    private static bool IsNegated(Column column) => column.HeaderWords.Intersect(["not", "non"]).Any();

    private static string Code(string text) => string.Concat(text.ToLowerInvariant().Where(letter => letter is not (' ' or '-' or '_')));

    private static Fate? WordFate(string code) =>
        FailedWords.Contains(code) ? Fate.Failed
        : RunningWords.Contains(code) ? Fate.Running
        : BeforeWords.Contains(code) ? Fate.FailedBefore
        : BetweenWords.Contains(code) ? Fate.FailedBetween
        : null;

    private InputException Unknown(int row) => new(
        $"{column.Place(row)}: '{column.Text(row)}' does not say whether the unit failed. Write 1 or failed, 0 or running, left "
        + $"or interval. If the column names ways to fail, give it as {OptionId.Mode}.");

    private Fate Answer(int row, bool yes)
    {
        if (isUnclear)
        {
            throw new InputException(
                $"{column.Place(row)}: in a column of this name, 1 can mean failed or running. If it means failed, name the column with "
                + $"{OptionId.Event}; if not, rename it 'censored' or, for failure records, name it with {OptionId.Censored}.");
        }

        if (!namedCensored && column.HeaderWords.Intersect(["left", "interval"]).Any() && yesIsRunning)
        {
            Reading = " (1 had failed by then)";
            return yes ? (column.HeaderWords.Contains("left") ? Fate.FailedBefore : Fate.FailedBetween) : Fate.Failed;
        }

        Reading = yesIsRunning ? " (1 is running)" : " (1 is failed)";
        return yes == yesIsRunning ? Fate.Running : Fate.Failed;
    }
}
