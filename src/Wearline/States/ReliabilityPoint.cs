namespace Wearline.States;

/// <summary>The chance of lasting beyond a time.</summary>
internal sealed record ReliabilityPoint(double Time, Estimate Reliability)
{
    /// <summary>The intervals are symmetric in log(-log R), so they stay between 0 and 1.</summary>
    public static ReliabilityPoint[] Of(Fit<Lifetime> life, IReadOnlyList<double> times)
    {
        static double? Survival(double? hazard) => hazard is double value ? Math.Exp(-value) : null;
        Estimate[] hazards = life.EstimateAll(law => [.. times.Select(time => -law.LogSurvival(time))], _ => Domain.Positive);
        return [.. times.Zip(hazards, (time, h) => new ReliabilityPoint(
            time, new Estimate(Math.Exp(-h.Value), Math.Exp(-h.Value) * h.StandardError, Survival(h.Upper), Survival(h.Lower))))];
    }

    /// <summary>A few round times that span the first half of a life and a little more.</summary>
    public static double[] UsualTimes(Lifetime life)
    {
        double median = life.Quantile(life.FailureProbability / 2);
        double round = Words.Rounded(median > 0 && double.IsFinite(median) ? median : life.TypicalTime, 1);
        return [round / 4, round / 2, round, 2 * round];
    }
}
