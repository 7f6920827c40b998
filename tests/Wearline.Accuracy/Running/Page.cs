using System.Text;

namespace Wearline.Accuracy;

/// <summary>docs/accuracy.md, from a run of every reference file.</summary>
internal static class Page
{
    public static string Text(IEnumerable<string> files)
    {
        var text = new StringBuilder("""
            # Accuracy

            This page is written by `dotnet run --project tests/Wearline.Accuracy -c Release -- --page > docs/accuracy.md`.

            Each case compares the library with values computed independently of it, mostly by mpmath at 30 digits or more, otherwise by
            R, SciPy or simulation. A case passes when every value is within the tolerance that the case states; one that was simulated is
            allowed four standard errors. The worst error is relative, and leaves out simulated values. For a fit it is often that of the
            reference's own optimiser. The cases are in `tests/Wearline.Accuracy/reference`, and the test suite runs them all. Give the
            same program other files of that format to run those. The cases on public data need those data, which are not distributed.
            The definition of the modulated gamma process has no cases of its own: those of its laws rest on it.

            """);
        foreach (string file in files)
        {
            text.AppendLine(null, $"\n## {Path.GetFileName(file)}\n\n| Method | Cases passed | Worst error |\n|---|---|---|");
            foreach (IGrouping<string, Verdict> item in Runner.Run(file).GroupBy(verdict => verdict.Item))
            {
                string method = Runner.Items.GetValueOrDefault(item.Key).Method ?? "Not implemented";
                int passed = item.Count(verdict => verdict.Status == Status.Passed);
                double worst = item.Max(verdict => verdict.WorstError);
                text.AppendLine(null, $"| {method} | {passed} of {item.Count()} | {(worst == 0 ? "-" : $"{worst:0e0}")} |");
            }
        }

        text.AppendLine("\n## Values that are not compared\n");
        text.AppendLine(Skips.All.Count == 0 ? "None." : "| Method | Value | Reason |\n|---|---|---|");
        foreach ((string item, string key, string reason) in Skips.All)
        {
            text.AppendLine(null, $"| {Runner.Items[item].Method} | `{key}` | {reason} |");
        }

        return text.ToString();
    }
}
