using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>How well a marker tells two classes apart, and its best cut-off.</summary>
internal sealed record RocRequest : IntervalRequest
{
    public required TableInput File { get; init; }

    public string? Group { get; init; }

    public string? Positive { get; init; }

    public string? Value { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Table table = File.Read(files);
        Column groups = table.Pick(SampleColumns.Group, Group, column => !column.IsNumeric || column.Labels().Names.Count == 2);
        Column values = table.Pick(new(OptionId.Value, "the marker", "value", "marker"), Value, column => column.IsNumeric, groups);
        (string Name, double[] Items)[] classes = groups.SplitInTwo(values.Filled());
        int high = Array.FindIndex(classes, one => one.Name == (Positive ?? "1"));
        if (high < 0)
        {
            throw new InputException(
                $"Say with {OptionId.Positive} which of '{classes[0].Name}' and '{classes[1].Name}' high values stand for.");
        }

        return new RocResult(Roc.Of(classes[high].Items, classes[1 - high].Items, Confidence), table.NotesOn(groups, values));
    }
}
