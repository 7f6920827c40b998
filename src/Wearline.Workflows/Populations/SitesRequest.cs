using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>Test whether groups differ in rank (Kruskal and Wallis).</summary>
internal sealed record SitesRequest : Request
{
    public required TableInput File { get; init; }

    public string? Group { get; init; }

    public string? Value { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Table table = File.Read(files);
        Column groups = table.Pick(SampleColumns.Group, Group, column => !column.IsNumeric);
        Column values = table.Pick(new(OptionId.Value, "the values", "value"), Value, column => column.IsNumeric, groups);
        (string Name, double[] Items)[] sites = groups.Split(values.Filled());
        GroupSize[] sizes = [.. sites.Select(site => new GroupSize(site.Name, site.Items.Length))];
        return new SitesResult(sizes, KruskalWallis.Of(sites.Select(site => site.Items)), table.NotesOn(groups, values));
    }
}
