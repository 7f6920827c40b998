using System.CommandLine;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Wearline.Accuracy;
using Wearline.Cli;
using Wearline.Inference;
using Wearline.Reports;

namespace Wearline.Tests.Cli;

/// <summary>
/// Holds the tool to its promise, as the PublicAPI lists hold the libraries: no command, option or JSON key of a release ever goes.
/// A line of released-surface.txt is a command with its options, or a type that is written as JSON with its keys or words.
/// </summary>
public sealed class ReleasedSurfaceTests
{
    private static readonly string Record = Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Cli", "released-surface.txt");

    [Fact]
    public void Surface_OfEveryRelease_IsStillThere() => Assert.Empty(Names(File.ReadAllLines(Record)).Except(Names(Present())));

    [Fact]
    public void Surface_OfThisVersion_IsOnRecord()
    {
        string[] unrecorded = [.. Present().Where(line => Names([line]).Except(Names(File.ReadAllLines(Record))).Any())];
        string listing = Path.Combine(AppContext.BaseDirectory, "unrecorded-surface.txt");
        File.WriteAllLines(listing, unrecorded);
        Assert.True(unrecorded.Length == 0, $"If the new names are meant to stay for good, copy the lines of {listing} into {Record}.");
    }

    private static IEnumerable<string> Names(IEnumerable<string> lines) =>
        from line in lines
        let halves = line.Split(':')
        from name in halves[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select $"{halves[0]}: {name}";

    private static IEnumerable<string> Present()
    {
        SortedDictionary<string, string> types = new(StringComparer.Ordinal);
        foreach (Type result in new[] { typeof(App), typeof(IResult) }.SelectMany(type => type.Assembly.GetTypes())
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IResult))).Append(typeof(RefusedCandidate)))
        {
            Gather(result, types);
        }

        return [.. Commands(App.Root(null), "wearline"), .. types.Select(type => $"{type.Key}: {type.Value}")];
    }

    private static IEnumerable<string> Commands(Command command, string path) => command.Subcommands.Count == 0
        ? [$"{path}: {string.Join(' ', command.Options.Select(option => option.Name))}"]
        : command.Subcommands.SelectMany(sub => Commands(sub, $"{path} {sub.Name}"));

    private static void Gather(Type type, IDictionary<string, string> found)
    {
        Array.ForEach(type.HasElementType ? [type.GetElementType()] : type.GenericTypeArguments, inner => Gather(inner, found));
        string name = type.IsNested ? $"{type.DeclaringType.Name}.{type.Name}" : type.Name;
        if (type.HasElementType || type.Namespace?.StartsWith("Wearline", StringComparison.Ordinal) != true || type == typeof(Estimate)
            || found.ContainsKey(name))
        {
            return;
        }

        PropertyInfo[] keys = [.. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(key => key.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition != JsonIgnoreCondition.Always)];
        found[name] =
            string.Join(' ', type.IsEnum ? Enum.GetNames(type).Select(JsonNamingPolicy.KebabCaseLower.ConvertName) : keys.Select(Key));
        Array.ForEach(keys, key => Gather(key.PropertyType, found));
    }

    private static string Key(PropertyInfo key) =>
        key.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? JsonNamingPolicy.SnakeCaseLower.ConvertName(key.Name);
}
