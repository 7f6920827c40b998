using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>Estimate the evenness of shares that are symmetric Dirichlet.</summary>
internal sealed record DirichletRequest : IntervalRequest
{
    /// <summary>Shares that are written to a few digits miss a sum of 1 by less than this.</summary>
    private const double RoundingOfShares = 1e-3;

    public required TableInput File { get; init; }

    public string[]? Columns { get; init; }

    public bool SizeBiased { get; init; }

    public bool Moments { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Table table = File.Read(files);
        Column[] chosen = table.Figures(Columns);
        double[][] partitions = table.RowsOf(chosen, share => share > 0, "a share above 0");
        if (chosen.Length == 1)
        {
            partitions = [Array.ConvertAll(partitions, row => row[0])];
        }

        List<Note> notes = [.. table.NotesOn(chosen)];
        if (!partitions.All(shares => Math.Abs(shares.Sum() - 1) < RoundingOfShares))
        {
            notes.Add(new Note(NoteKind.Scaled, "Each partition was scaled to sum to 1."));
        }

        Estimate theta = Dirichlet.EstimateTheta(partitions, Confidence);
        StickEstimates? sticks = SizeBiased || Moments ? Dirichlet.EstimateFromSticks(partitions, Moments, Confidence) : null;
        return new DirichletResult(partitions.Length, theta, sticks, Confidence, notes);
    }
}
