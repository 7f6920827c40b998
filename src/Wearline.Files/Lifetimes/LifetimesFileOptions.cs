using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Which columns hold the failure records. One that is not named is recognised from the headers.</summary>
public sealed record LifetimesFileOptions : TableOptions
{
    /// <summary>The column that names the unit.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of ages, at failure or when last seen working.</summary>
    public string? Time { get; init; }

    /// <summary>The column that says whether a unit failed: 1 or 0, or words such as failed, running, left and right.</summary>
    public string? Event { get; init; }

    /// <summary>The column of ages at which observation began.</summary>
    public string? Entry { get; init; }

    /// <summary>The column of the number of units in each row.</summary>
    public string? Count { get; init; }

    /// <summary>The column of the last ages known to be before the failure.</summary>
    public string? Lower { get; init; }

    /// <summary>The column of the first ages known to be after it; empty for a unit that still works.</summary>
    public string? Upper { get; init; }

    /// <summary>The columns to read as covariates. A column of words gives a covariate COLUMN_WORD, 0 or 1, for each word.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>Whether a table without an event column lists units in service. Otherwise all of its units have failed.</summary>
    public bool InService { get; init; }

    /// <summary>In place of <see cref="Event"/>, a column in which 1 means that the unit still runs.</summary>
    public string? Censored { get; init; }

    /// <summary>The column that names how each unit failed; empty for one that still runs.</summary>
    public string? Mode { get; init; }

    /// <summary>The column of installation dates. <see cref="Time"/> is then the column of dates on which lives ended.</summary>
    public string? Installed { get; init; }

    /// <summary>For dates, the day up to which the records are complete. Units without an end were running then.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>For dates, the unit of ages; by default days.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>Whether the table is a warranty chart: a row for each shipment, and a column for each period of returns.</summary>
    public bool Warranty { get; init; }
}
