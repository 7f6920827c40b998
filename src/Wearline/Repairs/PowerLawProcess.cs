namespace Wearline.Repairs;

/// <summary>
/// The Poisson process with (age/scale)^shape failures on average (Crow, 1974): every repair leaves the system as bad as old.
/// </summary>
public sealed class PowerLawProcess(double shape, double scale) : RepairModel
{
    private readonly Weibull first = new(shape, scale);

    /// <summary>Above 1 failures come ever faster; below 1 the system improves.</summary>
    public double Shape => first.Shape;

    /// <summary>The age by which one failure is expected.</summary>
    public double Scale => first.Scale;

    internal override ModelSpec Spec => new ModelSpec("power-law-process").With("shape", Shape).With("scale", Scale);

    internal override string Title => "power-law process (Crow-AMSAA)";

    /// <inheritdoc/>
    public override ExpectedCount ExpectedFailures(double age) =>
        new(-first.LogSurvival(Require.NonNegative(age, "The age")), CountMethod.Exact);

    internal static PowerLawProcess Read(SpecReader spec) => new(spec.Number("shape"), spec.Number("scale"));

    internal override CountMethod BestMethod(double age) => CountMethod.Exact;

    internal override Lifetime GapLaw(double state) => state == 0 ? first : first.After(state);

    internal override double Advance(double state, double gap) => state + gap;

    internal override double DrawGap(double state, double waited, Random random) =>
        VirtualAgeProcess.DrawRest(first, state + waited, random);
}
