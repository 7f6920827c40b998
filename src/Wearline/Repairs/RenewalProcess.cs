using Wearline.Maintenance;

namespace Wearline.Repairs;

/// <summary>Every repair leaves the system as good as new, so all gaps have one law.</summary>
public sealed class RenewalProcess(Lifetime law) : RepairModel
{
    /// <summary>The law of each gap.</summary>
    public Lifetime Law { get; } = Proper(law);

    internal override ModelSpec Spec => WithLaw(new ModelSpec("renewal-process"), Law);

    internal override string Title => Law is Exponential ? "constant failure rate" : $"renewal process with {NameOf(Law)} gaps";

    /// <inheritdoc/>
    public override ExpectedCount ExpectedFailures(double age) => BestMethod(Require.NonNegative(age, "The age")) switch
    {
        CountMethod.Exact => new(age / Law.Mean, CountMethod.Exact),
        CountMethod.Simulation => SimulateFailures(age),
        _ => new(age == 0 ? 0 : new RenewalFunction(DiscountedLife.Of(Law, 0)).At(age), CountMethod.Convolution),
    };

    internal static RenewalProcess Read(SpecReader spec) => new(ReadLaw(spec));

    internal override CountMethod BestMethod(double age) =>
        Law is Exponential ? CountMethod.Exact : Law is EmpiricalLaw ? CountMethod.Simulation : CountMethod.Convolution;

    internal override Lifetime GapLaw(double state) => Law;

    internal override double Advance(double state, double gap) => 0;
}
