using Wearline.Degradation;

namespace Wearline.Models;

/// <summary>Every model that an expression or a saved file can name.</summary>
internal static class ModelCatalog
{
    private static readonly Entry[] Entries =
    [
        new("gamma-process(shape_rate=2, scale=0.5)", GammaProcess.Read),
        new("wiener-process(drift=1, volatility=0.5)", WienerProcess.Read),
        new("inverse-gaussian-process(drift=1, shape=4)", InverseGaussianProcess.Read),

        new("weibull(shape=2.5, scale=1000)", spec => new Weibull(spec.Number("shape"), spec.Number("scale"))),
        new("gamma(shape=3, scale=200)", spec => new GammaLifetime(spec.Number("shape"), spec.Number("scale"))),
        new("lognormal(mu=7, sigma=0.5)", spec => new Lognormal(spec.Number("mu"), spec.Number("sigma"))),
        new("exponential(mean=1000)", spec => new Exponential(spec.Number("mean"))),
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

    private sealed record Entry(string Example, Func<SpecReader, object> Create)
    {
        public string Name { get; } = Example[..Example.IndexOf('(', StringComparison.Ordinal)];
    }
}
