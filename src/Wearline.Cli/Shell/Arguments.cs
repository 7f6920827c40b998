using System.CommandLine.Parsing;

namespace Wearline.Cli;

/// <summary>
/// Lets one line both declare an option and bind it, with no reflection. A command's binding runs twice: first without a command line,
/// when each call here declares its option and gives an empty value, and then with one, when the same call gives the user's value.
/// So a binding makes the same calls whatever the values are, and checks nothing: that is for the request.
/// </summary>
internal sealed class Arguments(Command command, ParseResult? parsed)
{
    public string Name => command.Name;

    /// <summary>Every argument and option that was given, as it was written. An argument has no name.</summary>
    public IEnumerable<(string Name, string[] Values)> Given => (parsed?.CommandResult.Children ?? [])
        .Where(child => child is not OptionResult { Implicit: true })
        .Select(child => ((child as OptionResult)?.Option.Name ?? "", child.Tokens.Select(token => token.Value).ToArray()));

    /// <summary>The text of an option that another call declares; null if it was not given.</summary>
    public string? Written(string name) => Given.FirstOrDefault(option => option.Name == name).Values?.LastOrDefault();

    public string Argument(string name, string description) => Value(new Argument<string>(name) { Description = description }) ?? "";

    public string[] ArgumentList(string name, string description) =>
        Value(new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore }) ?? [];

    public bool Flag(string name, string description) => Value(new Option<bool>(name) { Description = description });

    public string? Text(string name, string value, string description) => Parsed(name, value, description, text => text);

    public string RequiredText(string name, string value, string description) =>
        Parsed(name, value, description, text => text, required: true) ?? "";

    public double? Number(string name, string value, string description) =>
        Parsed<double?>(name, value, description, text => OptionText.Number(text, name));

    public double RequiredNumber(string name, string value, string description) =>
        Parsed<double?>(name, value, description, text => OptionText.Number(text, name), required: true) ?? 0;

    public int? Whole(string name, string value, string description) =>
        Parsed<int?>(name, value, description, text => OptionText.Whole(text, name));

    public int RequiredWhole(string name, string value, string description) =>
        Parsed<int?>(name, value, description, text => OptionText.Whole(text, name), required: true) ?? 0;

    /// <summary>Numbers with commas between them. An item FROM:TO:STEP stands for a whole run.</summary>
    public double[]? Numbers(string name, string value, string description) =>
        Parsed(name, value, description, text => OptionText.Numbers(text, name));

    public double[] RequiredNumbers(string name, string value, string description) =>
        Parsed(name, value, description, text => OptionText.Numbers(text, name), required: true) ?? [];

    /// <summary>Words with commas between them; the option may also be repeated.</summary>
    public string[]? List(string name, string value, string description) => Value(new Option<string[]>(name)
    {
        Description = description,
        HelpName = value,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => [.. result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries))],
    });

    /// <summary>Such a list, with each word parsed.</summary>
    public T[]? List<T>(string name, string value, string description, Func<string, T> parse) =>
        List(name, value, description)?.Select(parse).ToArray();

    /// <summary>One of an enum's values, by its word.</summary>
    public T? Choice<T>(string name, string description)
        where T : struct, Enum =>
        Parsed<T?>(name, string.Join('|', Enum.GetValues<T>().Select(Words.Of)), description, text => Words.Parse<T>(text, name));

    /// <summary>An option with a parser of its own, which reports a fault as an <see cref="InputException"/>.</summary>
    public T? Parsed<T>(string name, string value, string description, Func<string, T> parse, bool required = false)
    {
        T? Parse(ArgumentResult result)
        {
            try
            {
                string text = result.Tokens[^1].Value;
                return text is ['-', '-', >= 'a' and <= 'z', ..]
                    ? throw new InputException($"{name} needs a value, and is followed by the option {text}. Give it {value}.")
                    : parse(text);
            }
            catch (InputException error)
            {
                result.AddError(error.Message);
                return default;
            }
        }

        return Value(new Option<T>(name)
        {
            Description = description,
            HelpName = value,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parse,
            Required = required,
        });
    }

    private T? Value<T>(Option<T> option)
    {
        if (parsed is null)
        {
            command.Add(option);
            return default;
        }

        var declared = (Option<T>)command.Options.Single(one => one.Name == option.Name);
        return parsed.GetResult(declared) is { Implicit: false } ? parsed.GetValue(declared) : default;
    }

    private T? Value<T>(Argument<T> argument)
    {
        if (parsed is null)
        {
            command.Add(argument);
            return default;
        }

        return parsed.GetRequiredValue((Argument<T>)command.Arguments.Single(one => one.Name == argument.Name));
    }
}
