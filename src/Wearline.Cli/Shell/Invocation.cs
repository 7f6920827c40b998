using System.CommandLine.Parsing;
using System.Security.Cryptography;
using System.Text;

namespace Wearline.Cli;

/// <summary>One run of a command: its arguments, the files that it reads, and those that it will write if all goes well.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal) : IDisposable
{
    /// <summary>The options in which the shards of one job may differ.</summary>
    private static readonly string[] OwnToAShard = ["--shard", "--out", "--periods-out", "--report", "--json"];

    private readonly HashSet<string> touched = [];
    private readonly List<(string Path, Action<Stream> Write)> outputs = [];
    private readonly StagingArea staging = new();
    private Dictionary<string, string>? digests;
    private bool readStandardInput;

    /// <summary>Whether a file goes to standard output, which then holds nothing else.</summary>
    public bool WritesStandardOutput => outputs.Any(output => output.Path == "-");

    /// <summary>Whether a path names an ordinary file, which can be written aside and read again.</summary>
    public static bool IsFile(string? path) => path is not (null or "-") && !StagedFile.IsDevice(path);

    /// <summary>The value of an option; null, or false, if it was not given.</summary>
    public T? Get<T>(Option<T> option) => Has(option) ? parsed.GetValue(option) : default;

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public int Seed(Option<int?> option) => Get(option) ?? Opt.UsualSeed;

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Reads a file; "-" is standard input.</summary>
    public InputFile Open(string path)
    {
        if (path == "-" && readStandardInput)
        {
            throw new InputException("Only one file can come from standard input. Give the other a path.");
        }

        readStandardInput |= path == "-";
        InputFile file = path == "-" ? InputFile.From(terminal.Input, "standard input") : InputFile.Open(path);
        digests?[path] = Convert.ToHexStringLower(SHA256.HashData(file.Bytes));
        Protect(path);
        return file;
    }

    /// <summary>Marks a file that is read some other way as an input.</summary>
    public void Protect(string path)
    {
        if (IsFile(path))
        {
            touched.Add(StagedFile.Resolve(path));
            if (digests?.ContainsKey(path) == false)
            {
                digests[path] = ShardRecord.Digest(path);
            }
        }
    }

    /// <summary>From now on, keeps a digest of each file that is read.</summary>
    public void DigestInputs() => digests ??= [];

    /// <summary>A digest of the version, the command, its options and the content of its files, whatever they are called.</summary>
    public string InputDigest()
    {
        string Shown(SymbolResult result) =>
            string.Join('\n', result.Tokens.Select(token => digests?.GetValueOrDefault(token.Value) ?? token.Value));
        IEnumerable<string> parts = parsed.CommandResult.Children
            .Select(child => (Name: (child as OptionResult)?.Option.Name ?? "", Result: child))
            .Where(child => !OwnToAShard.Contains(child.Name) && child.Result is not OptionResult { Implicit: true })
            .Select(child => $"{child.Name}={Shown(child.Result)}").Order(StringComparer.Ordinal);
        string all = string.Join('\0', [$"{typeof(Invocation).Assembly.GetName().Version}", parsed.CommandResult.Command.Name, .. parts]);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all)));
    }

    /// <summary>A digest of a file that was asked for earlier.</summary>
    public string DigestOfOutput(string path) => ShardRecord.Digest(staging.PlaceOf(path));

    /// <summary>Asks for a file to be written once the command has its answer; "-" is standard output, and null is nowhere.</summary>
    public void Write(string? path, Action<Stream> write)
    {
        if (path is not null)
        {
            Claim(path);
            touched.UnionWith(IsFile(path) ? [StagedFile.Resolve(path)] : []);
            outputs.Add((path, write));
        }
    }

    /// <summary>Asks for a model to be saved where an option says, if it was given.</summary>
    public void Save<TModel>(Option<string?> output, Fit<TModel> fit) => Write(Get(output), stream => ModelFile.Write(fit, stream));

    /// <summary>The times at which figures are wanted; null for the usual ones.</summary>
    public double[]? Times(Option<double[]?> at) => Get(at)?.Select(time => Require.NonNegative(time, $"Each time of {at.Name}")).ToArray();

    /// <summary>Writes a file whose writing gives the answer. Like the others, it appears only if the command succeeds.</summary>
    public T WriteNow<T>(string path, Func<Stream, T> write)
    {
        if (!IsFile(path))
        {
            var held = new MemoryStream();
            Write(path, held.WriteTo);
            return write(held);
        }

        Claim(path);
        T result = default!;
        staging.Add(path, stream => result = write(stream));
        touched.Add(StagedFile.Resolve(path));
        return result;
    }

    public void WriteFiles()
    {
        outputs.FindAll(output => output.Path != "-").ForEach(output => staging.Add(output.Path, output.Write));
        staging.Commit();
    }

    public void WriteStandardOutput() => outputs.Find(output => output.Path == "-").Write?.Invoke(terminal.Output);

    public void Dispose() => staging.Dispose();

    private void Claim(string path)
    {
        if (path == "-" ? WritesStandardOutput : IsFile(path) && touched.Contains(StagedFile.Resolve(path)))
        {
            throw new InputException(
                $"{path} is already an input or an output of this command, and would be overwritten. Choose another name.");
        }
    }
}
