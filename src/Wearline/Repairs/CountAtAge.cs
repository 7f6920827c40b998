namespace Wearline.Repairs;

/// <summary>The mean number of failures of a new system by one age, under a fitted model.</summary>
/// <param name="Time">The age.</param>
/// <param name="Failures">The mean, with an interval from the uncertainty of the parameters.</param>
/// <param name="Method">How it was found.</param>
/// <param name="SimulationError">Its standard error, where it was simulated.</param>
/// <param name="IsLowerBound">Whether that simulation was cut short.</param>
internal sealed record CountAtAge(double Time, Estimate Failures, CountMethod Method, double? SimulationError, bool IsLowerBound)
{
    /// <summary>The gap below which <see cref="LowerBound"/> stops counting.</summary>
    public double? Cutoff { get; private init; }

    public double? LowerBound { get; private init; }

    public Estimate? ExplosionProbability { get; private init; }

    /// <summary>An infinite mean comes with what is finite about it. The cutoff is then by default a hundredth of the first gap.</summary>
    public static CountAtAge Of(Fit<RepairModel> fit, double age, CountMethod? method, double? cutoff, int paths, long seed)
    {
        method ??= fit.Model.BestMethod(age);
        ExpectedCount Count(RepairModel model) => method switch
        {
            CountMethod.Simulation => model.SimulateFailures(age, paths, seed),
            CountMethod.Convolution when model is GeometricProcess process => process.ConvolveFailures(age),
            _ when method == model.BestMethod(age) => model.ExpectedFailures(age),
            _ => throw new InputException(
                $"A {model.Spec.Name} like this has no {Words.Of(method ?? default)} method. Drop {OptionId.Method}."),
        };
        ExpectedCount count = Count(fit.Model);
        var result = new CountAtAge(age, CountEstimate.Of(fit, count, age, Count), count.Method, count.SimulationError, count.IsLowerBound);
        if (fit.Model is not GeometricProcess geometric)
        {
            return cutoff is null ? result : throw new InputException(
                $"Only a geometric process has this lower bound. Drop {OptionId.Cutoff}.");
        }

        bool endless = double.IsInfinity(count.Mean);
        cutoff ??= endless ? geometric.Law.Mean / 100 : null;
        return result with
        {
            Cutoff = cutoff,
            LowerBound = cutoff is double shortest ? geometric.FailuresBeforeShortGap(age, shortest) : null,
            ExplosionProbability = endless ? geometric.ExplosionProbability(age, seed) : null,
        };
    }
}
