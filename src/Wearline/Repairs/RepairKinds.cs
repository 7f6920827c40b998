namespace Wearline.Repairs;

/// <summary>The catalogue's models of repair.</summary>
internal static class RepairKinds
{
    public static IReadOnlyList<ModelKind> All { get; } =
    [
        new("renewal-process(law=weibull, shape=2, scale=100)", RenewalProcess.Read),
        new("power-law-process(shape=2, scale=100)", PowerLawProcess.Read),
        new("geometric-process(a=0.9, law=weibull, shape=2, scale=100)", GeometricProcess.Read),
        new("virtual-age-process(shape=2, scale=100, age_kept=0.5)", VirtualAgeProcess.Read),
    ];

    public static RepairModel Create(ModelSpec spec) => (RepairModel)All.First(kind => kind.Name == spec.Name).Create(spec);
}
