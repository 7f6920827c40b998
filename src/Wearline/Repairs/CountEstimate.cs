namespace Wearline.Repairs;

/// <summary>Intervals for mean numbers of failures.</summary>
internal static class CountEstimate
{
    /// <summary>A step of the delta method, in standard errors, that is long enough for simulated and whole-numbered quantities.</summary>
    public const double RoughStep = 0.5;

    /// <summary>The count with the uncertainty of the parameters. It has no upper limit if a plausible ratio makes it infinite.</summary>
    public static Estimate Of(Fit<RepairModel> fit, ExpectedCount count, double age, Func<RepairModel, ExpectedCount> counting)
    {
        if (!double.IsFinite(count.Mean) || count.IsLowerBound)
        {
            return new Estimate(count.Mean);
        }

        Estimate estimate = fit.EstimateAll(
            model => [ReferenceEquals(model, fit.Model) ? count.Mean : counting(model).Mean],
            _ => Domain.Positive,
            count.Method == CountMethod.Simulation ? RoughStep : 0.02)[0];
        bool mayExplode = fit.Model is GeometricProcess process && fit.Parameters.GetValueOrDefault("a").Lower is double lowest and > 0
            && new GeometricProcess(lowest, process.Law, process.Sequence).Explodes(age);
        return mayExplode ? estimate with { Lower = estimate.Lower ?? 0, Upper = double.PositiveInfinity } : estimate;
    }
}
