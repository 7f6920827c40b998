using System.Text.RegularExpressions;
using Wearline.Accuracy;

namespace Wearline.Tests;

/// <summary>Keeps the manual true. Its C# examples are run by .ci/package, against the packed libraries.</summary>
public sealed partial class ManualTests
{
    private static readonly string[] Pages =
        ["README.md", .. Directory.GetFiles(Path.Combine(Folders.Root, "docs"), "*.md")
            .Select(page => $"docs/{Path.GetFileName(page)}").Order()];

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Commands(page).Any())];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Page_EveryCommand_Answers(string page)
    {
        using var tool = new Tool();
        string Placed(string word) => word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Folders.Root, word)
            : word.StartsWith("data/", StringComparison.Ordinal) ? Tool.Data(word["data/".Length..])
            : BareFile().IsMatch(word) ? tool.PathOf(word)
            : word.Replace("'examples/", $"'{Folders.Root}/examples/", StringComparison.Ordinal);
        List<string> printed = [];
        foreach (string command in Commands(page))
        {
            Outcome outcome = Tool.Run([.. Word().Matches(command).Skip(1).Select(word => Placed(word.Groups["word"].Value))]);
            Assert.True(outcome.Code == 0 && outcome.Output.Length > 0, $"{command}\nExit {outcome.Code}: {outcome.Error}");
            printed.Add(Unwrapped(outcome.Output));
        }

        Assert.All(
            QuotedOutput().Matches(Text(page)), quote => Assert.Contains(printed, text => text.Contains(Unwrapped(quote.Groups[1].Value))));
    }

    [Fact]
    public void Links_InEveryPage_LeadToFiles() => Assert.Empty(
        from page in Pages
        from link in Link().Matches(Text(page))
        where !Path.Exists(Path.Combine(Folders.Root, Path.GetDirectoryName(page), link.Groups[1].Value))
        select $"{page}: {link.Value}");

    [Fact]
    public void Readme_ListsEveryPage() => Assert.All(Pages.Skip(1), page => Assert.Contains($"({page})", Text("README.md")));

    private static string Unwrapped(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    private static string Text(string page) => File.ReadAllText(Path.Combine(Folders.Root, page));

    private static IEnumerable<string> Commands(string page) => ShellBlock().Matches(Text(page))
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
