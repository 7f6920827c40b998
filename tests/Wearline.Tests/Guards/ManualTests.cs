using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wearline.Accuracy;

namespace Wearline.Tests.Guards;

/// <summary>Keeps the manual true. Its C# examples are run by .ci/package, against the packed libraries.</summary>
public sealed partial class ManualTests
{
    private static readonly string[] Pages =
        ["README.md", .. Directory.GetFiles(Path.Combine(Folders.Root, "docs"), "*.md")
            .Select(page => $"docs/{Path.GetFileName(page)}").Order()];

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Commands(Text(page)).Any())];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Page_EveryCommand_AnswersAsRecordedAndAsQuoted(string page)
    {
        using var tool = new Tool();
        var recording = new Recording($"manual/{Path.GetFileNameWithoutExtension(page)}");
        foreach (string command in Commands(Text(page)))
        {
            JsonObject answer = Answer(Arguments(command, tool), tool);
            if (command.Contains(" data/", StringComparison.Ordinal))
            {
                // These repeat rows of a public set, which may not be copied.
                answer.Remove("units");
                answer.Remove("pseudo_gaps");
            }

            recording.Add(command, answer);
        }

        recording.Verify();
        foreach (Match quote in QuotedOutput().Matches(Text(page)))
        {
            string blockAbove = ShellBlock().Matches(Text(page)).Last(block => block.Index < quote.Index).Value;
            IEnumerable<string> printed = Commands(blockAbove).Select(command => Unwrapped(Tool.Text(Arguments(command, tool))));
            Assert.Contains(printed, text => text.Contains(Unwrapped(quote.Groups[1].Value)));
        }
    }

    [Fact]
    public void Links_InEveryPage_LeadToFiles() => Assert.Empty(
        from page in Pages
        from link in Link().Matches(Text(page))
        where !Path.Exists(Path.Combine(Folders.Root, Path.GetDirectoryName(page), link.Groups[1].Value))
        select $"{page}: {link.Value}");

    [Fact]
    public void Readme_ListsEveryPage() => Assert.All(Pages.Skip(1), page => Assert.Contains($"({page})", Text("README.md")));

    /// <summary>The words of a command, with its files placed in the repository, the public data or the scratch folder.</summary>
    private static string[] Arguments(string command, Tool tool)
    {
        string Placed(string word) => word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Folders.Root, word)
            : word.StartsWith("data/", StringComparison.Ordinal) ? Tool.Data(word["data/".Length..])
            : BareFile().IsMatch(word) ? tool.PathOf(word)
            : word.Replace("'examples/", $"'{Folders.Root}/examples/", StringComparison.Ordinal);
        return [.. Word().Matches(command).Skip(1).Select(word => Placed(word.Groups["word"].Value))];
    }

    /// <summary>A command's JSON, without local paths, and the header of each table that it wrote. Its report is rendered too.</summary>
    private static JsonObject Answer(string[] arguments, Tool tool)
    {
        string[] before = Directory.GetFiles(tool.Folder, "*.csv");
        string[] report = arguments.Contains("--report") ? [] : ["--report", tool.PathOf("rendered.html")];
        string json = Tool.Text([.. arguments.Where(word => word != "--json"), .. report, "--json"]);
        foreach (string folder in new[] { tool.Folder, Folders.Root, Folders.Data("") }.OfType<string>())
        {
            json = json.Replace($"{folder}/", "", StringComparison.Ordinal);
        }

        JsonObject answer = JsonNode.Parse(json).AsObject();
        foreach (string table in Directory.GetFiles(tool.Folder, "*.csv").Except(before).Order())
        {
            string[] rows = File.ReadAllLines(table);
            answer[Path.GetFileName(table)] = new JsonObject { ["header"] = rows[0], ["rows"] = rows.Length - 1 };
        }

        return answer;
    }

    private static string Unwrapped(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    private static string Text(string page) => File.ReadAllText(Path.Combine(Folders.Root, page));

    private static IEnumerable<string> Commands(string text) => ShellBlock().Matches(text)
        .SelectMany(block => block.Groups[1].Value.Replace("\\\n", " ").Split('\n', StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("```console\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex QuotedOutput();

    [GeneratedRegex("'(?<word>[^']*)'|\"(?<word>[^\"]*)\"|(?<word>\\S+)")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[\w.-]+\.(csv|json|html)$")]
    private static partial Regex BareFile();

    [GeneratedRegex(@"\]\((?!https:|#)([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
