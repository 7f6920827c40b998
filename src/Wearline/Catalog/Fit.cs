namespace Wearline.Inference;

/// <summary>Models that come without data.</summary>
public static class Fit
{
    /// <summary>A model whose parameters are taken as known: every estimate from it is a bare value.</summary>
    public static Fit<TModel> Known<TModel>(TModel model) =>
        new(ParameterLaw.Known((model as IDescribed)?.Spec ?? new ModelSpec("custom")), _ => model, Evidence.None);

    /// <summary>The model that an expression such as <c>weibull(shape=2.5, scale=1000)</c> describes.</summary>
    /// <exception cref="InputException">The expression is malformed, or its model is not a <typeparamref name="TModel"/>.</exception>
    public static TModel Parse<TModel>(string expression) =>
        ModelCatalog.Create<TModel>(ExpressionParser.Parse(expression), $"a {typeof(TModel).Name}");

    /// <summary>A fit of a model in the catalogue.</summary>
    internal static Fit<TModel> Of<TModel>(ParameterLaw law, Evidence evidence) =>
        new(law, spec => ModelCatalog.Create<TModel>(spec, $"a {typeof(TModel).Name}"), evidence);

    /// <summary>The fit of another model in the catalogue that has the same estimated arguments.</summary>
    internal static Fit<TResult> Restated<TModel, TResult>(this Fit<TModel> fit, ModelSpec spec) =>
        fit.Restated(spec, some => ModelCatalog.Create<TResult>(some, $"a {typeof(TResult).Name}"));
}
