using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>The taxa whose shares rise and fall together.</summary>
internal sealed record NetworkRequest : Request
{
    private const double UsualLeastRho = 0.6;
    private const double UsualFalseDiscoveryRate = 0.05;
    private const int UsualLeastSamples = 5;

    public required TableInput File { get; init; }

    public string[]? Columns { get; init; }

    public double? LeastRho { get; init; }

    public double? FalseDiscoveryRate { get; init; }

    public int? LeastSamples { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Table table = File.Read(files);
        Column[] taxa = table.Figures(Columns);
        double[][] counts = table.RowsOf(taxa, count => count >= 0, "a count, 0 or more");
        var network = CooccurrenceNetwork.Of(
            counts, LeastRho ?? UsualLeastRho, FalseDiscoveryRate ?? UsualFalseDiscoveryRate, LeastSamples ?? UsualLeastSamples);
        return new NetworkResult(network, [.. taxa.Select(column => column.Header)], table.NotesOn(taxa));
    }
}
