namespace Wearline.Numerics;

/// <summary>
/// The cancellation and progress of the job that is running. They flow with the call, into parallel loops too, so no routine between
/// the job and its long loops has to pass them on. Outside a job, every member does nothing.
/// </summary>
internal static class Work
{
    private static readonly AsyncLocal<Watcher?> Current = new();

    /// <summary>Does a job. <paramref name="report"/> takes a stage, the steps done and their total, one call at a time.</summary>
    public static T Run<T>(Func<T> job, Action<string, int, int?>? report, CancellationToken cancellation)
    {
        Watcher? outer = Current.Value;
        Current.Value = new Watcher(report, cancellation);
        try
        {
            StopIfCancelled();
            return job();
        }
        finally
        {
            Current.Value = outer;
        }
    }

    /// <summary>Call this in each round of a loop that can take long. It costs a few nanoseconds.</summary>
    /// <exception cref="OperationCanceledException">The job was cancelled.</exception>
    public static void StopIfCancelled() => Current.Value?.Cancellation.ThrowIfCancellationRequested();

    /// <summary>Says that a stage begins, in words such as "trying models". Its steps may be counted from any thread.</summary>
    public static Stage Begin(string name, int? total = null)
    {
        var stage = new Stage(Current.Value, name, total);
        stage.Advance(0);
        return stage;
    }

    internal sealed record Watcher(Action<string, int, int?>? Report, CancellationToken Cancellation)
    {
        public Lock Reporting { get; } = new();
    }

    /// <summary>A part of a job, whose steps are counted.</summary>
    internal sealed class Stage(Watcher? watcher, string name, int? total)
    {
        private int done;

        /// <summary>Reports more steps as done, and stops if the job was cancelled.</summary>
        public void Advance(int steps = 1)
        {
            if (watcher?.Report is { } report)
            {
                lock (watcher.Reporting)
                {
                    done += steps;
                    report(name, done, total);
                }
            }

            watcher?.Cancellation.ThrowIfCancellationRequested();
        }
    }
}
