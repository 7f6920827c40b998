using Wearline.Populations;

namespace Wearline.Cli;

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
