using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>The rank correlation of two columns.</summary>
internal sealed record SpearmanRequest : Request
{
    public required TableInput File { get; init; }

    public string[]? Columns { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Table table = File.Read(files);
        if (table.Figures(Columns) is not [Column x, Column y])
        {
            throw new InputException(
                $"Name two columns with {OptionId.Columns}. Those of {table.Name} are {Table.Headers(table.Columns)}.");
        }

        return new SpearmanResult(Spearman.Of(x.Filled(), y.Filled()), table.NotesOn(x, y));
    }
}
