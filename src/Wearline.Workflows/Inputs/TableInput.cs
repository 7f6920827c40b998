using Wearline.Numerics;

namespace Wearline.Workflows;

/// <summary>A table, and how to open it. A string converts to one that is opened as its content suggests.</summary>
/// <param name="Name">Its path or, under <see cref="RunContext.OnStreams"/>, the name of its stream.</param>
public sealed record TableInput(string Name) : TableOptions
{
    /// <summary>The table of this name.</summary>
    public static implicit operator TableInput(string name) => new(name);

    internal Table Read(RunFiles files)
    {
        Work.Begin("reading");
        return TableFile.Read(files.Open(Name), Complete(new TableOptions()));
    }

    /// <summary>Some options, with those that say how to open the table filled in.</summary>
    internal T Complete<T>(T options)
        where T : TableOptions =>
        options with { Sheet = Sheet, Separator = Separator, Encoding = Encoding, DecimalMark = DecimalMark, DateOrder = DateOrder };
}
