namespace Wearline.Workflows;

/// <summary>The files of one run: those that it reads, and those that it will write if all goes well. Workflows open no others.</summary>
internal abstract class RunFiles : IDisposable
{
    /// <summary>Writes the output that is meant for standard output, which then holds nothing else.</summary>
    public Action<Stream>? StandardOutput { get; protected set; }

    public abstract bool Exists(string name);

    public abstract InputFile Open(string name);

    /// <summary>The disk, if the name is the path of an ordinary file. Only such a file can be read twice or in parts.</summary>
    public virtual DiskFiles? DiskHolding(string? name) => null;

    /// <summary>Asks for an output to be written once the job has its answer. A null name asks for nothing.</summary>
    public abstract void Write(string? name, Action<Stream> write);

    /// <summary>Writes an output whose writing gives the answer. Like the others, it appears only if the job succeeds.</summary>
    public virtual T WriteNow<T>(string name, Func<Stream, T> write)
    {
        var held = new MemoryStream();
        Write(name, held.WriteTo);
        return write(held);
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
}
