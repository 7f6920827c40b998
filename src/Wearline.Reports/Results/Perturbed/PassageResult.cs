using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>The law of one kind of passage of a threshold.</summary>
internal sealed class PassageResult(PassageKind kind, Fit<Lifetime> time, LifeResult law) : IResult
{
    public PassageKind Kind => kind;

    public Estimate Mean => law.Mean;

    public IReadOnlyList<LifePoint> At => law.At;

    public IReadOnlyList<LifeQuantile> Quantiles => law.Quantiles;

    public required double? DiscountRate { get; init; }

    /// <summary>Of 1 paid at the passage.</summary>
    public required Estimate? PresentValue { get; init; }

    public IReadOnlyList<Note> Notes => law.Notes;

    public Document Describe()
    {
        string name = $"{Words.Of(Kind).Replace('-', ' ')} passage";
        string verb = Kind is PassageKind.First or PassageKind.ReflectedFirst
            ? "first reaches the threshold"
            : "is past the threshold for good";
        string floor = Kind is PassageKind.First or PassageKind.Last ? "" : " that cannot get better than new";
        return new Document(
            Phrases.Capital(name),
            $"On average a new unit{floor} {verb} after {Phrases.Time(Mean, time.Evidence.TimeLabel)}.",
            [
                Phrases.Estimates(
                    name, [.. Quantiles.Select(q => ($"{Words.Percent(q.P, 6)} passed", q.Time)), ("mean", Mean)], time.Confidence),
                At.Count == 0 ? null : law.PointTable("passed"),
                PresentValue is Estimate value
                    ? new Paragraph(
                        $"At a discount rate of {Words.Number(DiscountRate ?? 0)}, 1 paid then is worth {Words.Number(value.Value)} now.")
                    : null,
                new Figure(() => LifeResult.CdfChart(time, $"Chance that the {name} has come", []) with { Y = ChartAxis.Share("passed") }),
            ]);
    }
}
