namespace Wearline.Degradation;

/// <summary>What the gamma, Wiener and inverse Gaussian processes have in common: the trend, the gauge and the stresses.</summary>
/// <param name="Clock">The trend.</param>
internal sealed record ProcessSetup(Clock Clock)
{
    public Gauge Gauge { get; init; } = Gauge.Exact;

    public Stress? Stress { get; init; }

    public static ProcessSetup Read(SpecReader spec) =>
        new(TrendShape.ReadClock(spec)) { Gauge = Gauge.Read(spec), Stress = Stress.Read(spec) };

    public ModelSpec Write(ModelSpec spec)
    {
        spec = Gauge.Write(Clock.Write(spec));
        return Stress?.Write(spec) ?? spec;
    }
}
