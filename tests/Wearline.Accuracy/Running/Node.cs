using System.Text.Json;

namespace Wearline.Accuracy;

/// <summary>A piece of a reference case, which converts to the type that a call needs.</summary>
internal readonly struct Node(JsonElement element)
{
    public JsonElement Element => element;

    public bool IsNull => element.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    public string Text => element.ToString();

    public int Whole => (int)(double)this;

    public bool IsTrue => element.ValueKind == JsonValueKind.True;

    public Node[] Items => [.. element.EnumerateArray().Select(item => new Node(item))];

    public double[] Numbers => [.. Items.Select(item => (double)item)];

    public double[][] Matrix => [.. Items.Select(row => row.Numbers)];

    public Node this[string key] =>
        Has(key) ? new Node(element.GetProperty(key)) : throw new KeyNotFoundException($"The case has no '{key}'.");

    public static implicit operator double(Node node) => node.Element.ValueKind != JsonValueKind.String ? node.Element.GetDouble()
        : node.Text == "inf" ? double.PositiveInfinity
        : node.Text == "-inf" ? double.NegativeInfinity
        : double.Parse(node.Text, System.Globalization.CultureInfo.InvariantCulture);

    public bool Has(string key) => element.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null;

    public double? Optional(string key) => Has(key) ? this[key] : null;

    public double Or(string key, double fallback) => Optional(key) ?? fallback;
}
