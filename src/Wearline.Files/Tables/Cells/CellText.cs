using System.Text;

namespace Wearline.Files;

internal enum CellKind
{
    Missing,
    Number,
    Date,
    Text,
}

/// <summary>What a single cell holds, judged without its column.</summary>
internal static class CellText
{
    private static readonly WordSet MissingWords =
        new("na|n/a|n.a.|n.a|#n/a|<na>|nan|nat|null|nil|\\n|-|--|---|–|—|?|.|*|missing|not measured|n/d|s/o|manquant|non mesuré");

    // These could be a state or a name, so they mean "missing" only where a number or a date is wanted.
    private static readonly WordSet NoFigureWords =
        new("none|unknown|not taken|not read|not inspected|no access|inaccessible|inconnu|aucun|néant");

    public static bool IsMissing(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || (!char.IsAsciiDigit((char)cell[^1]) && MissingWords.Contains(cell));

    public static bool IsMissingFigure(ReadOnlySpan<byte> cell) => IsMissing(cell) || NoFigureWords.Contains(cell);

    public static CellKind KindOf(ReadOnlySpan<byte> cell) =>
        IsMissing(cell) ? CellKind.Missing
        : NumberCell.TryParse(cell, out _) ? CellKind.Number
        : DateCell.TryParse(cell, out _) ? CellKind.Date
        : CellKind.Text;

    /// <summary>A user's text as a message quotes it: on one line, and not too long.</summary>
    public static string Quote(string text) => $"'{Words.Shortened(text, 60).ReplaceLineEndings(" ")}'";
}

/// <summary>A set of short words, in which a cell is looked up whatever its case, without making a string of it.</summary>
/// <param name="words">The words, with | between them.</param>
internal sealed class WordSet(string words)
{
    private const int Longest = 32;

    private readonly HashSet<string> set = new(words.Split('|'), StringComparer.OrdinalIgnoreCase);

    public bool Contains(ReadOnlySpan<char> word) => set.GetAlternateLookup<ReadOnlySpan<char>>().Contains(word);

    public bool Contains(ReadOnlySpan<byte> cell)
    {
        Span<char> letters = stackalloc char[Longest];
        return cell.Length <= Longest && Contains(letters[..Encoding.UTF8.GetChars(cell, letters)]);
    }

    /// <summary>The set's own copy of a word, or null.</summary>
    public string? Find(ReadOnlySpan<char> word) =>
        set.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out string? own) ? own : null;

    public bool Overlaps(IEnumerable<string> some) => set.Overlaps(some);
}
