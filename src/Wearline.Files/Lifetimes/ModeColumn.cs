namespace Wearline.Files;

/// <summary>The column that names how each unit failed. An empty cell, or a word such as "none", is a unit that has not.</summary>
internal sealed class ModeColumn(Column column)
{
    private static readonly WordSet NoModeWords = new("none|no|0|removed|preventive|pm|scheduled|planned|active|good");

    private readonly (List<string> Names, int[] OfRow) labels = column.Labels();

    public string? NameAt(int row) => labels.OfRow[row] is var label and >= 0 && IsMode(labels.Names[label]) ? labels.Names[label] : null;

    public Fate FateAt(int row) => NameAt(row) is null ? Fate.Running : Fate.Failed;

    /// <summary>Says which words were counted as failures, since any unknown word is.</summary>
    public Note[] Describe(bool isNamed)
    {
        string failed = Words.List(labels.Names.Where(IsMode).Select(CellText.Quote), 30);
        int running = column.Rows.Count(row => NameAt(row) is null);
        string more = isNamed ? "" : $" {OptionId.Mode} fits each mode by itself.";
        return [new Note(
            NoteKind.Modes,
            $"In '{column.Header}', {(failed.Length > 0 ? failed : "no words")} count as failures, and {Words.Count(running, "row")} "
            + $"without a mode as running.{more}")];
    }

    private static bool IsMode(string word) => !NoModeWords.Contains(word) && !EventColumn.SaysRunning(word);
}
