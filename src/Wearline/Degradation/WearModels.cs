namespace Wearline.Degradation;

/// <summary>The wear processes that can be fitted to readings, by name.</summary>
public static class WearModels
{
    private static readonly (string Name, Func<Readings, ProcessOptions, Fit<WearProcess>> Fit)[] Fitters =
    [
        Of(GammaFamily.Instance),
        Of(WienerFamily.Instance),
        Of(InverseGaussianFamily.Instance),
        (PerturbedGammaProcess.Name, PerturbedGammaProcess.Fit),
        (CurvedWienerProcess.Name, (readings, options) => CurvedWienerProcess.Fit(readings, options).Select(model => (WearProcess)model)),
        (InitiationProcess.Name, (readings, options) => new InitiationFitter(readings, options).Fit()),
    ];

    /// <summary>The names that <see cref="Fit"/> takes, such as <c>gamma-process</c>.</summary>
    public static IEnumerable<string> Names => Fitters.Select(fitter => fitter.Name);

    /// <summary>Fits the named process.</summary>
    /// <exception cref="InputException">There is no such process, or a reading is impossible under it.</exception>
    /// <exception cref="NotEstimableException">The readings cannot determine it.</exception>
    public static Fit<WearProcess> Fit(string name, Readings readings, ProcessOptions? options = null) =>
        Array.Find(Fitters, fitter => fitter.Name == name).Fit?.Invoke(readings, options ?? new ProcessOptions())
        ?? throw new InputException($"There is no wear process '{name}' to fit. Choose {Words.List(Names, 20, "or")}.");

    private static (string, Func<Readings, ProcessOptions, Fit<WearProcess>>) Of(ProcessFamily family) =>
        (family.Name, (readings, options) => ProcessFitter.Fit(family, readings, options));
}
