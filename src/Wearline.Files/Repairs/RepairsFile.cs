using Wearline.Degradation;
using Wearline.Repairs;

namespace Wearline.Files;

/// <summary>How to read a log of failures. A column that is not named is recognised from the headers.</summary>
public sealed record RepairsFileOptions : TableOptions
{
    /// <summary>The column that names the system.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of ages or dates.</summary>
    public string? Time { get; init; }

    /// <summary>In its place, the column of gaps between failures.</summary>
    public string? Gap { get; init; }

    /// <summary>The column in which 1 is a failure, and 0 the end of observation.</summary>
    public string? Event { get; init; }

    /// <summary>For dates, when the systems were new: an ISO date, a year, or a column. By default each system's first row.</summary>
    public string? Start { get; init; }

    /// <summary>When each log began, if its system was not new then: a column, an age or, for dates, an ISO date or a year.</summary>
    public string? Entry { get; init; }

    /// <summary>The end of observation of each system that has no row for it: an age or, for dates, an ISO date or a year.</summary>
    public string? End { get; init; }

    /// <summary>The systems to read; by default all.</summary>
    public IReadOnlyList<string> Systems { get; init; } = [];

    /// <summary>For dates, the unit of ages; by default days, or years for a column of years.</summary>
    public TimeUnit? TimeUnit { get; init; }
}

/// <summary>Failures of repaired systems from files.</summary>
public static class RepairsFile
{
    /// <summary>Reads a table with a row for each failure, and at most one for each system's end of observation.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place.</exception>
    public static RepairRecords Load(string path, RepairsFileOptions? options = null)
    {
        options ??= new RepairsFileOptions();
        return new RepairLog(TableFile.Read(InputFile.Open(path), options), options).Records;
    }
}
