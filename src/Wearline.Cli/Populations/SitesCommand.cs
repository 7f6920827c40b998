using Wearline.Populations;

namespace Wearline.Cli;

internal sealed class SitesCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("A row for each value, such as one year's growth estimate, with its site.");
    private readonly Option<string?> group = Opt.Text("--group", "COLUMN", "The site.");
    private readonly Option<string?> value = Opt.Text("--value", "COLUMN", "The value.");

    public SitesCommand()
        : base("sites", "Test whether groups differ in rank (Kruskal and Wallis).", "wearline populations sites rates.csv --value rate") =>
        Takes(table, group, value);

    protected override IResult Run(Invocation call)
    {
        Table data = table.Read(call);
        Column groups = data.Pick(SampleColumns.Group, call.Get(group), column => !column.IsNumeric);
        Column values = data.Pick(new(value.Name, "the values", "value"), call.Get(value), column => column.IsNumeric, groups);
        (string Name, double[] Items)[] sites = groups.Split(values.Filled());
        return new SitesResult(
            [.. sites.Select(site => new GroupSize(site.Name, site.Items.Length))], KruskalWallis.Of(sites.Select(site => site.Items)),
            data.NotesOn(groups, values));
    }
}
