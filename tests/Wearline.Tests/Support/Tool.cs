using System.Text;
using System.Text.Json;
using Wearline.Accuracy;
using Wearline.Cli;

namespace Wearline.Tests;

internal sealed record Outcome(int Code, string Output, string Error);

/// <summary>Runs the command line in this process, with a scratch folder for its files.</summary>
internal sealed class Tool : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("wearline").FullName;

    /// <summary>The path of a public data set. The test is skipped, visibly, where they are absent.</summary>
    public static string Data(string name)
    {
        Assert.SkipWhen(Folders.Data(name) is null, "The public data sets are absent.");
        return Folders.Data(name);
    }

    public static Outcome Run(params string[] args) => Pipe("", args);

    public static Outcome Pipe(string input, params string[] args)
    {
        using MemoryStream stdin = new(Encoding.UTF8.GetBytes(input)), stdout = new(), stderr = new();
        int code = App.Run(args, new Terminal(stdin, stdout, stderr));
        return new Outcome(code, Encoding.UTF8.GetString(stdout.ToArray()), Encoding.UTF8.GetString(stderr.ToArray()));
    }

    /// <summary>The standard output of a command that must succeed.</summary>
    public static string Text(params string[] args)
    {
        Outcome outcome = Run(args);
        Assert.True(outcome.Code == 0, $"Exit {outcome.Code}: {outcome.Error}");
        return outcome.Output;
    }

    public static Node Json(params string[] args) => new(JsonElement.Parse(Text([.. args, "--json"])));

    /// <summary>The message of a command that must end with this code, and print nothing else.</summary>
    public static string Refused(int code, params string[] args)
    {
        Outcome outcome = Run(args);
        Assert.True(outcome.Code == code, $"Exit {outcome.Code}, not {code}: {outcome.Error}{outcome.Output}");
        Assert.Empty(outcome.Output);
        return outcome.Error;
    }

    public static string[] NoteCodes(Node result) => [.. result["notes"].Items.Select(note => note["code"].Text)];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
