namespace Wearline.Reports;

/// <summary>Options as the manual and the tool spell them. Text, JSON and reports all follow the manual.</summary>
internal static class Flags
{
    public static string Of(OptionId option) => $"--{option.Word}";

    public static string Spell(string message) => OptionId.Spell(message, Of);
}
