using System.Runtime.InteropServices;

namespace Wearline.Cli;

/// <summary>One run of a command: its arguments, the files that it reads, and those that it will write if all goes well.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal)
{
    private readonly HashSet<string> touched = [];
    private readonly List<(string Path, Action<Stream> Write)> outputs = [];
    private bool readStandardInput;

    /// <summary>Whether a file goes to standard output, which then holds nothing else.</summary>
    public bool WritesStandardOutput => outputs.Any(output => output.Path == "-");

    /// <summary>The value of an option; null, or false, if it was not given.</summary>
    public T? Get<T>(Option<T> option) => Has(option) ? parsed.GetValue(option) : default;

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Reads a file; "-" is standard input.</summary>
    public InputFile Open(string path)
    {
        if (path != "-")
        {
            InputFile file = InputFile.Open(path);
            touched.Add(StagedFile.Resolve(path));
            return file;
        }

        if (readStandardInput)
        {
            throw new InputException("Only one file can come from standard input. Give the other a path.");
        }

        readStandardInput = true;
        return InputFile.From(terminal.Input, "standard input");
    }

    /// <summary>Asks for a file to be written once the command has its answer; "-" is standard output, and null is nowhere.</summary>
    public void Write(string? path, Action<Stream> write)
    {
        if (path is null)
        {
            return;
        }

        if (path == "-"
            ? WritesStandardOutput
            : !path.StartsWith("/dev/", StringComparison.Ordinal) && !touched.Add(StagedFile.Resolve(path)))
        {
            throw new InputException(
                $"{path} is already an input or an output of this command, and would be overwritten. Choose another name.");
        }

        outputs.Add((path, write));
    }

    /// <summary>
    /// Writes every file beside its place, then moves them all there. Ctrl-C waits for this, so that nothing is left half done.
    /// </summary>
    public void WriteFiles()
    {
        bool interrupted = false;
        using PosixSignalRegistration? hold = outputs.All(output => output.Path == "-")
            ? null
            : PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = interrupted = true);
        List<StagedFile> staged = [];
        try
        {
            outputs.FindAll(output => output.Path != "-").ForEach(output => staged.Add(new StagedFile(output.Path, output.Write)));
            staged.ForEach(file => (interrupted ? null : file)?.Commit());
        }
        finally
        {
            staged.ForEach(file => file.Dispose());
        }

        if (interrupted)
        {
            Environment.Exit(130);
        }
    }

    public void WriteStandardOutput() => outputs.Find(output => output.Path == "-").Write?.Invoke(terminal.Output);
}
