using Wearline.Populations;

namespace Wearline.Reports;

internal sealed record NetworkEdge(string First, string Second, double Rho, double QValue);

internal sealed record NetworkNode(string Name, int Degree);

internal sealed class NetworkResult(CooccurrenceNetwork network, string[] names, Note[] read) : IResult
{
    public IReadOnlyList<NetworkNode> Nodes =>
        [.. network.Nodes.Zip(network.Degrees, (node, degree) => new NetworkNode(names[node], degree))];

    public IReadOnlyList<NetworkEdge> Edges =>
        [.. network.Edges.Select(edge => new NetworkEdge(names[edge.First], names[edge.Second], edge.Rho, edge.QValue))];

    public double Density => network.Density;

    public double Transitivity => network.Transitivity;

    public int Components => network.Components;

    public IReadOnlyList<Note> Notes => Words.List(names.Where((_, column) => !network.Nodes.Contains(column))) is [_, ..] rare
        ? [.. read, new Note(NoteKind.NotNodes, $"These are too rare, or too constant in share, to be nodes: {rare}.")]
        : read;

    public Document Describe() => new(
        "Co-occurrence network",
        $"{network.Nodes.Count} taxa are joined by {Words.Count(network.Edges.Count, "edge")}, in {Words.Count(Components, "part")}. "
        + "Shares sum to 1, so an edge is no evidence of an interaction.",
        [
            network.Edges.Count == 0 ? null : new TextTable(
                ["taxon", "with", "rho", "q-value"],
                [.. Edges.Select(edge => (string[])[edge.First, edge.Second, Words.Number(edge.Rho, 3), Words.Number(edge.QValue, 2)])]),
        ]);
}
