using System.Net;
using System.Text;

namespace Wearline.Reports;

/// <summary>A result as one self-contained page: no script, no font, no request.</summary>
internal static class HtmlRenderer
{
    private const string Style = """
        body { margin: 0; color: #1d2733; background: #fff; font: 16px/1.5 system-ui, Arial, Helvetica, sans-serif; }
        main { max-width: 780px; margin: 0 auto; padding: 24px 16px 48px; overflow-wrap: anywhere; }
        h1 { margin: 0 0 8px; font-size: 1rem; font-weight: 600; color: #566475; }
        h2 { margin: 36px 0 8px; padding-top: 14px; border-top: 1px solid #dde2e8; font-size: 1.2rem; break-after: avoid; }
        .answer { margin: 0 0 18px; font-size: 1.3rem; line-height: 1.4; }
        .caution { margin: 10px 0; padding: 8px 12px; border-left: 4px solid #c77700; background: #fff6e5; }
        .verdict { margin: 0 0 16px; padding: 10px 14px; border-left: 4px solid #00785a; background: #e9f6f1; }
        .verdict.careful { border-color: #c77700; background: #fff6e5; }
        .verdict.refused { border-color: #b3261e; background: #fdecea; }
        .verdict ul { margin: 4px 0 0; padding-left: 20px; }
        .cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 10px; margin: 16px 0; }
        .cards div { padding: 10px 12px; border-radius: 6px; background: #f1f5f9; break-inside: avoid; }
        .cards b { display: block; font-size: 1.3rem; }
        .cards span, .legend, footer { font-size: .85rem; color: #566475; }
        .scroll { margin: 12px 0; overflow-x: auto; }
        table { width: 100%; border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
        th, td { padding: 5px 8px; border-bottom: 1px solid #e6eaef; text-align: left; vertical-align: top; }
        th { color: #566475; font-weight: 600; vertical-align: bottom; }
        tr { break-inside: avoid; }
        .number { text-align: right; }
        td.number { white-space: nowrap; }
        figure { margin: 18px 0; break-inside: avoid; }
        figcaption { font-weight: 600; }
        figure svg { display: block; width: 100%; height: auto; }
        .narrow { display: none; }
        .legend span { display: inline-block; margin-right: 14px; }
        .legend i { display: inline-block; margin-right: 5px; vertical-align: middle; print-color-adjust: exact; }
        li { margin: 4px 0; }
        .checks { padding: 0; }
        .checks li { display: flex; }
        .checks b { flex: 0 0 3.6em; color: #00785a; }
        .checks .doubt { color: #b34700; }
        footer { margin-top: 32px; }
        @media screen and (max-width: 560px) {
          .wide { display: none; }
          .narrow { display: block; }
          .answer { font-size: 1.1rem; }
          table { font-size: .8rem; }
          th, td { padding: 4px; }
        }
        @media print { body { font-size: 10.5pt; } main { padding: 0; } .scroll { overflow: visible; } }
        """;

    public static string Render(IResult result)
    {
        Document document = result.Describe();
        var body = new StringBuilder();
        foreach ((int index, Block block) in document.Shown.Where(block => !block.TextOnly).Index())
        {
            body.Append(Render(block, index)).Append('\n');
        }

        string notes = string.Concat(document.Unsaid(result.Notes).Select(note => $"<li>{Escape(note.Message)}</li>\n"));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{Escape(document.Title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <main>
            <h1>{Escape(document.Title)}</h1>
            {Render(document.Judgement, document.VerdictLine)}<p class="answer">{Escape(document.Answer)}</p>
            {body}{(notes.Length == 0 ? "" : $"<h2>Assumptions and notes</h2>\n<ul>\n{notes}</ul>")}
            <footer>Made with Wearline {typeof(HtmlRenderer).Assembly.GetName().Version?.ToString(3)}.</footer>
            </main>
            </body>
            </html>

            """;
    }

    // A per cent sign stays with its number.
    private static string Escape(string text) =>
        WebUtility.HtmlEncode(TextRenderer.Harmless(Flags.Spell(text))).Replace(" %", "\u00A0%", StringComparison.Ordinal);

    private static string Render(Block block, int index) => block switch
    {
        Heading heading => $"<h2>{Escape(heading.Text)}</h2>",
        Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>",
        Caution caution => $"<p class=\"caution\">{Escape(caution.Text)}</p>",
        Checklist list => $"<ul class=\"checks\">{string.Concat(list.Items.Select(Finding))}</ul>",
        Highlights cards => $"<div class=\"cards\">{string.Concat(cards.Items.Select(Card))}</div>",
        Figure figure => Render(figure.Draw(), index),
        _ => Render((TextTable)block),
    };

    private static string Render(Judgement? judgement, string? line)
    {
        if (judgement is null || line is null)
        {
            return "";
        }

        string tone = judgement.Verdict switch { PlanningVerdict.Plan => "", PlanningVerdict.Caution => " careful", _ => " refused" };
        string reasons = string.Concat(judgement.Reasons.Select(reason => $"<li>{Escape(reason)}</li>"));
        return $"<div class=\"verdict{tone}\"><b>{Escape(line)}</b>{(reasons.Length == 0 ? "" : $"<ul>{reasons}</ul>")}</div>\n";
    }

    private static string Finding((bool Passed, string Text) item) =>
        $"<li>{(item.Passed ? "<b>pass</b>" : "<b class=\"doubt\">doubt</b>")}<span>{Escape(item.Text)}</span></li>\n";

    private static string Card((string Label, string Value, string Detail) item) =>
        $"<div><span>{Escape(item.Label)}</span><b>{Escape(item.Value)}</b><span>{Escape(item.Detail)}</span></div>";

    private static string Render(TextTable table)
    {
        string[] classes = [.. table.Header.Select((_, i) => table.IsNumeric(i) ? " class=\"number\"" : "")];
        string Row(IReadOnlyList<string> cells, string tag) =>
            $"<tr>{string.Concat(cells.Select((cell, i) => $"<{tag}{classes[i]}>{Escape(cell)}</{tag}>"))}</tr>\n";
        string rows = string.Concat(table.Rows.Select(row => Row(row, "td")));
        return $"<div class=\"scroll\"><table>\n<thead>{Row(table.Header, "th")}</thead>\n{rows}</table></div>";
    }

    // Drawn twice, since text that scales down with a wide picture is unreadable on a phone.
    private static string Render(Chart chart, int index)
    {
        string Picture(string size, int width, int height) =>
            $"<div class=\"{size}\" role=\"img\" "
            + $"aria-label=\"{Escape(chart.Title)}\">{SvgChart.Render(chart, width, height, $"{size}{index}")}</div>";
        IEnumerable<string> keys = chart.Series.Where(series => series.Name.Length > 0).DistinctBy(series => series.Name)
            .Select(series => $"<span><i style=\"{SvgChart.KeyStyle(series)}\"></i>{Escape(series.Name)}</span>");
        return $"<figure><figcaption>{Escape(chart.Title)}</figcaption>\n{Picture("wide", 748, 330)}\n{Picture("narrow", 350, 260)}\n"
            + $"<div class=\"legend\">{string.Concat(keys)}</div></figure>";
    }
}
