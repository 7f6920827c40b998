using System.Text.Json.Serialization;
using Wearline.Models;

namespace Wearline.Reports;

/// <summary>A fitted model of any kind.</summary>
internal record FitResult : IResult
{
    protected FitResult(Fit<IDescribed> fit) => Fit = fit;

    [JsonPropertyOrder(-9)]
    public string Model => Fit.Spec.Name;

    [JsonPropertyOrder(-9)]
    public string Description => ModelCatalog.TitleOf(Fit.Spec);

    [JsonPropertyOrder(-9)]
    public string Expression => Fit.Spec.ToString();

    [JsonPropertyOrder(-9)]
    public IReadOnlyDictionary<string, Estimate> Parameters => Fit.Parameters;

    public double? Loglik => Fit.LogLikelihood;

    public double? Aic => Fit.Aic;

    public int UnitCount => Fit.UnitCount;

    public int ReadingCount => Fit.ReadingCount;

    [JsonPropertyOrder(9)]
    public IReadOnlyList<Note> Notes => Fit.Notes;

    protected Fit<IDescribed> Fit { get; }

    public static FitResult Of<TModel>(Fit<TModel> fit)
        where TModel : class => new(fit.Described());

    public virtual Document Describe() => new(
        $"Fit of {Article(Description)}",
        $"Fitted {Article(Description)} to {Words.Count(ReadingCount, "reading")} of {Words.Count(UnitCount, "unit")}.",
        [ParameterTable(), Quality()]);

    public static string Article(string noun) => $"{("aeiou".Contains(noun[0], StringComparison.Ordinal) ? "an" : "a")} {noun}";

    public TextTable ParameterTable() => Phrases.Estimates("parameter", Parameters.Select(pair => (pair.Key, pair.Value)), Fit.Confidence);

    public Paragraph? Quality() => (Loglik, Aic) switch
    {
        (double log, double aic) => new Paragraph($"Log-likelihood {log:F3}, AIC {aic:F2}."),
        (double log, null) => new Paragraph($"Composite log-likelihood {log:F3}; it has no AIC."),
        _ => null,
    };
}
