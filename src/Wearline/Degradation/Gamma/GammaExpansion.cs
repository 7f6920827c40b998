using System.Buffers;
using System.Runtime.CompilerServices;

namespace Wearline.Degradation;

/// <summary>The likelihood of a gamma process to second order about one model, from a single vectorised pass over a fleet.</summary>
internal static class GammaExpansion
{
    /// <summary>Null for a model with anything but a power trend.</summary>
    public static Func<ModelSpec, double>? About(ClockProcess model, Readings readings, double referenceAge)
    {
        if (model is not GammaProcess { Setup: { Clock: PowerClock clock, Stress: null }, Levels.IsTransformed: false } centre)
        {
            return null;
        }

        // Ages are shares of the reference age, so that the shape rate and the exponent are not all but collinear.
        double LogShape(double shapeRate, double exponent) => Math.Log(shapeRate) + (exponent * Math.Log(referenceAge));
        double logShape = LogShape(centre.ShapeRate, clock.Exponent);
        GammaStepSums sums = readings.MapChunks(units => Sum(units, centre, Math.Exp(logShape), clock.Exponent, referenceAge))
            .Aggregate((total, part) => total + part);
        UnitVariationSums? variation = centre.Law is MixedGammaLaw
            ? UnitVariationSums.Of(readings, centre, Math.Exp(logShape), clock.Exponent, referenceAge)
            : null;
        double constant = (readings.Units.Count - readings.Count) * Math.Log(centre.Scale);
        return spec =>
        {
            double exponent = spec["exponent"] as double? ?? 1;
            double u = LogShape(spec.Number("shape_rate"), exponent) - logShape;
            (double b, double s) = (exponent - clock.Exponent, Math.Log(spec.Number("scale") / centre.Scale));
            double v = Math.Pow(spec["rate_cv"] as double? ?? 0, 2) - (centre.RateCv * centre.RateCv);
            return constant + sums.At(u, b, s) + (variation?.At(u, b, s, v) ?? 0);
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GammaStepSums Sum(
        ReadOnlySpan<UnitReadings> units, GammaProcess centre, double shape, double exponent, double referenceAge)
    {
        const int Padding = GammaStepSums.Padding;
        int count = 0;
        foreach (UnitReadings unit in units)
        {
            count += unit.Count;
        }

        int length = ((count + Padding - 1) / Padding * Padding) + Padding;
        double[] buffer = ArrayPool<double>.Shared.Rent(3 * length);
        Span<double> times = buffer.AsSpan(0, length);
        Span<double> wears = buffer.AsSpan(length, length - Padding);
        (double perAge, double perLevel) = (1 / referenceAge, (centre.Direction == Direction.Up ? 1 : -1) / centre.Scale);
        int at = 0;
        foreach (UnitReadings unit in units)
        {
            ReadOnlySpan<double> ages = unit.Times;
            ReadOnlySpan<double> levels = unit.Values;
            for (int i = 0; i < ages.Length; i++, at++)
            {
                times[at] = ages[i] * perAge;
                wears[at] = i + 1 < levels.Length ? (levels[i + 1] - levels[i]) * perLevel : 0;
            }
        }

        times[at..].Clear();
        wears[at..].Clear();
        GammaStepSums sums = GammaStepSums.Of(times, wears, buffer.AsSpan(2 * length, length), shape, exponent, IncompleteGamma.BestWidth);
        ArrayPool<double>.Shared.Return(buffer);
        return sums;
    }
}
