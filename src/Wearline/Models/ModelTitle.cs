namespace Wearline.Models;

/// <summary>A model in words, such as "gamma process with a power trend and unit-to-unit variation".</summary>
internal static class ModelTitle
{
    private static readonly (string Word, string Name)[] ProperNames =
        [("wiener", "Wiener"), ("gaussian", "Gaussian"), ("weibull", "Weibull"), ("gompertz", "Gompertz"), ("poisson", "Poisson")];

    public static string Of(string name, IEnumerable<string?> features)
    {
        string words = name == "log-logistic" ? name : name.Replace('-', ' ');
        string title = ProperNames.Aggregate(words, (text, pair) => text.Replace(pair.Word, pair.Name, StringComparison.Ordinal));
        return Words.List(features.OfType<string>()) is { Length: > 0 } list ? $"{title} with {list}" : title;
    }
}
