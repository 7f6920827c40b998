using System.Collections;
using System.Text.Json;

namespace Wearline.Accuracy;

/// <summary>Compares answers with what a case expects, key by key.</summary>
internal sealed class Comparison(Case reference)
{
    public List<string> Faults { get; } = [];

    public List<string> SkippedKeys { get; } = [];

    public int Compared { get; private set; }

    /// <summary>The largest relative error, simulated values aside.</summary>
    public double WorstError { get; private set; }

    public void Compare(string path, Node expected, object? actual, double relative, double absolute)
    {
        switch (actual)
        {
            case Func<object?> later:
                Compare(path, expected, later(), relative, absolute);
                break;
            case Within own:
                Compare(path, expected, own.Value, own.Relative, own.Absolute);
                break;
            case Answers answers when expected.Element.ValueKind == JsonValueKind.Object:
                CompareKeys(path, expected, answers, relative, absolute);
                break;
            case IEnumerable items and not string when expected.Element.ValueKind == JsonValueKind.Array:
                CompareItems(path, expected.Items, [.. items.Cast<object?>()], relative, absolute);
                break;
            case Simulated drawn:
                Check(Math.Abs(drawn.Value - expected) <= 4 * double.Hypot(drawn.StandardError, drawn.ReferenceError),
                    path, expected, drawn);
                break;
            case double or int or long when IsNumber(expected):
                CompareNumbers(path, expected, Convert.ToDouble(actual, null), actual is double ? relative : 0, absolute);
                break;
            default:
                Check(actual is null
                    ? expected.IsNull
                    : !expected.IsNull && actual is string or bool && $"{actual}" == expected.Text, path, expected, actual);
                break;
        }
    }

    private static bool IsNumber(Node node) => node.Element.ValueKind == JsonValueKind.Number || node.Text is "inf" or "-inf";

    private void CompareKeys(string path, Node expected, Answers answers, double relative, double absolute)
    {
        foreach (JsonProperty entry in expected.Element.EnumerateObject())
        {
            if (Skips.Reason(reference.Item, entry.Name) is not null)
            {
                SkippedKeys.Add(entry.Name);
            }
            else if (answers.TryGetValue(entry.Name, out object? value))
            {
                double tolerance = entry.Name.StartsWith("se_", StringComparison.Ordinal)
                    ? reference.Whole.Or("rtol_se", relative)
                    : relative;
                tolerance = reference.Whole.Has("rtol_by_key") ? reference.Whole["rtol_by_key"].Or(entry.Name, tolerance) : tolerance;
                Compare(path.Length == 0 ? entry.Name : $"{path}.{entry.Name}", new Node(entry.Value), value, tolerance, absolute);
            }
            else
            {
                Faults.Add($"unknown key {entry.Name}");
            }
        }
    }

    private void CompareItems(string path, Node[] expected, object?[] actual, double relative, double absolute)
    {
        if (expected.Length != actual.Length)
        {
            Faults.Add($"{path}: expected {expected.Length} entries, got {actual.Length}");
            return;
        }

        Compared += expected.Length == 0 ? 1 : 0;
        for (int i = 0; i < expected.Length; i++)
        {
            Compare($"{path}[{i}]", expected[i], actual[i], relative, absolute);
        }
    }

    // A reference below 1e-300 stands for an underflow, and asks only for the same.
    private void CompareNumbers(string path, Node node, double actual, double relative, double absolute)
    {
        double expected = node;
        bool tiny = Math.Abs(expected) < 1e-300;
        double error = actual == expected || (tiny && Math.Abs(actual) < 1e-299) ? 0 : Math.Abs((actual - expected) / expected);
        bool withinAbsolute = !(error <= relative) && Math.Abs(actual - expected) <= absolute;
        WorstError = withinAbsolute ? WorstError : Math.Max(WorstError, double.IsNaN(error) ? double.PositiveInfinity : error);
        Check(error <= relative || withinAbsolute, path, node, $"{actual:R} (error {error:G2})");
    }

    private void Check(bool holds, string path, Node expected, object? actual)
    {
        Compared++;
        if (!holds)
        {
            Faults.Add($"{path}: expected {expected.Element.GetRawText()}, got {actual ?? "null"}");
        }
    }
}
