using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wearline.Accuracy;

namespace Wearline.Tests.Guards;

/// <summary>
/// Answers on record, in one file of the folder "recorded": a line "$ question", then a line "key: JSON" for each key of its answer.
/// An answer may gain keys, but what is on record must stay. With WEARLINE_RECORD=1, the tests that run write their files afresh.
/// </summary>
internal sealed partial class Recording(string name)
{
    // A search ends on a slightly different point when sums are taken in another order, as under another width of vector.
    private const double RelativeTolerance = 1e-4;

    // Standard errors and intervals come from finite differences, which magnify that.
    private const double IntervalTolerance = 2e-3;

    // Below this, a figure is rounding error about zero.
    private const double AbsoluteTolerance = 1e-12;

    private const int LongestWholeArray = 6;

    private static readonly bool IsRecording = Environment.GetEnvironmentVariable("WEARLINE_RECORD") == "1";
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly string path = Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Guards", "recorded", $"{name}.txt");
    private readonly List<string> lines = [];
    private readonly List<string> differences = [];

    public void Add(string question, JsonObject answer)
    {
        JsonObject present = Shortened(answer, "").AsObject();
        lines.Add($"$ {question}");
        lines.AddRange(present.Select(entry => $"{entry.Key}: {Written(entry.Value)}"));
        if (IsRecording)
        {
            return;
        }

        JsonObject recorded = Recorded(question);
        string[] found = recorded.Count == 0 ? ["It is not on record."] : [.. Differences(recorded, present, "")];
        if (found.Length > 0)
        {
            differences.Add($"$ {question}\n  {string.Join("\n  ", found.Take(10))}");
        }
    }

    public void Verify()
    {
        if (IsRecording)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            File.WriteAllLines(path, lines);
        }

        Assert.True(
            differences.Count == 0,
            $"{string.Join('\n', differences)}\nIf the change is meant, run this test with WEARLINE_RECORD=1 and read the diff of {path}.");
    }

    private static string Written(JsonNode node) => node?.ToJsonString(Readable) ?? "null";

    /// <summary>A copy with numbers cut to seven digits, and long arrays to their length and ends. Notes and checks stay whole.</summary>
    private static JsonNode Shortened(JsonNode node, string key) => node switch
    {
        JsonObject entries => new JsonObject(entries.Select(entry => KeyValuePair.Create(entry.Key, Shortened(entry.Value, entry.Key)))),
        JsonArray { Count: > LongestWholeArray } items when key is not ("notes" or "checks") => new JsonObject
        {
            ["length"] = items.Count,
            ["first"] = Shortened(items[0], ""),
            ["middle"] = Shortened(items[items.Count / 2], ""),
            ["last"] = Shortened(items[^1], ""),
        },
        JsonArray items => new JsonArray([.. items.Select(item => Shortened(item, ""))]),
        JsonValue value when value.GetValueKind() == JsonValueKind.Number =>
            JsonNode.Parse(Figures(Written(value)).Single().ToString("G7", CultureInfo.InvariantCulture)),
        _ => node?.DeepClone(),
    };

    private static IEnumerable<string> Differences(JsonNode recorded, JsonNode present, string place) => (recorded, present) switch
    {
        (JsonObject old, JsonObject now) => old.SelectMany(entry => now.ContainsKey(entry.Key)
            ? Differences(entry.Value, now[entry.Key], $"{place}.{entry.Key}")
            : [$"{place}.{entry.Key} is gone"]),
        (JsonArray old, JsonArray now) when old.Count == now.Count =>
            old.SelectMany((item, i) => Differences(item, now[i], $"{place}[{i}]")),
        _ when Agree(Written(recorded), Written(present), place) => [],
        _ => [$"{place} was {Written(recorded)}\n    and is {Written(present)}"],
    };

    /// <summary>Whether the words are the same and the figures near, as JSON numbers or within a text such as an expression.</summary>
    private static bool Agree(string recorded, string present, string place)
    {
        if (Figure().Replace(recorded, "#") != Figure().Replace(present, "#"))
        {
            return false;
        }

        string key = place[(place.LastIndexOf('.') + 1)..];
        double tolerance = key is "se" or "lower" or "upper" ? IntervalTolerance : RelativeTolerance;

        // A message rounds its figures, so their last digit can turn on the last bit.
        return key == "message" || Figures(recorded).Zip(Figures(present))
            .All(pair => Math.Abs(pair.Second - pair.First) <= AbsoluteTolerance + (tolerance * Math.Abs(pair.First)));
    }

    private static IEnumerable<double> Figures(string text) =>
        Figure().Matches(text).Select(figure => double.Parse(figure.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"-?\d+(\.\d+)?([eE][-+]?\d+)?")]
    private static partial Regex Figure();

    private JsonObject Recorded(string question) => new(
        from line in (File.Exists(path) ? File.ReadLines(path) : []).SkipWhile(line => line != $"$ {question}").Skip(1)
            .TakeWhile(line => !line.StartsWith('$'))
        let halves = line.Split(": ", 2)
        select KeyValuePair.Create(halves[0], JsonNode.Parse(halves[1])));
}
