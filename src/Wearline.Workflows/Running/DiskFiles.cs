using System.Security.Cryptography;

namespace Wearline.Workflows;

/// <summary>What "-" stands for in a process that runs one job.</summary>
/// <param name="Input">Standard input.</param>
/// <param name="PrintsJson">Whether standard output is kept for the answer's JSON, so that no file may go there.</param>
internal sealed record StandardStreams(Stream Input, bool PrintsJson);

/// <summary>Files that are named by their paths.</summary>
internal sealed class DiskFiles(StandardStreams? console) : RunFiles
{
    /// <summary>The name of standard input, and of standard output.</summary>
    public const string Standard = "-";

    private readonly HashSet<string> touched = [];
    private readonly List<(string Path, Action<Stream> Write)> outputs = [];
    private readonly StagingArea staging = new(watchesSignals: console is not null);
    private Dictionary<string, string>? digests;
    private bool readStandardInput;

    public override bool Exists(string name) => File.Exists(name);

    public override DiskFiles? DiskHolding(string? name) => name is not null && IsOrdinary(name) ? this : null;

    public override InputFile Open(string name)
    {
        InputFile file = IsStandard(name) ? ReadStandardInput() : InputFile.Open(name);
        digests?[name] = Convert.ToHexStringLower(SHA256.HashData(file.Bytes));
        Protect(name);
        if ((IsStandard(name) || name == "/dev/stdin") && File.Exists("/dev/stdin"))
        {
            // Standard input may be a file too.
            touched.Add(FileIdentity.Of("/dev/stdin"));
        }

        return file;
    }

    /// <summary>Marks a file that is read some other way as an input.</summary>
    public void Protect(string path)
    {
        if (!IsOrdinary(path))
        {
            return;
        }

        touched.Add(FileIdentity.Of(path));
        if (digests is not null && !digests.ContainsKey(path))
        {
            digests[path] = ShardRecord.Digest(path);
        }
    }

    /// <summary>From now on, keeps a digest of each file that is read.</summary>
    public void DigestInputs() => digests ??= [];

    /// <summary>Null if no file of this name was read.</summary>
    public string? DigestOfInput(string name) => digests?.GetValueOrDefault(name);

    /// <summary>A digest of a file that was asked for earlier.</summary>
    public string DigestOfOutput(string path) => ShardRecord.Digest(staging.PlaceOf(path));

    protected override void Add(string? name, Action<Stream> write)
    {
        if (name is null)
        {
            return;
        }

        RefuseIfTaken(name);
        if (IsStandard(name))
        {
            StandardOutput = write;
            return;
        }

        outputs.Add((name, write));
        if (IsOrdinary(name))
        {
            touched.Add(FileIdentity.Of(name));
        }
    }

    protected override T AddNow<T>(string name, Func<Stream, T> write)
    {
        if (!IsOrdinary(name))
        {
            return base.AddNow(name, write);
        }

        RefuseIfTaken(name);
        T result = default!;
        staging.Add(name, stream => result = write(stream));
        touched.Add(FileIdentity.Of(name));
        return result;
    }

    public override void Commit()
    {
        if (StandardOutput is not null && console is { PrintsJson: true })
        {
            throw new InputException($"{OptionId.Json} and a file cannot both go to standard output. Give the file a name.");
        }

        foreach ((string path, Action<Stream> write) in outputs)
        {
            staging.Add(path, write);
        }

        staging.Commit();
    }

    public override void Dispose()
    {
        staging.Dispose();
        base.Dispose();
    }

    private bool IsStandard(string name) => console is not null && name == Standard;

    private bool IsOrdinary(string name) => !IsStandard(name) && !FileIdentity.IsStream(name);

    private InputFile ReadStandardInput()
    {
        if (readStandardInput)
        {
            throw new InputException("Only one file can come from standard input. Give the other a path.");
        }

        readStandardInput = true;
        return InputFile.From(console!.Input, "standard input");
    }

    private void RefuseIfTaken(string name)
    {
        bool taken = IsStandard(name) ? StandardOutput is not null : IsOrdinary(name) && touched.Contains(FileIdentity.Of(name));
        if (taken)
        {
            throw Taken(name);
        }
    }
}
