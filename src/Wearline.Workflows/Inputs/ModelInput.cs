using Wearline.Models;

namespace Wearline.Workflows;

/// <summary>A model, and the conditions under which it is used. A string converts to one.</summary>
/// <param name="Source">The name of a saved model file, or an expression such as <c>weibull(shape=2.5, scale=1000)</c>.</param>
public sealed record ModelInput(string Source)
{
    /// <summary>The stresses or covariates under which units work; by default those that the model was saved with.</summary>
    public IReadOnlyList<Condition> Use { get; init; } = [];

    /// <summary>The model in this file or expression.</summary>
    public static implicit operator ModelInput(string source) => new(source);

    internal Fit<IDescribed> Read(RunFiles files, double confidence = 0.95)
    {
        Fit<IDescribed> fit = Load(files).WithConfidence(confidence);
        return Use.Count == 0 ? fit : fit.Select(UnderUse);
    }

    /// <summary>The same, where only one kind of model will do; <paramref name="kind"/> names it in the error.</summary>
    internal Fit<T> Read<T>(RunFiles files, string kind, double confidence = 0.95)
    {
        Fit<IDescribed> fit = Read(files, confidence);
        if (fit.Model is not T)
        {
            throw new InputException($"{fit.Spec.Name} is not {kind}, which this command needs.");
        }

        return fit.Select(model => (T)model);
    }

    private Fit<IDescribed> Load(RunFiles files)
    {
        if (!files.Exists(Source))
        {
            if (Source.Contains('(', StringComparison.Ordinal) && !Source.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            {
                ModelSpec spec = EnvironmentFile.Inline(ExpressionParser.Parse(Source), files.Open);
                return Fit.Of<IDescribed>(ParameterLaw.Known(spec), Evidence.None);
            }

            if (ModelCatalog.Examples.Any(example => example.StartsWith(Source + "(", StringComparison.Ordinal)))
            {
                throw new InputException(
                    $"{Source} needs its parameters, as in '{ModelCatalog.ExampleOf(Source)}'. Or give a file saved with {OptionId.Out}.");
            }
        }

        return ModelFile.Read<IDescribed>(files.Open(Source));
    }

    private IDescribed UnderUse(IDescribed model) => (IDescribed?)(model as IConditional)?.Under(Use)
        ?? throw new InputException($"The model has no stress or covariate named '{Use[0].Name}'. Drop {OptionId.Use}.");
}
