using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Wearline.Reports;

/// <summary>
/// A result as JSON: keys in snake case, enums in kebab case, infinity as "inf", and null for a number that does not exist.
/// </summary>
internal static class JsonRenderer
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters =
        {
            new NumberConverter(),
            new TextConverter(),
            new EstimateConverter(),
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
        },
    };

    public static void Write(IResult result, Stream stream)
    {
        JsonSerializer.Serialize(stream, result, result.GetType(), Options);
        stream.Write("\n"u8);
    }

    private static void WriteNumber(Utf8JsonWriter writer, double? value)
    {
        if (value is not double number || double.IsNaN(number))
        {
            writer.WriteNullValue();
        }
        else if (double.IsInfinity(number))
        {
            writer.WriteStringValue(Words.Exact(number));
        }
        else
        {
            writer.WriteNumberValue(number == 0 ? 0 : number);
        }
    }

    private abstract class WriteOnly<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();
    }

    private sealed class NumberConverter : WriteOnly<double>
    {
        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => WriteNumber(writer, value);
    }

    private sealed class TextConverter : WriteOnly<string>
    {
        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Flags.Spell(value));
    }

    private sealed class EstimateConverter : WriteOnly<Estimate>
    {
        public override void Write(Utf8JsonWriter writer, Estimate value, JsonSerializerOptions options)
        {
            void Entry(string key, double? number)
            {
                writer.WritePropertyName(key);
                WriteNumber(writer, number);
            }

            writer.WriteStartObject();
            Entry("value", value.Value);
            Entry("se", value.StandardError);
            Entry("lower", value.Lower);
            Entry("upper", value.Upper);
            writer.WriteEndObject();
        }
    }
}
