using Wearline.Numerics;

namespace Wearline.Reports;

/// <summary>The law of a life, or of the life that remains at an age.</summary>
internal sealed class LifeResult : IResult
{
    private readonly Fit<Lifetime> life;
    private readonly LifeSummary summary;

    public LifeResult(Fit<Lifetime> life, LifeSummary summary, double? age = null, IEnumerable<Note>? notes = null)
    {
        (this.life, this.summary, Age) = (life, summary, age);
        Notes = [.. summary.Notes, .. notes ?? []];
    }

    /// <summary>The age from which all times count; null for a new unit.</summary>
    public double? Age { get; }

    public Estimate Mean => summary.Mean;

    /// <summary>The chance of ever failing.</summary>
    public Estimate FailureProbability => summary.FailureProbability;

    public IReadOnlyList<LifePoint> At => summary.At;

    public IReadOnlyList<LifeQuantile> Quantiles => summary.Quantiles;

    public IReadOnlyList<Note> Notes { get; }

    private string? Label => life.Evidence.TimeLabel;

    /// <summary>The failure probability with its band, from 0 to where nearly all have failed, or to <paramref name="atLeast"/>.</summary>
    public static Chart CdfChart(Fit<Lifetime> life, string title, IEnumerable<Series> overlay, double atLeast = 0)
    {
        Lifetime law = (life.Model as BoundedLifetime)?.Extended ?? life.Model;
        double end = Math.Min(1.08 * law.Quantile(0.99 * law.FailureProbability), 4 * law.Quantile(0.5 * law.FailureProbability));
        end = Math.Max(end > 0 && double.IsFinite(end) ? end : law.TypicalTime, atLeast);
        double[] times = Grid.Linear(0, Math.Min(end, (life.Model as BoundedLifetime)?.KnownUntil ?? end), 121);
        return new Chart(
            title,
            new ChartAxis(life.Evidence.TimeLabel ?? "time", 0, times[^1]),
            ChartAxis.Share("failed"),
            [.. Series.Curve("model", times, LifeSummary.Curve(life, times), life.Confidence), .. overlay]);
    }

    public Document Describe() => new(
        Age is null ? "Life of a new unit" : $"Life remaining at age {Words.Number(Age.Value)}",
        RiskFirst() + Sentence(),
        [QuantileTable(), At.Count == 0 ? null : PointTable(), new Figure(() => CdfChart(life, "Chance of having failed", []))]);

    public TextTable QuantileTable() => Phrases.Estimates(
        Age is null ? "life" : "remaining life",
        [.. Quantiles.Select(quantile => ($"{Words.Percent(quantile.P, 6)} failed", quantile.Time)), ("mean", Mean)],
        life.Confidence);

    /// <summary>The cards for B10 and the median, of a summary at the usual quantiles.</summary>
    public IEnumerable<(string, string, string)> Cards(string? label)
    {
        (string, string, string) Card(string title, Estimate time) =>
            (title, Phrases.Time(time.Value, label), time.Lower is null ? "" : Phrases.Range(time));
        return [Card("10 % have failed by", Quantiles[0].Time), Card("Half have failed by", Quantiles[1].Time)];
    }

    public string Sentence(string units = "units")
    {
        if (life.Model is AlreadyFailed)
        {
            return "The unit is at or past the threshold: it has failed.";
        }

        if (FailureProbability.Value < 0.99)
        {
            return $"Only {Phrases.Percent(FailureProbability)} of such units ever fail.";
        }

        LifeQuantile first = Quantiles[0];
        if (double.IsNaN(first.Time.Value))
        {
            return $"The time by which {Words.Percent(first.P, 6)} have failed is outside the data.";
        }

        string mean = double.IsFinite(Mean.Value)
            ? $" The mean {(Age is null ? "" : "remaining ")}life is {Phrases.Time(Mean, Label)}."
            : "";
        string who = Age is null ? $"new {units} fail within" : $"such {units} fail within a further";
        return $"{Words.Percent(first.P, 6)} of {who} {Phrases.Time(first.Time, Label)}.{mean}";
    }

    public TextTable PointTable(string outcome = "failed")
    {
        string[] Row(string time, string cdf, string range, params string[] rest) =>
            life.Law.HasDoubt ? [time, cdf, range, .. rest] : [time, cdf, .. rest];
        return new TextTable(
            Row(Label ?? "time", outcome, Phrases.IntervalHeader(life.Confidence), "survival", "density", "hazard"),
            [.. At.Select(p => Row(
                Words.Number(p.Time, 10),
                Phrases.Number(p.Cdf.Value),
                Phrases.Range(p.Cdf),
                [.. new[] { p.Survival, p.Pdf, p.Hazard }.Select(e => Phrases.Number(e.Value))]))]);
    }

    // Whoever names one time is asking for the risk by then.
    private string RiskFirst() => At is [{ Cdf.Value: not double.NaN } point] && life.Model is not AlreadyFailed
        ? $"The chance of failing within {(Age is null ? "" : "a further ")}{Phrases.Time(point.Time, Label)} is "
            + $"{Phrases.Percent(point.Cdf)}. "
        : "";
}
