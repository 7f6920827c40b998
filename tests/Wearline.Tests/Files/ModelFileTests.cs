using System.Text;
using System.Text.Json;
using Wearline.Accuracy;
using Wearline.Files;
using Wearline.Models;

namespace Wearline.Tests.Files;

/// <summary>
/// Each file in format-1 is a model as it was once saved, with one key added: "expected" holds a command, in which {} is the file,
/// and some of the JSON that it then printed. A new kind of model adds a file. The files that are there never change.
/// </summary>
public class ModelFileTests
{
    private static readonly string Folder = Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Files", "format-1");

    public static TheoryData<string> Files => [.. Paths.Select(Path.GetFileName)];

    public static TheoryData<string> Kinds => [.. ModelCatalog.Examples.Select(example => ExpressionParser.Parse(example).Name)];

    internal static IEnumerable<string> Paths => Directory.GetFiles(Folder, "*.json").Order(StringComparer.Ordinal);

    [Theory]
    [MemberData(nameof(Files))]
    public void Load_FormatOne_GivesTheFiguresThatItGaveWhenSaved(string name)
    {
        string path = Path.Combine(Folder, name);
        Node expected = Parse(path)["expected"];
        AssertHolds(expected["output"], Tool.Json([.. expected["command"].Text.Split(' ').Select(word => word == "{}" ? path : word)]));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Catalog_EveryKind_IsInAFormatOneFile(string kind) =>
        Assert.Contains(Paths, path => File.ReadAllText(path).Contains($": \"{kind}\"", StringComparison.Ordinal));

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "it has format 2, and this version of Wearline reads format 1. Use a newer Wearline.")]
    [InlineData("\"format\": 1", "\"format\": \"1\"", "\"format\" must be a whole number")]
    [InlineData("\"format\": 1,", "\"format\": 1", "line 3 is not valid JSON")]
    [InlineData("\"shape_rate\": ", "\"shape_rate\": -", "above 0")]
    [InlineData("\"shape_rate\": ", "\"shape\": ", "needs shape_rate")]
    [InlineData("\"shape_rate\": ", "\"scale\": 1, \"shape_rate\": ", "gives \"scale\" twice")]
    [InlineData("\"shape_rate\": ", "\"exponent\": null, \"shape_rate\": ", "\"exponent\" cannot be null")]
    [InlineData("\"estimated\"", "\"estimate\"", "no \"estimated\"")]
    [InlineData("gamma-process", "gamma-proces", "There is no model 'gamma-proces'")]
    public void Load_HandEdited_SaysWhatIsWrong(string before, string after, string expected)
    {
        using var tool = new Tool();
        string text = File.ReadAllText(Path.Combine(Folder, "gamma-process.json")).Replace(before, after, StringComparison.Ordinal);
        Assert.Contains(expected, Tool.Refused(2, "life", tool.Write("m.json", text), "--threshold", "6"));
    }

    [Fact]
    public void Load_CutShortAnywhere_SaysSo()
    {
        byte[] bytes = File.ReadAllBytes(Path.Combine(Folder, "gamma-process.json"));
        for (int length = 0; length < bytes.Length - 2; length += 17)
        {
            Assert.Contains(
                "cut short", Assert.Throws<InputException>(() => ModelFile.Read<IDescribed>(new InputFile("m", bytes[..length]))).Message);
        }
    }

    [Fact]
    public void Load_ResavedAsUtf16_Opens()
    {
        string path = Path.Combine(Folder, "gamma-process.json");
        byte[] bytes = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(File.ReadAllText(path))];
        Assert.Equal(ModelFile.Load<object>(path).Spec.ToString(), ModelFile.Read<IDescribed>(new InputFile("m", bytes)).Spec.ToString());
    }

    private static Node Parse(string path) => new(JsonElement.Parse(File.ReadAllText(path)));

    // A standard error comes from finite differences, and so holds fewer digits than a value.
    private static void AssertHolds(Node expected, Node actual, double tolerance = 1e-6)
    {
        switch (expected.Element.ValueKind)
        {
            case JsonValueKind.Object:
                expected.Element.EnumerateObject().ToList().ForEach(
                    key => AssertHolds(expected[key.Name], actual[key.Name], key.Name == "se" ? 1e-3 : 1e-6));
                break;
            case JsonValueKind.Array:
                Assert.Equal(expected.Items.Length, actual.Items.Length);
                Assert.All(expected.Items.Zip(actual.Items), pair => AssertHolds(pair.First, pair.Second));
                break;
            case JsonValueKind.Number:
                Near.Relative(expected, actual, tolerance);
                break;
            default:
                Assert.Equal(expected.Text, actual.Text);
                break;
        }
    }
}
