namespace Wearline.Lifetimes;

/// <summary>The periods of a warranty chart.</summary>
/// <param name="Length">One period, in the unit of the ages.</param>
/// <param name="NameOf">The name of a period after the chart's last, counted from 1.</param>
internal sealed record WarrantyPeriods(double Length, Func<int, string> NameOf);

/// <summary>The returns that are expected in one period from the units that are still in the field.</summary>
/// <param name="Period">Its name, such as 2027-01.</param>
/// <param name="Expected">The mean number, with its confidence interval.</param>
public sealed record WarrantyReturns(string Period, Estimate Expected)
{
    /// <summary>The periods after the end of a warranty chart. Later shipments and the end of the warranty are not counted.</summary>
    /// <exception cref="InputException">The records were not read from a warranty chart.</exception>
    public static IReadOnlyList<WarrantyReturns> Forecast(Fit<Lifetime> fit, LifeRecords records, int periods = 12)
    {
        WarrantyPeriods chart = records.Periods
            ?? throw new InputException($"Returns need a warranty chart. Read one with {OptionId.Layout} warranty.");
        LifeRecord[] running = [.. records.Records.Where(record => record.IsRunning && record.Count > 0)];
        double Lasting(Lifetime law, double age, int ahead) =>
            Math.Exp(law.LogSurvival(age + (ahead * chart.Length)) - law.LogSurvival(age));
        double Returned(Lifetime law, int ahead) =>
            running.Sum(record => record.Count * (Lasting(law, record.Lower, ahead) - Lasting(law, record.Lower, ahead + 1)));
        int[] all = [.. Enumerable.Range(0, Require.AtLeast(periods, 1, "The number of periods"))];
        Estimate[] means = fit.EstimateAll(law => Array.ConvertAll(all, ahead => Returned(law, ahead)), _ => Domain.Positive);
        return [.. means.Select((mean, ahead) => new WarrantyReturns(chart.NameOf(ahead + 1), mean))];
    }
}
