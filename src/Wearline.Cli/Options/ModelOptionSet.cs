using Wearline.Models;

namespace Wearline.Cli;

/// <summary>A MODEL, saved or written out, and the conditions under which it is used.</summary>
internal sealed class ModelOptionSet : IOptionSet
{
    private const string Help = "A saved model file, or an expression such as 'weibull(shape=2.5, scale=1000)'.";

    private readonly Argument<string>? argument;
    private readonly Option<string?>? option;
    private readonly ConditionOption use = new();

    /// <param name="asOption">Whether the model comes as --model, for a command whose argument is a file.</param>
    public ModelOptionSet(bool asOption = false)
    {
        argument = asOption ? null : new Argument<string>("MODEL") { Description = Help };
        option = asOption ? Opt.Text("--model", "MODEL", Help, required: true) : null;
    }

    public IEnumerable<object> Symbols => [(object?)argument ?? option!, .. use.Symbols];

    /// <summary>Opens a file or parses an expression.</summary>
    public static Fit<object> Load(Invocation call, string text)
    {
        if (text.Contains('(', StringComparison.Ordinal) && !File.Exists(text)
            && !text.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return Fit.Of<object>(ParameterLaw.Known(EnvironmentFile.Inline(ExpressionParser.Parse(text), call.Open)), Evidence.None);
        }

        return ModelCatalog.Examples.Any(example => example.StartsWith(text + "(", StringComparison.Ordinal)) && !File.Exists(text)
            ? throw new InputException(
                $"{text} needs its parameters, as in '{ModelCatalog.ExampleOf(text)}'. Or give a file saved with --out.")
            : ModelFile.Read<object>(call.Open(text));
    }

    public IReadOnlyList<Condition> Conditions(Invocation call) => use.Read(call);

    public Fit<object> Read(Invocation call, double confidence)
    {
        Fit<object> fit = Load(call, argument is null ? call.Get(option!)! : call.Get(argument)).WithConfidence(confidence);
        IReadOnlyList<Condition> conditions = use.Read(call);
        return conditions.Count == 0 ? fit : fit.Select(model => (model as IConditional)?.Under(conditions)
            ?? throw new InputException($"The model has no stress or covariate named '{conditions[0].Name}'. Drop --use."));
    }

    /// <summary>The same, where only one kind of model will do; <paramref name="kind"/> names it in the error.</summary>
    public Fit<T> Read<T>(Invocation call, double confidence, string kind)
    {
        Fit<object> fit = Read(call, confidence);
        return fit.Select(
            model => model is T wanted ? wanted : throw new InputException($"{fit.Spec.Name} is not {kind}, which this command needs."));
    }
}
