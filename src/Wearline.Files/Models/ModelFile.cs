using System.Text.Json;
using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>Fitted models to and from JSON files, with their covariance and notes. docs/model-files.md gives the format.</summary>
public static class ModelFile
{
    private const int Format = 1;

    /// <summary>Writes the file whole, or not at all.</summary>
    public static void Save<TModel>(Fit<TModel> fit, string path) => StagedFile.Write(path, stream => Write(fit, stream));

    /// <summary>Opens a saved model.</summary>
    /// <exception cref="InputException">The file is damaged, is from a newer version, or holds another kind of model.</exception>
    public static Fit<TModel> Load<TModel>(string path) => Read<TModel>(InputFile.Open(path));

    internal static void Write<TModel>(Fit<TModel> fit, Stream stream)
    {
        // A model that the catalogue cannot rebuild must fail now, not when the file is opened.
        ModelCatalog.Create(fit.Spec);
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteString("model", fit.Spec.Name);
        SpecJson.WriteArguments(json, "arguments", fit.Spec);
        WriteUncertainty(json, fit.Law);
        WriteEvidence(json, fit.Evidence);
        json.WriteEndObject();
        json.Flush();
        stream.Write("\n"u8);
    }

    internal static Fit<TModel> Read<TModel>(InputFile file)
    {
        if (file.Bytes.Length > Limits.ModelFileBytes)
        {
            throw Limits.Exceeded(
                file.Name, "the file", Limits.ModelFileBytes, "bytes for a model", $"Name a file that was saved with {OptionId.Out}.");
        }

        try
        {
            using JsonDocument document = JsonDocument.Parse(TextEncoding.Unmarked(file, null).Text);
            JsonElement root = document.RootElement;
            RefuseRepeatedKeys(root);
            if (Key(root, "format").GetInt32() is var format and not Format)
            {
                throw new InputException(
                    $"it has format {format}, and this version of Wearline reads format {Format}. "
                    + (format > Format ? "Use a newer Wearline." : $"Save it again with {OptionId.Out}."));
            }

            ModelSpec spec = SpecJson.ReadArguments(Key(root, "model").GetString() ?? "", Key(root, "arguments"));
            ModelCatalog.Create(spec);
            Evidence evidence = ReadEvidence(root);
            ParameterLaw law = LifeIntervals.Restored(ReadUncertainty(root, spec, evidence), evidence);
            return Fit.Of<TModel>(PosteriorJson.Read(root, law), evidence);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or KeyNotFoundException
            or InputException or NotEstimableException)
        {
            string cause = error switch
            {
                JsonException syntax =>
                    $"line {syntax.LineNumber + 1} is not valid JSON, so it is cut short or is no model file. Save it again with "
                    + $"{OptionId.Out}.",
                InputException or NotEstimableException => error.Message,
                _ => $"an entry is missing or has the wrong type. Save it again with {OptionId.Out}.",
            };
            throw new InputException($"{file.Name} cannot be opened as a model: {cause}", error);
        }
    }

    private static JsonElement Key(JsonElement parent, string key)
    {
        if (parent.ValueKind != JsonValueKind.Object || !parent.TryGetProperty(key, out JsonElement value))
        {
            throw new InputException($"it has no \"{key}\". Save it again with {OptionId.Out}.");
        }

        (bool fits, string kind) = key switch
        {
            "format" or "unit_count" or "reading_count" =>
                (value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out int count) && count >= 0, "a whole number"),
            "typical_size" or "clock_power" or "loglik" =>
                (value.ValueKind == JsonValueKind.Number && double.IsFinite(value.GetDouble()), "a number"),
            "model" or "name" or "domain" or "code" or "message" => (value.ValueKind == JsonValueKind.String, "text in quotes"),
            "estimated" or "covariance" or "notes" => (value.ValueKind == JsonValueKind.Array, "a list"),
            "arguments" or "data" => (value.ValueKind == JsonValueKind.Object, "an object"),
            _ => (true, ""),
        };
        return fits ? value : throw new InputException(
            $"\"{key}\" must be {kind}. Correct it, or save the model again with {OptionId.Out}.");
    }

    // After an edit, a key could stand twice with two values, of which JSON keeps one without a word.
    internal static void RefuseRepeatedKeys(JsonElement value)
    {
        HashSet<string> keys = [];
        foreach (JsonProperty entry in value.ValueKind == JsonValueKind.Object ? value.EnumerateObject() : (IEnumerable<JsonProperty>)[])
        {
            RefuseRepeatedKeys(
                keys.Add(entry.Name) ? entry.Value : throw new InputException($"it gives \"{entry.Name}\" twice. Keep one."));
        }

        foreach (JsonElement item in value.ValueKind == JsonValueKind.Array ? value.EnumerateArray() : (IEnumerable<JsonElement>)[])
        {
            RefuseRepeatedKeys(item);
        }
    }

    private static void WriteUncertainty(Utf8JsonWriter json, ParameterLaw law)
    {
        json.WriteStartArray("estimated");
        foreach ((Parameter parameter, double[] row) in law.Coordinates.Parameters.Zip(law.NamedCovariance()))
        {
            json.WriteStartObject();
            json.WriteString("name", parameter.Name);
            json.WriteString("domain", Words.Of(parameter.Domain));
            json.WriteNumber("typical_size", parameter.Unit);
            json.WriteNumber("clock_power", parameter.ClockPower);
            json.WriteStartArray("covariance");
            Array.ForEach(row, value => SpecJson.WriteNumber(json, value));
            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WritePropertyName("degrees_of_freedom");
        SpecJson.WriteNumber(json, law.DegreesOfFreedom);
        PosteriorJson.Write(json, law.Posterior);
    }

    private static ParameterLaw ReadUncertainty(JsonElement root, ModelSpec spec, Evidence evidence)
    {
        JsonElement[] entries = [.. Key(root, "estimated").EnumerateArray()];
        if (entries.Length == 0)
        {
            return ParameterLaw.Known(spec);
        }

        Parameter[] parameters = Array.ConvertAll(entries, entry => new Parameter(
            Key(entry, "name").GetString() ?? "",
            Words.Parse<Domain>(Key(entry, "domain").GetString() ?? "", "domain"),
            Require.Positive(Key(entry, "typical_size").GetDouble(), "typical_size"))
        {
            ClockPower = Key(entry, "clock_power").GetDouble(),
        });
        double[][] covariance =
            Array.ConvertAll(entries, entry => Key(entry, "covariance").EnumerateArray().Select(SpecJson.ReadNumber).ToArray());
        Array.ForEach(
            covariance,
            row => Require.That(row.Length == entries.Length, row.Length, "The length of each covariance", $"{entries.Length}"));
        CheckCovariance(parameters, covariance);
        double degrees = SpecJson.ReadNumber(Key(root, "degrees_of_freedom"));
        Coordinates coordinates = parameters.Any(parameter => parameter.ClockPower != 0)
            ? new AnchoredCoordinates(spec, parameters, evidence.Context.Number(AnchoredCoordinates.ContextKey))
            : evidence.Context[HazardCoordinates.ContextKey] is double age ? new HazardCoordinates(spec, parameters, age)
            : new Coordinates(spec, parameters);
        return ParameterLaw.FromNamedCovariance(
            coordinates, covariance, Require.That(degrees >= 1, degrees, "degrees_of_freedom", "1 or more"));
    }

    private static void CheckCovariance(Parameter[] parameters, double[][] covariance)
    {
        foreach ((int i, Parameter parameter) in parameters.Index())
        {
            Require.NonNegative(covariance[i][i], $"The variance of {parameter.Name}");
            for (int j = 0; j < i; j++)
            {
                double scale = Math.Sqrt(covariance[i][i]) * Math.Sqrt(covariance[j][j]);
                if (parameters[j].Name == parameter.Name || !(Math.Abs(covariance[i][j] - covariance[j][i]) <= 1e-6 * scale))
                {
                    throw new InputException(
                        $"it gives two covariances of {parameters[j].Name} and {parameter.Name}. Save it again with {OptionId.Out}.");
                }
            }
        }
    }

    private static void WriteEvidence(Utf8JsonWriter json, Evidence evidence)
    {
        if (evidence.LogLikelihood is double logLikelihood)
        {
            json.WriteNumber("loglik", logLikelihood);
        }

        json.WriteBoolean("composite", evidence.IsComposite);
        json.WriteNumber("unit_count", evidence.UnitCount);
        json.WriteNumber("reading_count", evidence.ReadingCount);
        SpecJson.WriteArguments(json, "data", evidence.Context);
        json.WriteStartArray("notes");
        foreach (Note note in evidence.Notes)
        {
            json.WriteStartObject();
            json.WriteString("code", note.Code);
            json.WriteString("message", note.Message);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static Evidence ReadEvidence(JsonElement root) => new(
        Key(root, "unit_count").GetInt32(),
        Key(root, "reading_count").GetInt32(),
        root.TryGetProperty("loglik", out _) ? Key(root, "loglik").GetDouble() : null,
        Key(root, "composite").GetBoolean())
    {
        Context = SpecJson.ReadArguments("data", Key(root, "data")),
        Notes = [.. Key(root, "notes").EnumerateArray().Select(note => new Note($"{Key(note, "code")}", $"{Key(note, "message")}"))],
    };
}
