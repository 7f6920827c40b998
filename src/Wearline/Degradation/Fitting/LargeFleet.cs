namespace Wearline.Degradation;

/// <summary>Fits a large fleet in few passes: the search runs on a sample, and only the last steps see every reading.</summary>
internal static class LargeFleet
{
    public const int SampleReadings = 20_000;

    /// <summary>A spread that adds less than this to a sample's log-likelihood is left for the whole fleet to decide.</summary>
    public const double ClearGain = 8;

    /// <summary>What it must then add to the fleet's, which chance does in one fleet of forty.</summary>
    private const double FleetGain = 2;

    public static bool Applies(FitPlan plan) => plan.Readings.Count >= 5 * SampleReadings;

    /// <summary>Newton's method needs only a rough start for a plain gamma process with a power trend.</summary>
    public static Readings SearchSample(FitPlan plan) => plan.Readings.Sample(
        Applies(plan) && plan is { Family: GammaFamily, IsPlain: true } && plan.ShapeParameters.All(one => one.Name == "exponent")
            ? 3000
            : SampleReadings);

    /// <summary>The whole fleet's estimate from the sample's; null for a small fleet, or where the sample is a poor guide.</summary>
    public static (ParameterLaw, double)? Conclude(FitPlan plan, Coordinates coordinates, double degrees)
    {
        if (!Applies(plan))
        {
            return null;
        }

        try
        {
            if (LargeSample.ByExpansion(coordinates, spec => Expand(plan, spec), degrees) is { } found)
            {
                return found;
            }

            Readings sample = plan.Readings.Sample(SampleReadings);
            ParameterLaw rough = MaximumLikelihood.Conclude(coordinates, plan.Loss(coordinates, sample), coordinates.Origin, degrees).Law;
            return LargeSample.BySlopes(rough, (double)plan.Readings.Count / sample.Count, plan.Loss(coordinates, plan.Readings), degrees);
        }
        catch (NotEstimableException)
        {
            // What a sample cannot tell, the whole fleet may.
            return null;
        }
    }

    /// <summary>A start that includes a spread which the sample could not show; null if the whole fleet shows none either.</summary>
    public static AnchoredCoordinates? WithSpread(FitPlan plan, Fit<WearProcess> without, Parameter spread)
    {
        var wider = new AnchoredCoordinates(
            without.Spec.With(spread.Name, spread.Unit), [.. without.Law.Coordinates.Parameters, spread], plan.Survey.LastTime);
        Func<double[], double> onSample = plan.Loss(wider, plan.Readings.Sample(SampleReadings));
        Func<double[], double> onFleet = MaximumLikelihood.Loss(
            wider, spec => Expand(plan, spec)?.Invoke(spec) ?? plan.LogLikelihood((ClockProcess)ModelCatalog.Create(spec), plan.Readings));
        double[] At(double size) => [.. wider.Origin[..^1], size];
        (double sampleBase, double fleetBase) = (onSample(At(0)), onFleet(At(0)));
        (double best, double bestGain) = (0, FleetGain);

        // Sizes that the sample rules out cost no pass over the fleet. Each size halves the variance.
        foreach (double size in Enumerable.Range(0, 30).Select(k => Math.Pow(2, -k / 2.0))
            .SkipWhile(size => onSample(At(size)) > sampleBase + ClearGain))
        {
            double gain = fleetBase - onFleet(At(size));
            if (gain > bestGain)
            {
                (best, bestGain) = (size, gain);
            }
            else if (best > 0 || (gain > -FleetGain && size < 1 && fleetBase - onFleet(At(size / 2)) is > -FleetGain and < FleetGain))
            {
                break;
            }
        }

        return best > 0 ? new AnchoredCoordinates(wider.SpecAt(At(best)), wider.Parameters, plan.Survey.LastTime) : null;
    }

    private static Func<ModelSpec, double>? Expand(FitPlan plan, ModelSpec spec) =>
        plan.IsPlainWithinUnits ? GammaExpansion.About((ClockProcess)ModelCatalog.Create(spec), plan.Readings, plan.Survey.LastTime) : null;
}
