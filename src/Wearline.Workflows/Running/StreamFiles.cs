namespace Wearline.Workflows;

/// <summary>Files that are a caller's streams. Nothing here touches a path.</summary>
internal sealed class StreamFiles(IReadOnlyDictionary<string, Stream> inputs, Func<string, Stream>? outputs) : RunFiles
{
    private readonly Dictionary<string, long?> starts = [];
    private readonly OrderedDictionary<string, Action<Stream>> writers = [];

    public override bool Exists(string name) => inputs.ContainsKey(name);

    public override InputFile Open(string name)
    {
        if (!inputs.TryGetValue(name, out Stream? stream))
        {
            string given = inputs.Count == 0 ? "None was given" : $"Those given are {Words.List(inputs.Keys.Select(key => $"'{key}'"))}";
            throw new InputException($"There is no file '{name}'. {given}.");
        }

        if (!starts.TryAdd(name, stream.CanSeek ? stream.Position : null))
        {
            stream.Position = starts[name]
                ?? throw new InputException($"{name} is named twice, and its stream can be read only once. Give one that can seek.");
        }

        return InputFile.From(stream, name);
    }

    protected override void Add(string? name, Action<Stream> write)
    {
        if (name is null)
        {
            return;
        }

        if (outputs is null)
        {
            throw new InputException($"{name} cannot be written, since no outputs are allowed here. Ask for none.");
        }

        if (Exists(name) || !writers.TryAdd(name, write))
        {
            throw Taken(name);
        }
    }

    public override void Commit()
    {
        // All are made before the first is handed over, since making one can still fail.
        List<(string Name, MemoryStream Content)> made = [];
        foreach ((string name, Action<Stream> write) in writers)
        {
            var content = new MemoryStream();
            write(content);
            made.Add((name, content));
        }

        foreach ((string name, MemoryStream content) in made)
        {
            Stream stream = outputs!(name);
            content.WriteTo(stream);
            stream.Flush();
        }
    }
}
