using Wearline.Prognosis;

namespace Wearline.Cli;

/// <summary>--shard I/N, for a command whose work on each unit is its own.</summary>
internal sealed class ShardOption(Option<string?> output) : IOptionSet
{
    private readonly Option<string?> shard =
        Opt.Text("--shard", "I/N", "Work on part I of N of the units; 'merge' joins the parts. Needs --out.");

    public IEnumerable<object> Symbols => [shard];

    /// <summary>Call this before any file is read, since a shard records what they were.</summary>
    public Shard? Read(Invocation call)
    {
        if (call.Get(shard) is not string text)
        {
            return null;
        }

        if (!Invocation.IsFile(call.Get(output)))
        {
            throw new InputException($"--shard needs {output.Name} with the name of a file, which 'merge' will read.");
        }

        call.DigestInputs();
        return text.Split('/') is [string part, string parts] && int.TryParse(part, out int index) && int.TryParse(parts, out int count)
            ? new Shard(index, count)
            : throw new InputException($"--shard takes I/N, such as 3/8; got '{text}'.");
    }

    /// <summary>Writes the shard's record beside its rows, and gives the note that says that the answer is a part.</summary>
    public Note Record(Invocation call, ShardRecord record)
    {
        string path = call.Get(output)!;
        call.Write(path + ShardRecord.Suffix, stream => (record with { Rows = call.DigestOfOutput(path) }).Write(stream));
        return new Note(
            "shard",
            $"These are the {record.Positions.Length} units of shard {record.Index} of {record.Count} alone. 'wearline merge' gives all "
            + $"{record.FleetSize}.");
    }
}
