using Wearline.Degradation;
using Wearline.Models;

namespace Wearline.Reports;

/// <summary>At one age: the cdfs of the target and of the match, and the shape that would make them equal.</summary>
internal sealed record MatchPoint(double Time, double TargetCdf, double Cdf, double ExactShape);

/// <summary>A gamma process whose life follows a given law.</summary>
internal sealed class MatchResult(Fit<Lifetime> target, LifeMatch match, Lifetime life) : IResult
{
    public string Expression => $"{match.Process}";

    /// <summary>Those of a power trend, with the uncertainty of a fitted target.</summary>
    public required IReadOnlyDictionary<string, Estimate> Parameters { get; init; }

    public double CramerVonMises => match.CramerVonMises;

    public double KolmogorovSmirnov => match.KolmogorovSmirnov;

    public required IReadOnlyList<MatchPoint> At { get; init; }

    public required IReadOnlyList<Note> Notes { get; init; }

    public Document Describe() => new(
        "A gamma process for a given life",
        $"The life of this {ModelCatalog.TitleOf(match.Process.Describe())} is within {Words.Number(KolmogorovSmirnov, 2)} of the "
        + $"target's cdf at every age (Cramér-von Mises distance {Words.Number(CramerVonMises, 2)}).",
        [
            Parameters.Count == 0
                ? null
                : Phrases.Estimates("parameter", Parameters.Select(pair => (pair.Key, pair.Value)), target.Confidence),
            new TextTable(
                [target.Evidence.TimeLabel ?? "time", "failed, target", "failed, process", "exact shape"],
                [.. At.Select(
                    point => new[] { point.Time, point.TargetCdf, point.Cdf, point.ExactShape }.Select(Phrases.Number).ToArray())]),
            new Figure(() => LifeCharts.Beside(target, "target", ("process", life))),
        ]);
}
