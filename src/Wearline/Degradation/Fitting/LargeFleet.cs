namespace Wearline.Degradation;

/// <summary>Fits a large fleet in few passes: the search runs on a sample, and only the last steps see every reading.</summary>
internal static class LargeFleet
{
    /// <summary>A sample of this many readings fixes each parameter to a per cent or two, near enough for Newton's method.</summary>
    public const int SampleReadings = 20_000;

    /// <summary>A spread that adds less than this to a sample's log-likelihood is left for the whole fleet to decide.</summary>
    public const double ClearGain = 8;

    /// <summary>
    /// The spread is kept if it adds this much to the whole fleet's log-likelihood. Where there is none, one fleet in forty gains as much.
    /// </summary>
    private const double FleetGain = 2;

    /// <summary>Below five samples' worth, the search on a sample and the passes after it save no time.</summary>
    private const int FewestReadings = 5 * SampleReadings;

    /// <summary>Where a pass over the fleet also gives the curvature, a rougher start costs less than a larger sample.</summary>
    private const int RoughSampleReadings = 3000;

    public static bool Applies(FamilyPlan plan) => plan.Readings.Count >= FewestReadings;

    public static Readings SearchSample(FamilyPlan plan) =>
        plan.Readings.Sample(Applies(plan) && plan.Family.Expands(plan) ? RoughSampleReadings : SampleReadings);

    /// <summary>The whole fleet's estimate from the sample's; null for a small fleet, or where the sample is a poor guide.</summary>
    public static (ParameterLaw, double)? Conclude(FamilyPlan plan, Coordinates coordinates, double degrees)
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
    public static AnchoredCoordinates? WithSpread(FamilyPlan plan, Fit<WearProcess> without, Parameter spread)
    {
        var wider = new AnchoredCoordinates(
            without.Spec.With(spread.Name, spread.Unit), [.. without.Law.Coordinates.Parameters, spread], plan.Survey.LastTime);
        Func<double[], double> onSample = plan.Loss(wider, plan.Readings.Sample(SampleReadings));
        Func<double[], double> onFleet = MaximumLikelihood.Loss(
            wider, spec => Expand(plan, spec)?.Invoke(spec) ?? plan.LogLikelihood(plan.Family.Build(spec), plan.Readings));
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

    private static Func<ModelSpec, double>? Expand(FamilyPlan plan, ModelSpec spec) =>
        plan.IsPlainWithinUnits ? plan.Family.Expand(plan.Family.Build(spec), plan.Readings, plan.Survey.LastTime) : null;
}
