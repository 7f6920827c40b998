namespace Wearline.Accuracy;

/// <summary>
/// The one list of expected keys that are not compared: each describes a step of an algorithm that the product does not use.
/// </summary>
internal static class Skips
{
    public static IReadOnlyList<(string Item, string Key, string Reason)> All { get; } =
    [
        ("X6", "mean_count_se", "The error of the reference's own simulation; it sets the tolerance of mean_count."),
    ];

    public static string? Reason(string item, string key) => All.FirstOrDefault(skip => skip.Item == item && skip.Key == key).Reason;
}
