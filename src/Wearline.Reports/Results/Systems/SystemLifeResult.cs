using Wearline.Numerics;
using Wearline.Systems;

namespace Wearline.Reports;

/// <summary>The score of one part at a time. The sum over n parts has n times this mean and variance.</summary>
internal sealed record PartScore(double Time, double Mean, double Variance);

/// <summary>The time to the first failure of a redundant system, beside its large-n limit.</summary>
internal sealed class SystemLifeResult(Fit<RedundantSystem> system, LifeResult life) : IResult
{
    public string Expression => system.Spec.ToString();

    public SystemLaw Law => system.Model.IsApproximated ? SystemLaw.Normal : SystemLaw.Exact;

    public Estimate Mean => life.Mean;

    public required double StandardDeviation { get; init; }

    public IReadOnlyList<LifePoint> At => life.At;

    public IReadOnlyList<LifeQuantile> Quantiles => life.Quantiles;

    public required LargeSystemLimit? Limit { get; init; }

    public required IReadOnlyList<PartScore> PartScores { get; init; }

    public IReadOnlyList<Note> Notes => life.Notes;

    public Document Describe()
    {
        Document document = life.Describe();
        return new Document(
            "Life of a redundant system",
            $"For {system.Model.Structure}: {life.Sentence("systems")}",
            [
                .. document.Blocks.Where(block => block is not Figure),
                new Paragraph($"This is the {Words.Of(Law)} law. Its standard deviation is {Words.Number(StandardDeviation)}."),
                LimitSentence() is string limit ? new Paragraph(limit) : null,
                Mean.Value > 0 ? new Figure(Draw) : null,
            ]);
    }

    private string? LimitSentence() => Law == SystemLaw.Normal ? null : Limit switch
    {
        { StandardDeviation: double spread } =>
            $"The large-n limit is normal, with mean {Words.Number(Limit.Time)} and standard deviation {Words.Number(spread)}.",
        null => null,
        _ => "It has no normal limit, since the mean share of parts down never reaches k/n.",
    };

    private Chart Draw()
    {
        Chart chart = LifeResult.CdfChart(system.Select(model => model.TimeToFailure), "Chance that the system has failed", []);
        if (Law == SystemLaw.Normal || Limit is not { StandardDeviation: > 0 })
        {
            return chart;
        }

        double[] times = Grid.Linear(0, chart.X.Max ?? 1, 121);
        double[] cdf = Array.ConvertAll(times, system.Model.Approximated().TimeToFailure.Cdf);
        return chart with { Series = [.. chart.Series, new("large-n limit", Mark.Dashed, Tone.Orange, times, cdf)] };
    }
}
