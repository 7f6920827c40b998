namespace Wearline.Files;

/// <summary>Which columns hold the readings. One that is not named is recognised from the headers and the content.</summary>
public sealed record ReadingsOptions : TableOptions
{
    /// <summary>The column that names the unit.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of ages.</summary>
    public string? Time { get; init; }

    /// <summary>The column of levels.</summary>
    public string? Value { get; init; }

    /// <summary>Columns that must be read as stresses. Other numeric columns are read too, where they can be.</summary>
    public IReadOnlyList<string> Conditions { get; init; } = [];
}
