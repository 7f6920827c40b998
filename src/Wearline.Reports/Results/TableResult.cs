using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>How a file was read as a table, whatever its columns mean.</summary>
internal sealed record TableResult(
    string File, string Format, int RowCount, IReadOnlyList<ColumnSummary> Columns, IReadOnlyList<LeftOut> LeftOut,
    IReadOnlyList<Note> Notes)
    : IResult
{
    public Document Describe() => new(
        $"Check of {Path.GetFileName(File)}",
        $"Read {Words.Count(RowCount, "row")} of {Words.Count(Columns.Count, "column")} from {File} ({Format}).",
        [
            new TextTable(
                ["column", "holds", "missing", "content"],
                [.. Columns.Select(column => (string[])[column.Name, column.Kind, Words.Exact(column.MissingCount), column.Content])]),
            .. CheckResult.LeftOutBlocks(LeftOut),
        ]);
}
