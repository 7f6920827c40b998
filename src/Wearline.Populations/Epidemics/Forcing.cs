namespace Wearline.Populations;

/// <summary>A driver of infection from the environment, such as chlorophyll, taken as straight between its samples.</summary>
public sealed class Forcing
{
    private readonly double[] months;
    private readonly double[] values;

    /// <summary>Samples at rising times, in months from the start of the epidemic's record; earlier ones are negative.</summary>
    public Forcing(IEnumerable<double> months, IEnumerable<double> values)
    {
        (this.months, this.values) = ([.. months], [.. values.Select(value => Require.NonNegative(value, "Each value of the forcing"))]);
        Require.That(
            this.months.Length == this.values.Length && this.values.Length >= 2,
            this.values.Length,
            "The number of values",
            "that of the months, and 2 or more");
        foreach ((double before, double month) in this.months.Zip(this.months.Skip(1)))
        {
            Require.That(month > before, month, "Each month of the forcing", $"after the one before, {Words.Exact(before)}");
        }
    }

    internal IEnumerable<double> Months => months;

    internal void CheckCovers(double from, double to)
    {
        if (from < months[0] || to > months[^1])
        {
            throw new InputException(
                $"With its lag the model needs the forcing from month {Words.Number(from)} to {Words.Number(to)}, and it runs from "
                + $"{Words.Number(months[0])} to {Words.Number(months[^1])}. Extend it, or shorten the run.");
        }
    }

    internal double At(double month)
    {
        int next = Math.Clamp(Sorted.CountBelow(months, month), 1, months.Length - 1);
        return double.Lerp(values[next - 1], values[next], (month - months[next - 1]) / (months[next] - months[next - 1]));
    }
}
