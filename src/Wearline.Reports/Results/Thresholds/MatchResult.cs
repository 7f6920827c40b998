using Wearline.Degradation;
using Wearline.Models;

namespace Wearline.Reports;

/// <summary>At one age: the cdfs of the target and of the match, and the shape that would make them equal.</summary>
internal sealed record MatchPoint(double Time, double TargetCdf, double Cdf, double ExactShape);

/// <summary>A gamma process whose life follows a given law.</summary>
internal sealed class MatchResult : IResult
{
    /// <summary>A match is called poor when its share failed by the target's B1 life is off by this factor.</summary>
    private const double TailFactor = 1.5;

    private static readonly double[] Shares = [0.01, 0.1, 0.5, 0.9, 0.99];

    private readonly Fit<Lifetime> target;
    private readonly LifeMatch match;
    private readonly Lifetime life;

    public MatchResult(Fit<Lifetime> target, double threshold, double scale, bool isFree, double[]? ages)
    {
        LifeMatch Match(Lifetime law) => isFree ? LifeMatch.Free(law, threshold, scale) : LifeMatch.Power(law, threshold, scale);
        (this.target, match) = (target, Match(target.Model));
        life = match.Process.TimeToReach(threshold);
        string[] names = isFree ? [] : ["shape_rate", "exponent"];
        double[] Values(ModelSpec spec) => [.. names.Select(name => spec[name] as double? ?? 1)];
        Parameters = names.Zip(isFree ? [] : target.EstimateAll(law => Values(Match(law).Process.Describe()), _ => Domain.Positive))
            .ToDictionary();
        At = [.. (ages ?? Shares.Select(target.Model.Quantile)).Select(age =>
            new MatchPoint(age, target.Model.Cdf(age), life.Cdf(age), LifeMatch.ExactShape(target.Model, threshold, scale, age)))];
        Notes = [.. Doubts(threshold, scale)];
    }

    public string Expression => $"{match.Process}";

    /// <summary>Those of a power trend, with the uncertainty of a fitted target.</summary>
    public IReadOnlyDictionary<string, Estimate> Parameters { get; }

    public double CramerVonMises => match.CramerVonMises;

    public double KolmogorovSmirnov => match.KolmogorovSmirnov;

    public IReadOnlyList<MatchPoint> At { get; }

    public IReadOnlyList<Note> Notes { get; }

    /// <summary>The process as a model to save, which keeps these notes and the target's unit of time.</summary>
    public Fit<GammaProcess> AsModel() => Fit.Known(match.Process)
        .With(Evidence.None with { Notes = Notes, Context = Evidence.None.Context.With("time", target.Evidence.TimeLabel) });

    public Document Describe() => new(
        "A gamma process for a given life",
        $"The life of this {ModelTitle.Of(match.Process.Describe())} is within {Words.Number(KolmogorovSmirnov, 2)} of the target's cdf at "
        + $"every age (Cramér-von Mises distance {Words.Number(CramerVonMises, 2)}).",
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

    private IEnumerable<Note> Doubts(double threshold, double scale)
    {
        yield return new Note(
            "matched-to-life",
            $"This process was matched to a law of lives at threshold {Words.Number(threshold, 10)}, with an assumed scale of "
            + $"{Words.Number(scale, 10)}. Other scales match as well, and give other forecasts from a reading.");
        if (life.Cdf(target.Model.Quantile(0.01)) is var early and (> 0.01 * TailFactor or < 0.01 / TailFactor))
        {
            yield return new Note(
                "poor-tail",
                $"By the age at which 1 % of the target fail, {Words.Percent(early, 2)} of this process do. Try --trend free.");
        }

        if (target.Law.Dimension > 0)
        {
            yield return new Note("known-parameters", "The target was estimated, but the saved process carries none of that uncertainty.");
        }
    }
}
