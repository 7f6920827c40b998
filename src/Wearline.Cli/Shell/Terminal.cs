using System.Diagnostics;
using System.Text;

namespace Wearline.Cli;

/// <summary>The three standard streams.</summary>
internal sealed record Terminal(Stream Input, Stream Output, Stream Error, bool ShowsProgress = false)
{
    public static void Write(Stream stream, string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush();
    }

    /// <summary>Does some work. On a terminal, work that lasts shows its stage and the time so far, and wipes it at the end.</summary>
    public T Working<T>(string what, Func<IProgress<RunProgress>?, T> work)
    {
        if (!ShowsProgress)
        {
            return work(null);
        }

        var progress = new LatestStage();
        using var done = new ManualResetEventSlim();
        var ticker = new Thread(() =>
        {
            long start = Stopwatch.GetTimestamp();
            string line = "";
            while (!done.Wait(1000))
            {
                double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
                line = $"\r{what}: {progress.Text}, {seconds:F0} s (Ctrl-C stops)".PadRight(line.Length);
                Write(Error, line);
            }

            Write(Error, line.Length > 0 ? $"\r{new string(' ', line.Length)}\r" : "");
        });
        ticker.Start();
        try
        {
            return work(progress);
        }
        finally
        {
            done.Set();
            ticker.Join();
        }
    }

    private sealed class LatestStage : IProgress<RunProgress>
    {
        public string Text { get; private set; } = "working";

        public void Report(RunProgress value) =>
            Text = value.Total is int total ? $"{value.Stage} ({value.Done} of {total})" : value.Stage;
    }
}
