using System.Text.Json;

namespace Wearline.Files;

/// <summary>The "posterior" entry of a model file: the two tables of a <see cref="PosteriorMap"/>.</summary>
internal static class PosteriorJson
{
    public static void Write(Utf8JsonWriter json, PosteriorMap? posterior)
    {
        static string Row(double[] row) => $"[{string.Join(", ", row.Select(Words.Exact))}]";
        if (posterior is not null)
        {
            json.WriteStartObject("posterior");
            json.WritePropertyName("first");
            json.WriteRawValue(Row(posterior.First));
            json.WritePropertyName("second");
            json.WriteRawValue($"[\n      {string.Join(",\n      ", posterior.Second.Select(Row))}\n    ]");
            json.WriteEndObject();
        }
    }

    /// <summary>The law with the file's posterior, if it has one.</summary>
    public static ParameterLaw Read(JsonElement root, ParameterLaw law)
    {
        static double[] Row(JsonElement row) => [.. row.EnumerateArray().Select(entry => entry.GetDouble())];
        if (!root.TryGetProperty("posterior", out JsonElement tables))
        {
            return law;
        }

        Require.That(law.Dimension == 2, law.Dimension, "The number of parameters of a posterior", "2");
        double[][] second = [.. tables.GetProperty("second").EnumerateArray().Select(Row)];
        return law with { Posterior = new PosteriorMap(Row(tables.GetProperty("first")), second) };
    }
}
