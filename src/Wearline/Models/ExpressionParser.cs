using System.Text;

namespace Wearline.Models;

/// <summary>Reads <c>name(argument=value, ...)</c>, where a value is a number, a word, 'quoted text', a [list] or an expression.</summary>
internal sealed class ExpressionParser
{
    public const int MaxDepth = 16;

    private readonly string text;
    private int position;

    private ExpressionParser(string text) => this.text = text;

    public static ModelSpec Parse(string text)
    {
        var parser = new ExpressionParser(text);
        object value = parser.Value(0);
        return value is ModelSpec spec && parser.AtEnd() ? spec : throw parser.Error(value is ModelSpec ? "nothing more" : "'('");
    }

    public static bool IsBareWord(string word) =>
        word.Length > 0 && char.IsLetter(word[0]) && word.All(IsWordLetter) && AsNumber(word) is null;

    private static bool IsWordLetter(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '+' or '.';

    private static double? AsNumber(string word) => word == "inf" ? double.PositiveInfinity : Words.AsNumber(word);

    private object Value(int depth)
    {
        if (depth > MaxDepth)
        {
            throw new InputException($"The expression is nested more than {MaxDepth} deep. Simplify it.");
        }

        if (Take('['))
        {
            return Items(']', () => Value(depth + 1)).ToArray();
        }

        (string word, bool quoted) = Word("a number, a word or a list");
        if (quoted || !Take('('))
        {
            return !quoted && AsNumber(word) is double number ? number : word;
        }

        var names = new HashSet<string>();
        return new ModelSpec(word.ToLowerInvariant(), Items(')', () => Argument(names, depth)));
    }

    private KeyValuePair<string, object> Argument(HashSet<string> names, int depth)
    {
        string name = Word("an argument's name").Word;
        if (!Take('='))
        {
            throw Error($"'=' after '{name}' (arguments are named, as in shape=2.5, and decimals take a point)");
        }

        return names.Add(name) ? new(name, Value(depth + 1)) : throw new InputException($"The expression gives {name} twice. Keep one.");
    }

    private List<T> Items<T>(char closer, Func<T> item)
    {
        List<T> items = [];
        while (!Take(closer))
        {
            items.Add(items.Count == 0 || Take(',') ? item() : throw Error($"',' or '{closer}'"));
        }

        return items;
    }

    private (string Word, bool Quoted) Word(string expected)
    {
        if (Take('\'') || Take('"'))
        {
            return (Quoted(text[position - 1]), true);
        }

        int start = position;
        while (position < text.Length && IsWordLetter(text[position]))
        {
            position++;
        }

        return position > start ? (text[start..position], false) : throw Error(expected);
    }

    // A doubled quote stands for one.
    private string Quoted(char quote)
    {
        var word = new StringBuilder();
        while (position < text.Length)
        {
            char letter = text[position++];
            if (letter == quote && (position == text.Length || text[position] != quote))
            {
                return word.ToString();
            }

            position += letter == quote ? 1 : 0;
            word.Append(letter);
        }

        throw Error("a closing quote");
    }

    private bool AtEnd()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position == text.Length;
    }

    private bool Take(char letter)
    {
        bool found = !AtEnd() && text[position] == letter;
        position += found ? 1 : 0;
        return found;
    }

    private InputException Error(string expected) =>
        new($"In '{Words.Shortened(text, 123)}', at character {position + 1}: expected {expected}.");
}
