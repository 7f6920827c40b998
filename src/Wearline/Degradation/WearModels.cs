namespace Wearline.Degradation;

/// <summary>The wear processes that can be fitted to readings, by name.</summary>
public static class WearModels
{
    /// <summary>The names that <see cref="Fit"/> takes, such as <c>gamma-process</c>.</summary>
    public static IEnumerable<string> Names => Fittable.Select(process => process.Name);

    /// <summary>The catalogue's wear processes. One line here puts a process in expressions, model files, fits and analyses.</summary>
    internal static IReadOnlyList<ProcessKind> All { get; } =
    [
        GammaFamily.Instance,
        WienerFamily.Instance,
        InverseGaussianFamily.Instance,
        new("modulated-gamma-process(states=[a, b], shape_rate_a=1, shape_rate_b=3, rate_a_b=0.5, rate_b_a=1, scale=0.5)",
            ModulatedSpec.Read),
        PerturbedGammaKind.Instance,
        new("perturbed-poisson-process(jump_rate=1.5, jump_mean=0.6, volatility=0.8)", PerturbedPoissonProcess.Read),
        new("variance-gamma-process(shape_rate=2, scale=1, recovery_shape_rate=1, recovery_scale=0.5)", VarianceGammaProcess.Read),
        CurvedWienerKind.Instance,
        InitiationKind.Instance,
        MixedPathKind.Instance,
        new AverageKind(),
    ];

    internal static IEnumerable<FittableProcess> Fittable => All.OfType<FittableProcess>();

    /// <summary>Those whose forms an analysis searches. Wear that only rises comes first, and so wins a tie.</summary>
    internal static IReadOnlyList<ProcessFamily> Families { get; } = [.. All.OfType<ProcessFamily>().OrderBy(family => !family.Rises)];

    /// <summary>Fits the named process.</summary>
    /// <exception cref="InputException">There is no such process, or a reading is impossible under it.</exception>
    /// <exception cref="NotEstimableException">The readings cannot determine it.</exception>
    public static Fit<WearProcess> Fit(string name, Readings readings, ProcessOptions? options = null)
    {
        FittableProcess process = Fittable.FirstOrDefault(process => process.Name == name)
            ?? throw new InputException($"There is no wear process '{name}' to fit. Choose {Words.List(Names, 20, "or")}.");
        return process.Fit(readings, options ?? new ProcessOptions());
    }

    internal static WearProcess Create(ModelSpec spec) => (WearProcess)KindOf(spec).Create(spec);

    internal static string TitleOf(ModelSpec spec) => KindOf(spec).TitleOf(spec);

    private static ProcessKind KindOf(ModelSpec spec) => All.First(kind => kind.Name == spec.Name);
}
