using System.Text.Json;

namespace Wearline.Files;

/// <summary>The arguments of a <see cref="ModelSpec"/> as JSON. A nested model is an object with "model" and "arguments".</summary>
internal static class SpecJson
{
    public static void WriteArguments(Utf8JsonWriter json, string key, ModelSpec spec)
    {
        json.WriteStartObject(key);
        foreach ((string name, object value) in spec.Arguments)
        {
            json.WritePropertyName(name);
            WriteValue(json, value);
        }

        json.WriteEndObject();
    }

    public static ModelSpec ReadArguments(string name, JsonElement arguments) =>
        new(name, [.. arguments.EnumerateObject()
            .Select(argument => KeyValuePair.Create(argument.Name, ReadValue(argument.Value, argument.Name)))]);

    /// <summary>A number, with infinity as "inf".</summary>
    public static void WriteNumber(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteStringValue(Words.Exact(value));
        }
    }

    public static double ReadNumber(JsonElement value) =>
        value.ValueKind == JsonValueKind.String && value.ValueEquals("inf") ? double.PositiveInfinity : value.GetDouble();

    private static void WriteValue(Utf8JsonWriter json, object value)
    {
        switch (value)
        {
            case double number:
                WriteNumber(json, number);
                break;
            case object[] list:
                json.WriteStartArray();
                Array.ForEach(list, item => WriteValue(json, item));
                json.WriteEndArray();
                break;
            case ModelSpec nested:
                json.WriteStartObject();
                json.WriteString("model", nested.Name);
                WriteArguments(json, "arguments", nested);
                json.WriteEndObject();
                break;
            default:
                json.WriteStringValue((string)value);
                break;
        }
    }

    private static object ReadValue(JsonElement value, string name) => value.ValueKind switch
    {
        JsonValueKind.String when !value.ValueEquals("inf") => value.GetString()!,
        JsonValueKind.Array => value.EnumerateArray().Select(item => ReadValue(item, name)).ToArray(),
        JsonValueKind.Object => ReadArguments(value.GetProperty("model").GetString() ?? "", value.GetProperty("arguments")),
        JsonValueKind.Number or JsonValueKind.String => ReadNumber(value),
        _ => throw new InputException(
            $"\"{name}\" cannot be {value.GetRawText()}. Correct it, or save the model again with {OptionId.Out}."),
    };
}
