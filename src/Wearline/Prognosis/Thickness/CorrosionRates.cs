using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Which rate governs.</summary>
internal enum RateBasis
{
    /// <summary>The wall has not thinned, or was read only once.</summary>
    None,
    LongTerm,
    ShortTerm,
}

/// <summary>What an inspector should know of one location.</summary>
internal enum ThicknessFlag
{
    /// <summary>The last reading is at or under the minimum.</summary>
    BelowMinimum,

    /// <summary>At the governing rate, it has reached the minimum since it was read.</summary>
    PastRetirement,

    /// <summary>Its next inspection fell before the date of the review.</summary>
    Overdue,

    /// <summary>The last reading is thicker than the one before.</summary>
    Growth,

    /// <summary>An earlier reading is thicker than the one before it.</summary>
    EarlierGrowth,

    /// <summary>A reading is so much thicker than an earlier one that it, or the component, should be verified.</summary>
    LargeGrowth,

    /// <summary>The last two readings are too close in time for a short-term rate to mean much.</summary>
    ShortInterval,

    /// <summary>It was read only once.</summary>
    OneReading,

    NoMinimum,
}

/// <summary>The customary, point-to-point corrosion rates of one location, as thickness lost in a year. NaN is unknown.</summary>
internal readonly record struct CorrosionRates(double LongTerm, double ShortTerm)
{
    /// <summary>Inspection software asks for a reading to be verified once it is this much thicker than the last or the first.</summary>
    private const double LargeGrowth = 1.1;

    /// <summary>The same, against any earlier reading.</summary>
    private const double LargeGrowthOverAny = 1.15;

    /// <summary>In years.</summary>
    private const double ShortInterval = 0.5;

    /// <summary>Rates that differ by less than this share differ by rounding alone.</summary>
    private const double Tie = 1e-9;

    /// <summary>The greater of the two, and never below 0.</summary>
    public double Governing => Math.Max(Math.Max(LongTerm, ShortTerm), 0);

    public RateBasis Basis => !(Governing > 0) ? RateBasis.None
        : ShortTerm - LongTerm > Tie * ShortTerm ? RateBasis.ShortTerm
        : RateBasis.LongTerm;

    /// <param name="unit">Its readings, one for each date, with ages in years.</param>
    /// <param name="fromNominal">
    /// Whether the long-term rate counts from the nominal thickness at age 0. It does so in any case for a location that was read once.
    /// </param>
    public static CorrosionRates Of(UnitReadings unit, bool fromNominal)
    {
        ReadOnlySpan<double> times = unit.Times;
        ReadOnlySpan<double> values = unit.Values;
        double? nominal = times[0] > 0 && (fromNominal || unit.Count == 1) ? unit.Start : null;
        if (unit.Count == 1 && nominal is null)
        {
            // A wall that is no thinner than nominal has lost nothing, however old it is.
            return values[0] >= unit.Start ? new CorrosionRates(0, 0) : new CorrosionRates(double.NaN, double.NaN);
        }

        double longTerm = nominal is double start ? (start - values[^1]) / times[^1] : (values[0] - values[^1]) / (times[^1] - times[0]);
        return new CorrosionRates(longTerm, unit.Count == 1 ? longTerm : (values[^2] - values[^1]) / (times[^1] - times[^2]));
    }

    /// <summary>The flags that follow from the readings alone.</summary>
    public static List<ThicknessFlag> FlagsOf(UnitReadings unit)
    {
        ReadOnlySpan<double> values = unit.Values;
        (bool grewBefore, bool grewMuch, double thinnest) = (false, false, values[0]);
        for (int i = 1; i < values.Length; i++)
        {
            grewBefore |= i < values.Length - 1 && values[i] > values[i - 1];
            grewMuch |= values[i] > LargeGrowth * Math.Min(values[i - 1], values[0]) || values[i] > LargeGrowthOverAny * thinnest;
            thinnest = Math.Min(thinnest, values[i]);
        }

        (bool Holds, ThicknessFlag Flag)[] flags =
        [
            (values[^1] <= unit.Threshold, ThicknessFlag.BelowMinimum),
            (unit.Count > 1 && values[^1] > values[^2], ThicknessFlag.Growth),
            (grewBefore, ThicknessFlag.EarlierGrowth),
            (grewMuch, ThicknessFlag.LargeGrowth),
            (unit.Count > 1 && unit.Times[^1] - unit.Times[^2] < ShortInterval, ThicknessFlag.ShortInterval),
            (unit.Count == 1, ThicknessFlag.OneReading),
            (unit.Threshold is null, ThicknessFlag.NoMinimum),
        ];
        return [.. flags.Where(one => one.Holds).Select(one => one.Flag)];
    }

    /// <summary>The years from the last reading to the minimum; NaN without a minimum or a rate.</summary>
    public double RemainingLife(UnitReadings unit) => (unit.Values[^1] - unit.Threshold) switch
    {
        null => double.NaN,
        <= 0 => 0,
        double allowance => allowance / Governing,
    };
}
