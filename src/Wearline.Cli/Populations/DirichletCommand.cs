using Wearline.Populations;

namespace Wearline.Cli;

internal sealed class DirichletCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("A row for each partition, with a column for each share; or one column of shares.");
    private readonly Option<string[]> columns = Opt.List("--columns", "A,B,C", "The shares (default: all but a first column of names).");
    private readonly Option<bool> sticks = Opt.Flag("--size-biased", "The shares are in size-biased order: also estimate from each stick.");
    private readonly Option<bool> moments = Opt.Flag("--moments", "The same, by moments.");

    public DirichletCommand()
        : base("dirichlet", "Estimate the evenness theta of shares that are symmetric Dirichlet.",
            "wearline populations dirichlet shares.csv") =>
        Takes(table, columns, sticks, moments);

    protected override IResult Run(Invocation call)
    {
        Table data = table.Read(call);
        Column[] chosen = data.Figures(call.Get(columns));
        double[][] rows = data.RowsOf(chosen, share => share > 0, "a share above 0");
        rows = chosen.Length == 1 ? [Array.ConvertAll(rows, row => row[0])] : rows;
        Note[] scaled = rows.All(row => Math.Abs(row.Sum() - 1) < 1e-3) ? [] : [new("scaled", "Each partition was scaled to sum to 1.")];
        return new DirichletResult(
            rows.Length,
            Dirichlet.EstimateTheta(rows, Confidence(call)),
            call.Get(sticks) || call.Get(moments) ? Dirichlet.EstimateFromSticks(rows, call.Get(moments), Confidence(call)) : null,
            Confidence(call),
            [.. data.NotesOn(chosen), .. scaled]);
    }
}
