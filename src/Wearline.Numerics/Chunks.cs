using System.Runtime.ExceptionServices;

namespace Wearline.Numerics;

/// <summary>Parallel loops whose results, and whose first error, do not depend on the threads. They stop with their job.</summary>
internal static class Chunks
{
    /// <summary>The results for 0 to count - 1, in order. If several fail, the error of the lowest is thrown.</summary>
    public static T[] Map<T>(int count, Func<int, T> body)
    {
        Work.StopIfCancelled();
        if (count == 1)
        {
            return [body(0)];
        }

        var results = new T[count];
        var errors = new ExceptionDispatchInfo?[count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, count, options, (index, loop) =>
        {
            try
            {
                Work.StopIfCancelled();
                results[index] = body(index);
            }
            catch (Exception error)
            {
                errors[index] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        Array.Find(errors, error => error is not null)?.Throw();
        return results;
    }

    /// <summary>The same for long steps, each of which is reported as progress in the named <paramref name="stage"/>.</summary>
    public static T[] Map<T>(string stage, int count, Func<int, T> body)
    {
        Work.Stage progress = Work.Begin(stage, count);
        return Map(count, index =>
        {
            T result = body(index);
            progress.Advance();
            return result;
        });
    }

    /// <summary>The results for consecutive ranges (start, end) of at most <paramref name="size"/> items.</summary>
    public static T[] MapRanges<T>(int count, int size, Func<int, int, T> body) =>
        Map((count + size - 1) / size, chunk => body(chunk * size, Math.Min(count, (chunk + 1) * size)));

    /// <summary>
    /// The results for a sequence, in order. The caller's thread makes the items and takes the results while others work.
    /// </summary>
    public static IEnumerable<TResult> Pipeline<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> work)
    {
        Queue<Task<TResult>> running = [];
        foreach (TItem item in items)
        {
            Work.StopIfCancelled();
            running.Enqueue(Task.Run(() => work(item)));
            if (running.Count > 2 * Math.Min(Environment.ProcessorCount, 16))
            {
                yield return running.Dequeue().GetAwaiter().GetResult();
            }
        }

        while (running.Count > 0)
        {
            yield return running.Dequeue().GetAwaiter().GetResult();
        }
    }

    /// <summary>The sum over those ranges, added in order.</summary>
    public static double Sum(int count, int size, Func<int, int, double> body) =>
        count <= size ? body(0, count) : MapRanges(count, size, body).Sum();
}
