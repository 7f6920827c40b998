using System.Globalization;
using System.Text;

namespace Wearline.Reports;

/// <summary>A result as plain text for a terminal: the answer, small tables, then the notes.</summary>
internal static class TextRenderer
{
    private const int Width = 100;

    public static string Render(IResult result)
    {
        Document document = result.Describe();
        var text = new StringBuilder();
        if (document.VerdictLine is string verdict)
        {
            text.Append(Wrap(verdict)).AppendJoin("", document.Judgement!.Reasons.Select(reason => Wrap(reason, "  ! "))).Append('\n');
        }

        text.Append(Wrap(document.Answer));
        Block? before = null;
        foreach (Block block in document.Shown.Where(block => !block.ReportOnly && block is not (Figure or Highlights)))
        {
            text.Append(before is Heading ? "" : "\n").Append(block switch
            {
                Heading heading => Wrap(heading.Text),
                Paragraph paragraph => Wrap(paragraph.Text, before is null ? "" : "  "),
                Caution caution => Wrap(caution.Text, "! "),
                Checklist list => string.Concat(
                    list.Items.Where(item => !item.Passed && !document.IsReason(item.Text)).Select(item => Wrap(item.Text, "  ! "))),
                _ => Table((TextTable)block),
            });
            before = block;
        }

        string notes = string.Concat(document.Unsaid(result.Notes).Select(note => Wrap(note.Message, "  - ")));
        return text.Append(notes.Length > 0 ? $"\nNotes\n{notes}" : "").ToString();
    }

    /// <summary>Text in which nothing can move the cursor, change colours or reverse the line.</summary>
    public static string Harmless(string text) => string.Concat(text.Select(letter =>
        char.IsWhiteSpace(letter) ? ' '
        : char.IsControl(letter) || letter >= 0xFFFE || char.GetUnicodeCategory(letter) == UnicodeCategory.Format ? '\uFFFD'
        : letter));

    private static string Wrap(string text, string bullet = "")
    {
        var lines = new StringBuilder(bullet);
        int column = bullet.Length;

        // A per cent sign stays with its number.
        foreach (string word in Harmless(Flags.Spell(text)).Replace(" %", "\0%", StringComparison.Ordinal).Split(' '))
        {
            bool first = lines.Length == bullet.Length;
            bool breaks = !first && column + 1 + word.Length > Width;
            lines.Append(breaks ? "\n" + new string(' ', bullet.Length) : first ? "" : " ").Append(word.Replace('\0', ' '));
            column = word.Length + (breaks || first ? bullet.Length : column + 1);
        }

        return lines.Append('\n').ToString();
    }

    private static string Table(TextTable table)
    {
        string[][] rows = [.. table.Rows.Prepend(table.Header).Select(row => row.Select(Flags.Spell).Select(Harmless).ToArray())];
        (int Width, bool Right)[] columns = [.. table.Header.Select((_, i) => (rows.Max(row => row[i].Length), table.IsNumeric(i)))];
        string Line(string[] row) =>
            string.Concat(row.Zip(columns, (cell, column) => "  "
                + (column.Right ? cell.PadLeft(column.Width) : cell.PadRight(column.Width)))).TrimEnd();
        return string.Concat(rows.Select(row => Line(row) + "\n"));
    }
}
