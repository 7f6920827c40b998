using System.Text;

namespace Wearline;

/// <summary>
/// An option, named as a C# caller knows it. In a message it stands between backticks, as <c>`PreventiveCost`</c>,
/// and each front end spells it in its own way.
/// </summary>
internal readonly partial record struct OptionId(string Name)
{
    private const char Mark = '`';

    /// <summary>The name in lower case with hyphens, such as "preventive-cost", from which flags and form fields are made.</summary>
    public string Word => Words.Hyphenated(Name);

    public static implicit operator string(OptionId option) => option.ToString();

    /// <summary>A message with each option in it spelt by a front end. Other text between backticks stays as it is.</summary>
    public static string Spell(string message, Func<OptionId, string> spelling)
    {
        int open = message.IndexOf(Mark, StringComparison.Ordinal);
        if (open < 0)
        {
            return message;
        }

        var spelt = new StringBuilder();
        int copied = 0;
        while (open >= 0 && message.IndexOf(Mark, open + 1) is var close and > 0)
        {
            string name = message[(open + 1)..close];
            if (!IsKnown(name))
            {
                open = close;
                continue;
            }

            spelt.Append(message, copied, open - copied).Append(spelling(new OptionId(name)));
            copied = close + 1;
            open = message.IndexOf(Mark, copied);
        }

        return spelt.Append(message, copied, message.Length - copied).ToString();
    }

    public override string ToString() => $"{Mark}{Name}{Mark}";

    private static bool IsKnown(string name) => typeof(OptionId).GetProperty(name)?.PropertyType == typeof(OptionId);
}
