using Wearline.Lifetimes;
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
        return new SitesResult(KruskalWallis.Of(groups.Split(values.Filled()).Select(one => one.Items)), data.NotesOn(groups, values));
    }
}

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
        Column groups = data.Pick(SampleColumns.Group, call.Get(group), column => column.Labels().Names.Count == 2);
        Column values = data.Pick(new(value.Name, "the marker", "value", "marker"), call.Get(value), column => column.IsNumeric, groups);
        (string Name, double[] Items)[] classes = groups.SplitInTwo(values.Filled());
        int high = Array.FindIndex(classes, one => one.Name == (call.Get(positive) ?? "1"));
        return high < 0
            ? throw new InputException($"Say with --positive which of '{classes[0].Name}' and '{classes[1].Name}' high values stand for.")
            : new RocResult(Roc.Of(classes[high].Items, classes[1 - high].Items, Confidence(call)), data.NotesOn(groups, values));
    }
}

internal sealed class SpearmanCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("A row for each pair.");
    private readonly Option<string[]> columns = Opt.List("--columns", "X,Y", "The two columns.");

    public SpearmanCommand()
        : base("spearman", "The rank correlation of two columns.", "wearline populations spearman pairs.csv --columns load,wear") =>
        Takes(table, columns);

    protected override IResult Run(Invocation call)
    {
        Table data = table.Read(call);
        return data.Figures(call.Get(columns)) is [Column x, Column y]
            ? new SpearmanResult(Spearman.Of(x.Filled(), y.Filled()), data.NotesOn(x, y))
            : throw new InputException($"Name two columns with --columns. Those of {data.Name} are {Table.Headers(data.Columns)}.");
    }
}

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
            data, new LifetimesOptions { Lower = call.Get(lower), Upper = call.Get(upper), Covariates = [groups.Header] });
        (string Name, LifeRecord[] Items)[] two = groups.SplitInTwo(lives.Records);
        return new WilcoxonResult(
            [two[0].Name, two[1].Name], IntervalWilcoxon.Of(two[0].Items, two[1].Items, call.Get(score) ?? IntervalScore.Gehan),
            lives.Notes);
    }
}

internal sealed class NetworkCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Counts: a row for each sample, and a column for each taxon.");
    private readonly Option<string[]> columns = Opt.List("--columns", "A,B,C", "The taxa (default: all but a first column of names).");
    private readonly Option<double?> rho = Opt.Number("--least-rho", "R", "The weakest correlation that is kept (default 0.6).");
    private readonly Option<double?> rate = Opt.Number("--false-discovery-rate", "Q", "The largest q-value that is kept (default 0.05).");
    private readonly Option<int?> least = Opt.Whole("--least-samples", "N", "The samples in which a taxon must occur (default 5).");

    public NetworkCommand()
        : base("network", "The taxa whose shares rise and fall together.", "wearline populations network taxa.csv") =>
        Takes(table, columns, rho, rate, least);

    protected override IResult Run(Invocation call)
    {
        Table data = table.Read(call);
        Column[] taxa = data.Figures(call.Get(columns));
        double[][] counts = [.. taxa.Select(column => column.Filled(count => count >= 0, "a count, 0 or more"))];
        CooccurrenceNetwork network = CooccurrenceNetwork.Of(
            [.. Enumerable.Range(0, data.RowCount).Select(row => Array.ConvertAll(counts, column => column[row]))],
            call.Get(rho) ?? 0.6, call.Get(rate) ?? 0.05, call.Get(least) ?? 5);
        return new NetworkResult(network, [.. taxa.Select(column => column.Header)], data.NotesOn(taxa));
    }
}
