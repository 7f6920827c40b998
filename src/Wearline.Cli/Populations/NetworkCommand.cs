using Wearline.Populations;

namespace Wearline.Cli;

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
        double[][] counts = data.RowsOf(taxa, count => count >= 0, "a count, 0 or more");
        var network = CooccurrenceNetwork.Of(counts, call.Get(rho) ?? 0.6, call.Get(rate) ?? 0.05, call.Get(least) ?? 5);
        return new NetworkResult(network, [.. taxa.Select(column => column.Header)], data.NotesOn(taxa));
    }
}
