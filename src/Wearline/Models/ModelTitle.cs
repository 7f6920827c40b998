namespace Wearline.Models;

/// <summary>A model in words, such as "gamma process with a power trend and unit-to-unit variation".</summary>
internal static class ModelTitle
{
    private static readonly (string Word, string Name)[] ProperNames =
        [("wiener", "Wiener"), ("gaussian", "Gaussian"), ("weibull", "Weibull"), ("gompertz", "Gompertz"), ("poisson", "Poisson")];

    public static string Of(ModelSpec spec) => Of(spec.Name, Features(spec));

    public static string Of(string name, IEnumerable<string> features)
    {
        string words = name == "log-logistic" ? name : name.Replace('-', ' ');
        string title = ProperNames.Aggregate(words, (text, pair) => text.Replace(pair.Word, pair.Name, StringComparison.Ordinal));
        return Words.List(features) is { Length: > 0 } list ? $"{title} with {list}" : title;
    }

    private static IEnumerable<string> Features(ModelSpec spec)
    {
        bool Has(string argument) => spec[argument] is not null;
        string?[] features =
        [
            Has("ages") ? "a free-form trend"
                : Has("knots") ? "a piecewise trend"
                : Has("paris_exponent") ? "a Paris trend"
                : Has("growth_rate") ? "an exponential trend"
                : Has("exponent") && spec["exponent"] is not 1.0 ? "a power trend"
                : null,
            spec["level_power"] switch { null or 1.0 => null, 0.0 => "a log level", _ => "a transformed level" },
            spec["stress"] is object[] terms
                ? $"{Words.List(terms.OfType<ModelSpec>().Select(term => $"{term["name"]}"))} on the {spec["stress_acts_on"] ?? "clock"}"
                : null,
            Has("rate_cv") || Has("drift_sd") ? "unit-to-unit variation" : null,
            ((spec["onset"] as ModelSpec)?.Name ?? spec["onset"]) is string onset ? $"{Of(onset, [])} onset" : null,
            Has("gauge_sd") ? "gauge error" : null,
            Has("resolution") ? "rounding" : null,
        ];
        return features.OfType<string>();
    }
}
