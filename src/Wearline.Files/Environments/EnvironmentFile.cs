using System.Text.Json;
using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>A random environment from a small JSON file. docs/random-environments.md gives the format.</summary>
public static class EnvironmentFile
{
    private const string Argument = "environment";

    /// <summary>Opens the description of an environment.</summary>
    /// <exception cref="InputException">The file is missing or malformed; the message gives the place.</exception>
    public static RandomEnvironment Load(string path) => Read(InputFile.Open(path));

    /// <summary>A spec in which environment='FILE' is replaced by what that file says, so that nothing later depends on the file.</summary>
    internal static ModelSpec Inline(ModelSpec spec, Func<string, InputFile> open)
    {
        if (spec.Name != ModulatedGammaProcess.Name || spec[Argument] is not object path)
        {
            return spec;
        }

        ModelSpec described = ModulatedSpec.Write(
            Read(open(path as string ?? throw new InputException($"{Argument} must be the path of a JSON file, in quotes."))));
        return spec.With(Argument, null).Arguments.Aggregate(described, (whole, argument) => described[argument.Key] is null
            ? whole.With(argument.Key, argument.Value)
            : throw new InputException($"Both {path} and the expression give {argument.Key}. Keep one."));
    }

    internal static RandomEnvironment Read(InputFile file)
    {
        if (file.Bytes.Length > Limits.ModelFileBytes)
        {
            throw Limits.Exceeded(file.Name, "the file", Limits.ModelFileBytes, "bytes for an environment", "Check its name.");
        }

        try
        {
            using JsonDocument document = JsonDocument.Parse(
                TextEncoding.Unmarked(file, null).Text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            ModelFile.RefuseRepeatedKeys(document.RootElement);
            Dictionary<string, JsonElement> root = Keys(document.RootElement, "the file", ["states", "initial", "description"]);
            Regime[] regimes = root.GetValueOrDefault("states") is { ValueKind: JsonValueKind.Array } states
                ? [.. states.EnumerateArray().Select(ReadRegime)]
                : throw new InputException("it needs \"states\", a list in square brackets.");
            return new RandomEnvironment(
                regimes, root.TryGetValue("initial", out JsonElement initial) ? Shares(initial, "\"initial\"") : null);
        }
        catch (Exception error) when (error is JsonException or InputException or InvalidOperationException)
        {
            string cause = error is JsonException syntax ? $"line {syntax.LineNumber + 1} is not valid JSON. Correct it." : error.Message;
            throw new InputException($"{file.Name} cannot be opened as an environment: {cause}", error);
        }
    }

    private static Regime ReadRegime(JsonElement entry, int index)
    {
        Dictionary<string, JsonElement> keys =
            Keys(entry, $"entry {index + 1} of \"states\"", ["name", "shape_rate", "switch_rates", "sojourn", "next", "recovery_rate"]);
        string name = keys.GetValueOrDefault("name") is { ValueKind: JsonValueKind.String or JsonValueKind.Number } given
            && given.ToString().Trim() is { Length: > 0 } text
            ? text
            : throw new InputException($"entry {index + 1} of \"states\" needs a \"name\".");
        string Where(string key) => $"\"{key}\" of {name}";
        return new Regime(name, Number(keys.GetValueOrDefault("shape_rate"), Where("shape_rate")))
        {
            SwitchRates = keys.TryGetValue("switch_rates", out JsonElement rates) ? Numbers(rates, Where("switch_rates")) : [],
            Sojourn = keys.TryGetValue("sojourn", out JsonElement law) ? Law(law, Where("sojourn")) : null,
            Next = keys.TryGetValue("next", out JsonElement next) ? Shares(next, Where("next")) : [],
            RecoveryRate = keys.TryGetValue("recovery_rate", out JsonElement recovery) ? Number(recovery, Where("recovery_rate")) : 0,
        };
    }

    private static Dictionary<string, JsonElement> Keys(JsonElement value, string where, string[]? allowed = null)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($"{where} must be an object in braces.");
        }

        return value.EnumerateObject().ToDictionary(
            key => allowed?.Contains(key.Name) == false
                ? throw new InputException($"{where} has the unknown key \"{key.Name}\". It takes {Words.List(allowed)}.")
                : key.Name,
            key => key.Value);
    }

    private static double Number(JsonElement value, string where) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number)
            ? number
            : throw new InputException($"{where} must be given as a number, without quotes.");

    private static Dictionary<string, double> Numbers(JsonElement value, string where) =>
        Keys(value, where).ToDictionary(pair => pair.Key, pair => Number(pair.Value, $"{pair.Key} in {where}"));

    // One name stands for a chance of 1.
    private static Dictionary<string, double> Shares(JsonElement value, string where) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? new() { [value.ToString()] = 1 } : Numbers(value, where);

    private static Lifetime Law(JsonElement value, string where) => value.ValueKind == JsonValueKind.String
        ? ModelCatalog.Create<Lifetime>(ExpressionParser.Parse(value.ToString()), "a law")
        : throw new InputException($"{where} must be a law in quotes, such as \"weibull(shape=2, scale=3)\".");
}
