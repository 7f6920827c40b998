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

    /// <summary>Does some work. On a terminal, work that lasts shows the time taken so far, and wipes it at the end.</summary>
    public T Working<T>(string what, Func<T> work)
    {
        if (!ShowsProgress)
        {
            return work();
        }

        using var done = new ManualResetEventSlim();
        var ticker = new Thread(() =>
        {
            long start = Stopwatch.GetTimestamp();
            string line = "";
            while (!done.Wait(1000))
            {
                Write(Error, line = $"\r{what}: working, {Stopwatch.GetElapsedTime(start).TotalSeconds:F0} s (Ctrl-C stops)");
            }

            Write(Error, line.Length > 0 ? $"\r{new string(' ', line.Length)}\r" : "");
        });
        ticker.Start();
        try
        {
            return work();
        }
        finally
        {
            done.Set();
            ticker.Join();
        }
    }
}
