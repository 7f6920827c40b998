namespace Wearline.Workflows;

/// <summary>The files of one run: those that it reads, and those that it will write if all goes well. Workflows open no others.</summary>
internal abstract class RunFiles : IDisposable
{
    /// <summary>Writes the output that is meant for standard output, which then holds nothing else.</summary>
    public Action<Stream>? StandardOutput { get; protected set; }

    /// <summary>The job's answer, once it has one. A workbook's summary sheet repeats it.</summary>
    public IResult? Result { get; set; }

    public abstract bool Exists(string name);

    public abstract InputFile Open(string name);

    /// <summary>The disk, if the name is the path of an ordinary file. Only such a file can be read twice or in parts.</summary>
    public virtual DiskFiles? DiskHolding(string? name) => null;

    /// <summary>Asks for an output to be written once the job has its answer. A null name asks for nothing.</summary>
    /// <remarks>Under a name that ends in .xlsx, CSV becomes a workbook.</remarks>
    public void Write(string? name, Action<Stream> write) => Add(name, name is null ? write : WorkbookOutput.For(name, write, Summary));

    /// <summary>Writes an output whose writing gives the answer. Like the others, it appears only if the job succeeds.</summary>
    public T WriteNow<T>(string name, Func<Stream, T> write)
    {
        if (!WorkbookOutput.IsAskedBy(name))
        {
            return AddNow(name, write);
        }

        var workbook = new WorkbookOutput(name);
        Add(name, stream => workbook.Save(stream, Summary()));
        return write(workbook);
    }

    /// <summary>Asks for a model to be saved, if it has a name to be saved under.</summary>
    public void Save<TModel>(string? name, Fit<TModel> fit) => Write(name, stream => ModelFile.Write(fit, stream));

    /// <summary>Writes all the outputs that were asked for.</summary>
    public abstract void Commit();

    /// <summary>Removes whatever was written and not committed.</summary>
    public virtual void Dispose()
    {
    }

    protected static InputException Taken(string name) =>
        new($"{name} is already an input or an output of this command, and would be overwritten. Choose another name.");

    /// <summary>What <see cref="Write"/> does, for the bytes as they are to be.</summary>
    protected abstract void Add(string? name, Action<Stream> write);

    /// <summary>What <see cref="WriteNow"/> does, likewise.</summary>
    protected virtual T AddNow<T>(string name, Func<Stream, T> write)
    {
        var held = new MemoryStream();
        Add(name, held.WriteTo);
        return write(held);
    }

    private IEnumerable<(string, string)> Summary()
    {
        if (Result?.Describe() is not { } document)
        {
            return [];
        }

        (string Label, string Text)[] lines =
        [
            ("Title", document.Title),
            .. Result is JudgedResult judged ? [("Verdict", Words.Of(judged.Verdict))] : ((string, string)[])[],
            ("Answer", document.Answer),
            .. Result.Notes.OrderBy(note => !note.IsWarning).Select(note => (note.IsWarning ? "Warning" : "Note", note.Message)),
        ];
        return lines.Select(line => (line.Label, Flags.Spell(line.Text)));
    }
}
