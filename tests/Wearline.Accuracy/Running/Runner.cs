using System.Reflection;
using System.Text.Json;
using Wearline.Numerics;

namespace Wearline.Accuracy;

internal enum Status
{
    Passed,
    Failed,
    Skipped,
}

internal sealed record Verdict(
    string Item, string Name, Status Status, double WorstError, string Detail, IReadOnlyList<string> SkippedKeys);

/// <summary>Runs the cases of a reference file through the mapping of each one's item.</summary>
internal static class Runner
{
    /// <summary>The item of the kernel CSV's rows.</summary>
    private const string KernelItem = "G5";

    public static IReadOnlyDictionary<string, (string Method, Func<Case, Answers> Map)> Items { get; } = (
        from type in typeof(Runner).Assembly.GetTypes()
        from method in type.GetMethods(BindingFlags.Static | BindingFlags.Public)
        from item in method.GetCustomAttributes<ItemAttribute>()
        select (item, method)).ToDictionary(
            pair => pair.item.Id, pair => (pair.item.Method, pair.method.CreateDelegate<Func<Case, Answers>>()));

    public static IEnumerable<Verdict> Run(string file) => Run(Load(file));

    public static Verdict[] Run(Case[] cases) => Chunks.Map(cases.Length, i => Run(cases[i]));

    public static Case[] Load(string file)
    {
        string text = File.ReadAllText(file);
        var root = new Node(JsonElement.Parse(text.TrimStart() is ['[' or '{', ..] ? text : KernelCases(text)));
        return [.. (root.Element.ValueKind == JsonValueKind.Array ? root : root["cases"]).Items.Select(item => new Case(item))];
    }

    private static Verdict Run(Case reference)
    {
        var comparison = new Comparison(reference);
        Verdict Ended(Status status, string detail) => new(
            reference.Item, reference.Whole.Has("name")
                ? reference.Whole["name"].Text
                : "", status, comparison.WorstError, detail, comparison.SkippedKeys);
        if (!Items.TryGetValue(reference.Item, out (string Method, Func<Case, Answers> Map) item))
        {
            return Ended(Status.Failed, "unknown item");
        }

        try
        {
            comparison.Compare(
                "", reference.Whole["expected"], item.Map(reference), reference.Whole.Or("rtol", 0), reference.Whole.Or("atol", 0));
        }
        catch (Exception error)
        {
            return error is NoDataException
                ? Ended(Status.Skipped, error.Message)
                : Ended(Status.Failed, $"{error.GetType().Name}: {error.Message}");
        }

        return comparison.Faults.Count > 0 ? Ended(Status.Failed, string.Join("; ", comparison.Faults.Take(4)))
            : comparison.Compared == 0 ? Ended(Status.Skipped, "every key is on the list of skips")
            : Ended(Status.Passed, "");
    }

    // Each row of the kernel CSV becomes a case whose inputs are a and x.
    private static string KernelCases(string csv)
    {
        string[][] rows = [.. csv.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(
            line => line.Split(',', StringSplitOptions.TrimEntries))];
        Dictionary<string, double> Cells(string[] row, bool inputs) => rows[0].Zip(row).Where(cell => cell.First is "a" or "x" == inputs)
            .ToDictionary(cell => cell.First, cell => double.Parse(cell.Second, System.Globalization.CultureInfo.InvariantCulture));
        return JsonSerializer.Serialize(rows.Skip(1).Select((row, i) =>
            new { item = KernelItem, name = $"line {i + 2}", inputs = Cells(row, true), expected = Cells(row, false), rtol = 1e-12 }));
    }
}
