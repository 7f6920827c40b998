using Wearline.Lifetimes;
using Wearline.Populations;

namespace Wearline.Cli;

internal sealed class WilcoxonCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Failure records, with one of two groups in each row.");
    private readonly Option<string?> group = Opt.Text("--group", "COLUMN", "The group.");
    private readonly Option<string?> lower = Opt.Text("--lower", "COLUMN", "The last age known to be before the event.");
    private readonly Option<string?> upper = Opt.Text("--upper", "COLUMN", "The first age known to be after it; empty if there is none.");
    private readonly Option<IntervalScore?> score = Opt.Choice<IntervalScore>("--score", "How intervals are ranked (default gehan).");

    public WilcoxonCommand()
        : base("wilcoxon", "Test whether two groups' interval-censored durations differ.",
            "wearline populations wilcoxon seals.csv --group make") =>
        Takes(table, group, lower, upper, score);

    protected override IResult Run(Invocation call)
    {
        Table data = table.Read(call);
        Column groups = data.Pick(SampleColumns.Group, call.Get(group), column => !column.IsNumeric && column.Labels().Names.Count == 2);
        LifeRecords lives = LifetimesFile.Read(
            data, new LifetimesFileOptions { Lower = call.Get(lower), Upper = call.Get(upper), Covariates = [groups.Header] });
        (string Name, LifeRecord[] Items)[] two = groups.SplitInTwo(lives.Records);
        return new WilcoxonResult(
            [two[0].Name, two[1].Name], IntervalWilcoxon.Of(two[0].Items, two[1].Items, call.Get(score) ?? IntervalScore.Gehan),
            lives.Notes);
    }
}
