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

        double step = count.Method == CountMethod.Simulation ? RoughStep : 0.02;
        bool mayExplode = fit.Model is GeometricProcess process && fit.Parameters.GetValueOrDefault("a").Lower is double lowest and > 0
            && new GeometricProcess(lowest, process.Law, process.Sequence).Explodes(age);
        if (!mayExplode || count.Mean == 0)
        {
            return fit.EstimateAll(
                model => [ReferenceEquals(model, fit.Model) ? count.Mean : counting(model).Mean], _ => Domain.Positive, step)[0];
        }

        // Only the side on which the count falls has a slope to go by.
        double Fall(int axis) => new[] { -RoughStep, RoughStep }.Max(
            move => Math.Max(0, Math.Log(count.Mean / counting(fit.Moved(axis, move)).Mean) / RoughStep));
        double spread = Math.Sqrt(Enumerable.Range(0, fit.Law.Dimension).Sum(axis => Math.Pow(Fall(axis), 2)));
        double critical = Significance.CriticalValue(fit.Confidence, fit.Law.DegreesOfFreedom);
        return new Estimate(
            count.Mean, null, DeltaMethod.Interval(count.Mean, spread, critical, Domain.Positive).Lower, double.PositiveInfinity);
    }
}
