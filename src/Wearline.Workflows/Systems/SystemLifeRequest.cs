using Wearline.Lifetimes;
using Wearline.Prognosis;
using Wearline.Systems;

namespace Wearline.Workflows;

/// <summary>The time until a redundant system first fails.</summary>
internal sealed record SystemLifeRequest : IntervalRequest
{
    public required SystemInput System { get; init; }

    public SystemLaw? Law { get; init; }

    public double[]? At { get; init; }

    public double[]? Quantiles { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<RedundantSystem> fit = System.Read(files, Confidence);
        if (Law is SystemLaw chosen)
        {
            fit = fit.Restated<RedundantSystem, RedundantSystem>(fit.Spec.With("law", chosen == SystemLaw.Exact ? null : Words.Of(chosen)));
        }

        fit = fit.WithNotes(fit.Model.Notes());
        double[] times = Checked.Times(At) ?? [];
        IReadOnlyList<double> shares = Checked.Shares(Quantiles);
        files.Save(Out, fit);
        Fit<Lifetime> law = fit.Select(model => model.TimeToFailure);
        var life = new LifeResult(law, LifeSummary.Of(law, times, shares), notes: Caveats.Of(fit, null));
        Component part = fit.Model.Part;
        return new SystemLifeResult(fit, life)
        {
            StandardDeviation = Math.Sqrt(law.Model.Variance),
            Limit = fit.Model.Structure.Kind == StructureKind.KOutOfN ? fit.Model.Limit() : null,
            PartScores = [.. life.At.Select(at => new PartScore(at.Time, part.MeanScore(at.Time), part.ScoreVariance(at.Time)))],
        };
    }
}
