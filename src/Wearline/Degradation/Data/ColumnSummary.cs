namespace Wearline.Degradation;

/// <summary>What a column of a file holds.</summary>
/// <param name="Name">Its header.</param>
/// <param name="Kind">"number", "date", "text", or "missing" for one without a value.</param>
/// <param name="MissingCount">Its cells without a value.</param>
/// <param name="Content">Its range, or its first few words.</param>
internal sealed record ColumnSummary(string Name, string Kind, int MissingCount, string Content);
