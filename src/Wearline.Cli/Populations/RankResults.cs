using Wearline.Populations;

namespace Wearline.Cli;

internal sealed record SitesResult(KruskalWallis Test, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "Comparison of sites",
        $"H is {Phrases.Number(Test.Statistic)}, with a permutation p-value of {Words.Number(Test.PValue.Value, 3)} "
        + $"({Words.Number(Test.ChiSquarePValue, 3)} by chi-square).",
        []);
}

internal sealed record RocResult(Roc Roc, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "ROC curve",
        $"The area under the curve is {Phrases.Number(Roc.Area.Value)} ({Phrases.Range(Roc.Area)}). From "
        + $"{Words.Exact(Roc.Best.Cutoff)} up, the marker finds {Phrases.Percent(Roc.Best.Sensitivity)} of the positives and passes "
        + $"{Phrases.Percent(Roc.Best.Specificity)} of the negatives; expect less on new data.",
        [
            new Figure(() => new Chart(
                "Each cut-off",
                ChartAxis.Share("negatives flagged"),
                ChartAxis.Share("positives found"),
                [
                    new("chance", Mark.Dashed, Tone.Grey, [0, 1], [0, 1]),
                    new("marker", Mark.Line, Tone.Blue, [.. Roc.Curve.Select(at => 1 - at.Specificity), 0],
                        [.. Roc.Curve.Select(at => at.Sensitivity), 0]),
                    new("best cut-off", Mark.Points, Tone.Red, [1 - Roc.Best.Specificity], [Roc.Best.Sensitivity]),
                ])),
        ]);
}

internal sealed record SpearmanResult(Spearman Test, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "Rank correlation", $"Rho is {Phrases.Number(Test.Rho)}, with a p-value of {Words.Number(Test.ExactPValue ?? Test.PValue, 3)}.",
        []);
}

internal sealed record WilcoxonResult(IReadOnlyList<string> Groups, IntervalWilcoxon Test, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "Comparison of two groups' durations",
        $"In this sample '{Groups[0]}' ranks {(Test.Statistic < 0 ? "earlier than" : Test.Statistic > 0 ? "later than" : "level with")} "
        + $"'{Groups[1]}'. The two-sided p-value is {Words.Number(Test.ExactPValue ?? Test.PValue, 3)}.",
        []);
}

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
        ? [.. read, new Note("not-nodes", $"These are too rare, or too constant in share, to be nodes: {rare}.")]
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
