namespace Wearline.Workflows;

/// <summary>Where a job finds the files that its request names, how it is stopped, and who hears of its progress.</summary>
public sealed record RunContext
{
    private RunContext(Func<RunFiles> openFiles) => OpenFiles = openFiles;

    /// <summary>File names are paths. An output appears whole or not at all, and never takes the place of an input.</summary>
    public static RunContext OnDisk { get; } = new(() => new DiskFiles(null));

    /// <summary>Stops the job, which then writes nothing.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Hears of each stage and step: one call at a time, but from any thread.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    internal Func<RunFiles> OpenFiles { get; }

    /// <summary>File names stand for streams. No path on the machine is read or written, not even one named inside a model.</summary>
    /// <param name="inputs">The stream of each name. It is read from where it stands to its end, and left open.</param>
    /// <param name="outputs">Gives the stream for a name once the job has succeeded, which is left open. Null allows no output.</param>
    public static RunContext OnStreams(IReadOnlyDictionary<string, Stream> inputs, Func<string, Stream>? outputs = null) =>
        new(() => new StreamFiles(inputs, outputs));

    /// <summary>As <see cref="OnDisk"/>, in a process that runs one job, where "-" is standard input or output.</summary>
    internal static RunContext OnConsole(StandardStreams console) => new(() => new DiskFiles(console));

    internal Action<string, int, int?>? Reporter() =>
        Progress is { } progress ? (stage, done, total) => progress.Report(new RunProgress(stage, done, total)) : null;
}

/// <summary>How far a job has come.</summary>
/// <param name="Stage">What it is doing, in words for people, such as "trying models".</param>
/// <param name="Done">The steps of this stage that are done.</param>
/// <param name="Total">The steps that the stage has; null where that is not known ahead.</param>
public readonly record struct RunProgress(string Stage, int Done, int? Total);
