using Wearline.Numerics;

namespace Wearline.Reports;

/// <summary>Charts that set lives side by side.</summary>
internal static class LifeCharts
{
    private static readonly Tone[] Tones = [Tone.Red, Tone.Green];

    /// <summary>The cdf of a life with its band, and those of up to two others dashed. A null one is left out.</summary>
    public static Chart Beside(Fit<Lifetime> life, string name, params (string Name, Lifetime? Life)[] others)
    {
        others = [.. others.Where(other => other.Life is not null)];
        double End(Lifetime law) => Math.Min(law.Quantile(0.99 * law.FailureProbability), 4 * law.Quantile(0.5 * law.FailureProbability));
        double own = End(life.Model);
        double[] times = Grid.Linear(0, 1.08 * Math.Clamp(others.Max(other => End(other.Life!)), own, 2.5 * own), 121);
        return new Chart(
            "Chance of having failed",
            new ChartAxis(life.Evidence.TimeLabel ?? "time", 0, times[^1]),
            ChartAxis.Share("failed"),
            [
                .. Series.Curve(name, times, LifeSummary.Curve(life, times), life.Confidence),
                .. others.Zip(
                    Tones, (other, tone) => new Series(other.Name, Mark.Dashed, tone, times, Array.ConvertAll(times, other.Life!.Cdf))),
            ]);
    }
}
