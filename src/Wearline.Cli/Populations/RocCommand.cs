using Wearline.Populations;

namespace Wearline.Cli;

internal sealed class RocCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("A row for each subject: a marker, and one of two classes.");
    private readonly Option<string?> group = Opt.Text("--group", "COLUMN", "The class.");
    private readonly Option<string?> positive = Opt.Text("--positive", "LABEL", "The class that high values stand for (default 1).");
    private readonly Option<string?> value = Opt.Text("--value", "COLUMN", "The marker.");

    public RocCommand()
        : base("roc", "How well a marker tells two classes apart, and its best cut-off.",
            "wearline populations roc bearings.csv --value vibration --group state --positive faulty") =>
        Takes(table, group, positive, value);

    protected override IResult Run(Invocation call)
    {
        Table data = table.Read(call);
        Column groups = data.Pick(SampleColumns.Group, call.Get(group), column => !column.IsNumeric || column.Labels().Names.Count == 2);
        Column values = data.Pick(new(value.Name, "the marker", "value", "marker"), call.Get(value), column => column.IsNumeric, groups);
        (string Name, double[] Items)[] classes = groups.SplitInTwo(values.Filled());
        int high = Array.FindIndex(classes, one => one.Name == (call.Get(positive) ?? "1"));
        return high < 0
            ? throw new InputException($"Say with --positive which of '{classes[0].Name}' and '{classes[1].Name}' high values stand for.")
            : new RocResult(Roc.Of(classes[high].Items, classes[1 - high].Items, Confidence(call)), data.NotesOn(groups, values));
    }
}
