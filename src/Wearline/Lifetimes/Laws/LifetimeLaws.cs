using Wearline.Degradation;

namespace Wearline.Lifetimes;

/// <summary>The catalogue's lifetime laws, from which other models also take their inner laws.</summary>
internal static class LifetimeLaws
{
    public static IReadOnlyList<ModelKind> All { get; } =
    [
        new LawKind("weibull(shape=2.5, scale=1000)", spec => new Weibull(spec.Number("shape"), spec.Number("scale"))),
        new LawKind("gamma(shape=3, scale=200)", spec => new GammaLifetime(spec.Number("shape"), spec.Number("scale"))),
        new LawKind("lognormal(mu=7, sigma=0.5)", spec => new Lognormal(spec.Number("mu"), spec.Number("sigma"))),
        new LawKind("exponential(mean=1000)", spec => new Exponential(spec.Number("mean"))),
        new LawKind("log-logistic(shape=4, scale=1000)", spec => new LogLogistic(spec.Number("shape"), spec.Number("scale"))),
        new LawKind("gompertz(shape=0.01, scale=200)", spec => new Gompertz(spec.Number("shape"), spec.Number("scale"))),
        new TitledKind("weibull-3(shape=1.5, scale=800, shift=200)", ShiftedWeibull.Read, "three-parameter Weibull"),
        new("weibull-mixture(weight=0.1, shape_1=1, scale_1=100, shape_2=4, scale_2=1000)", WeibullMixture.Read),
        new(
            "competing-modes(modes=[seal, wear], laws=[exponential, weibull], mean_1=5000, shape_2=4, scale_2=1000)", CompetingModes.Read),
        new("erlang-mixture(weights=[0.6, 0.4], orders=[10, 30], rate=3)", ErlangMixture.Read),
        new("phase-type(start=[1, 0], generator=[[-1, 0.8], [0, -0.4]])", PhaseType.Read),
    ];

    public static Lifetime Create(ModelSpec spec)
    {
        ModelKind kind = All.FirstOrDefault(kind => kind.Name == spec.Name) ?? throw new InputException(
            $"{spec.Name} is not a lifetime law, which is needed here. Choose {Words.List(All.Select(law => law.Name), 20, "or")}.");
        return (Lifetime)kind.Create(spec);
    }

    /// <summary>A law that may have covariates.</summary>
    private sealed class LawKind(string example, Func<SpecReader, Lifetime> read)
        : ModelKind(example, spec => AcceleratedLifetime.Read(spec, read(spec)))
    {
        protected override IEnumerable<string?> Features(ModelSpec spec) => [Stress.TitleIn(spec)];
    }

    private sealed class TitledKind(string example, Func<SpecReader, Lifetime> read, string title) : ModelKind(example, read)
    {
        public override string TitleOf(ModelSpec spec) => title;
    }
}
