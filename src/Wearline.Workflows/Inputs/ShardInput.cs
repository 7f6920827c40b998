using System.Security.Cryptography;
using System.Text;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>One part of a job whose work on each unit is its own.</summary>
/// <param name="Part">I/N.</param>
/// <param name="Job">The name of the job.</param>
/// <param name="Settings">Every option in which the parts must agree, as it was written.</param>
internal sealed record ShardInput(string Part, string Job, IReadOnlyList<(string Name, string[] Values)> Settings)
{
    /// <summary>Call this before any file is read, since a shard records what they were.</summary>
    public ShardRun Begin(RunFiles files, string? output)
    {
        if (output is null || WorkbookOutput.IsAskedBy(output) || files.DiskHolding(output) is not { } disk)
        {
            throw new InputException($"{OptionId.Shard} needs {OptionId.Out} with the name of a CSV file, which 'merge' will read.");
        }

        if (Part.Split('/') is not [string part, string parts] || !int.TryParse(part, out int index) || !int.TryParse(parts, out int count))
        {
            throw new InputException($"{OptionId.Shard} takes I/N, such as 3/8; got '{Part}'.");
        }

        disk.DigestInputs();
        return new ShardRun(new Shard(index, count), this, disk, output);
    }
}

/// <summary>A shard that is being worked on.</summary>
internal sealed class ShardRun(Shard shard, ShardInput input, DiskFiles files, string output)
{
    public Shard Shard => shard;

    /// <summary>A digest of the version, the job, its options and the content of its files, whatever they are called.</summary>
    public string InputDigest()
    {
        string Shown(string[] values) => string.Join('\n', values.Select(value => files.DigestOfInput(value) ?? value));
        IEnumerable<string> settings = input.Settings.Select(one => $"{one.Name}={Shown(one.Values)}").Order(StringComparer.Ordinal);
        string all = string.Join('\0', [$"{typeof(ShardRun).Assembly.GetName().Version}", input.Job, .. settings]);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all)));
    }

    /// <summary>Writes the shard's record beside its rows, and gives the note that says that the answer is a part.</summary>
    public Note Record(ShardRecord record)
    {
        files.Write(output + ShardRecord.Suffix, stream => (record with { Rows = files.DigestOfOutput(output) }).Write(stream));
        return new Note(
            NoteKind.Shard,
            $"These are the {record.Positions.Length} units of shard {record.Index} of {record.Count} alone. 'wearline merge' gives all "
            + $"{record.FleetSize}.");
    }
}
