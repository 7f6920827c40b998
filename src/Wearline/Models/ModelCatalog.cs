using Wearline.Degradation;
using Wearline.Repairs;
using Wearline.States;
using Wearline.Systems;

namespace Wearline.Models;

/// <summary>Every model that an expression or a saved file can name.</summary>
internal static class ModelCatalog
{
    private static readonly Entry[] Entries =
    [
        new("gamma-process(shape_rate=2, scale=0.5)", GammaProcess.Read),
        new("wiener-process(drift=1, volatility=0.5)", WienerProcess.Read),
        new("inverse-gaussian-process(drift=1, shape=4)", InverseGaussianProcess.Read),
        new("modulated-gamma-process(states=[a, b], shape_rate_a=1, shape_rate_b=3, rate_a_b=0.5, rate_b_a=1, scale=0.5)",
            ModulatedSpec.Read),

        new("perturbed-gamma-process(shape_rate=2, scale=0.5, volatility=0.6)", PerturbedGammaProcess.Read),
        new("perturbed-poisson-process(jump_rate=1.5, jump_mean=0.6, volatility=0.8)", PerturbedPoissonProcess.Read),
        new("variance-gamma-process(shape_rate=2, scale=1, recovery_shape_rate=1, recovery_scale=0.5)", VarianceGammaProcess.Read),
        new("curved-wiener-process(drift=0.5, volatility=0.8, exponent=2)", CurvedWienerProcess.Read),
        new("initiation-process(drift=1, volatility=0.5, onset=exponential(mean=4))", InitiationProcess.Read),

        Law("weibull(shape=2.5, scale=1000)", spec => new Weibull(spec.Number("shape"), spec.Number("scale"))),
        Law("gamma(shape=3, scale=200)", spec => new GammaLifetime(spec.Number("shape"), spec.Number("scale"))),
        Law("lognormal(mu=7, sigma=0.5)", spec => new Lognormal(spec.Number("mu"), spec.Number("sigma"))),
        Law("exponential(mean=1000)", spec => new Exponential(spec.Number("mean"))),
        Law("log-logistic(shape=4, scale=1000)", spec => new LogLogistic(spec.Number("shape"), spec.Number("scale"))),
        Law("gompertz(shape=0.01, scale=200)", spec => new Gompertz(spec.Number("shape"), spec.Number("scale"))),
        new("erlang-mixture(weights=[0.6, 0.4], orders=[10, 30], rate=3)", ErlangMixture.Read),
        new("phase-type(start=[1, 0], generator=[[-1, 0.8], [0, -0.4]])", PhaseType.Read),

        new("grade-chain(states=[1, 2, 3], rate_1_2=0.1, rate_2_3=0.05)", GradeChain.Read),
        new("staged-damage(rate_1=0.001, rate_2=0.002, rate_3=0.0005)", StagedDamage.Read),
        new("competing-damage(wear_onset=1, wear_excess=2, wear_failure=0.5, crack_onset=0.3, crack_failure=0.8)", CompetingDamage.Read),
        new("step-chain(chances=[0.1, 0.2, 0.05])", StepChain.Read),

        new("component(failure_rate=0.01, repair_rate=0.5)", ComponentSpecs.ReadBinary),
        new("wearing-component(wear_rate=1, worn_failure_rate=0.8, repair_rate=0.4)", ComponentSpecs.ReadWearing),
        new("two-mode-component(failure_rate=1, first_share=0.3, first_repair_rate=2, second_repair_rate=1)", ComponentSpecs.ReadTwoModes),
        new("markov-component(rates=[[0, 1], [0.5, 0]], scores=[0, 1])", ComponentSpecs.ReadMarkov),
        new("redundant-system(n=10, k=4, part=component(failure_rate=1, repair_rate=0.5))", RedundantSystem.Read),

        new("renewal-process(law=weibull, shape=2, scale=100)", RenewalProcess.Read),
        new("power-law-process(shape=2, scale=100)", PowerLawProcess.Read),
        new("geometric-process(a=0.9, law=weibull, shape=2, scale=100)", GeometricProcess.Read),
        new("virtual-age-process(shape=2, scale=100, age_kept=0.5)", VirtualAgeProcess.Read),
    ];

    /// <summary>One valid expression for each model.</summary>
    public static IEnumerable<string> Examples => Entries.Select(entry => entry.Example);

    public static string ExampleOf(string name) => Array.Find(Entries, entry => entry.Name == name)?.Example ?? $"{name}(argument=value)";

    public static object Create(ModelSpec spec)
    {
        Entry entry = Array.Find(Entries, entry => entry.Name == spec.Name)
            ?? throw new InputException($"There is no model '{spec.Name}'. Choose {Words.List(Entries.Select(e => e.Name), 60, "or")}.");
        var reader = new SpecReader(spec);
        object model = entry.Create(reader);
        reader.RefuseUnknown();
        return model;
    }

    /// <summary>The model, which must be of a given type; <paramref name="kind"/> names that type in the error.</summary>
    public static T Create<T>(ModelSpec spec, string kind) =>
        Create(spec) is T model ? model : throw new InputException($"{spec.Name} is not {kind}, which is needed here.");

    private static Entry Law(string example, Func<SpecReader, Lifetime> create) =>
        new(example, spec => AcceleratedLifetime.Read(spec, create(spec)));

    private sealed record Entry(string Example, Func<SpecReader, object> Create)
    {
        public string Name { get; } = Example[..Example.IndexOf('(', StringComparison.Ordinal)];
    }
}
