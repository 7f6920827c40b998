using System.Text;
using Wearline.Numerics;

namespace Wearline.Workflows;

/// <summary>One job and all its options, as the <c>wearline</c> command takes them.</summary>
public abstract record Request
{
    /// <summary>The seed of a job that is given none.</summary>
    internal const int UsualSeed = 1;

    private protected Request()
    {
    }

    /// <summary>The output that takes a self-contained HTML report; null for none.</summary>
    public string? Report { get; init; }

    /// <summary>Does the job. Its outputs are written only if it succeeds.</summary>
    /// <param name="context">Where its files are, with its cancellation and progress. By default, file names are paths.</param>
    /// <exception cref="InputException">An option or a file is wrong; the message gives the place and the remedy.</exception>
    /// <exception cref="NotEstimableException">The data cannot answer.</exception>
    /// <exception cref="ConvergenceException">An iteration reached its cap.</exception>
    /// <exception cref="OperationCanceledException">The job was cancelled.</exception>
    public Answer Run(RunContext? context = null)
    {
        context ??= RunContext.OnDisk;
        using RunFiles files = context.OpenFiles();
        return InvariantCulture.During(() => Work.Run(() => RunAndWrite(files), context.Reporter(), context.Cancellation));
    }

    /// <summary>The use case itself: it checks the options against each other, reads, computes, and asks for its outputs.</summary>
    internal abstract IResult Compute(RunFiles files);

    private Answer RunAndWrite(RunFiles files)
    {
        IResult result = Compute(files);
        files.Result = result;
        files.Write(Report, stream => stream.Write(Encoding.UTF8.GetBytes(HtmlRenderer.Render(result))));
        Work.StopIfCancelled();
        files.Commit();
        return new Answer(result, files.StandardOutput);
    }
}
