using System.Text;

namespace Wearline.Accuracy;

/// <summary>The printed outcome of a run: each failure, the worst error of each item, and the totals.</summary>
internal static class Summary
{
    public static string Text(IReadOnlyList<Verdict> verdicts)
    {
        var text = new StringBuilder();
        foreach (Verdict verdict in verdicts.Where(verdict => verdict.Status != Status.Passed))
        {
            text.AppendLine(null, $"{verdict.Status.ToString().ToUpperInvariant()} {verdict.Item} {verdict.Name}: {verdict.Detail}");
        }

        foreach (IGrouping<string, Verdict> item in verdicts.GroupBy(verdict => verdict.Item))
        {
            string[] skipped = [.. item.SelectMany(verdict => verdict.SkippedKeys).Distinct()];
            string skips = skipped.Length == 0 ? "" : $"  keys skipped: {string.Join(", ", skipped)}";
            text.AppendLine(
                null, $"{item.Key,-6} {item.Count(),5} cases  worst error {item.Max(verdict => verdict.WorstError):0.0e+0}{skips}");
        }

        int Count(Status status) => verdicts.Count(verdict => verdict.Status == status);
        return text.AppendLine(null, $"{Count(Status.Passed)} passed, {Count(Status.Failed)} failed, {Count(Status.Skipped)} skipped")
            .ToString();
    }
}
