using System.Text.RegularExpressions;
using NetArchTest.Rules;
using Wearline.Accuracy;

namespace Wearline.Tests;

/// <summary>Holds the library's folders, and its messages, to docs/architecture.md.</summary>
public class FolderTests
{
    /// <summary>The one type in two folders: its released member Predictive gives a life, and stands in Lifetimes.</summary>
    private const string Fit = "Wearline.Inference.Fit`1";

    /// <summary>From the bottom up. A folder may use those on earlier lines, and none on its own.</summary>
    private static readonly string[][] Layers =
    [
        ["Vocabulary"],
        ["Models"],
        ["Inference"],
        ["Lifetimes"],
        ["Degradation", "States", "Repairs", "Monitoring"],
        ["Systems"],
        ["Prognosis"],
        ["Maintenance"],
        ["Catalog"],
        ["Analyses"],
    ];

    private static readonly string Source = Path.Combine(Folders.Root, "src");

    [Fact]
    public void Folders_DependInOneDirection()
    {
        Dictionary<string, string> folderOf = FoldersOfTypes();
        Assert.Equal(Layers.SelectMany(layer => layer).Order(), folderOf.Values.Distinct().Order());

        Types types = Types.InAssembly(typeof(Note).Assembly);
        List<string> faults = [];
        foreach ((int height, string[] layer) in Layers.Index())
        {
            foreach (string folder in layer)
            {
                string[] barred = [.. Layers.Skip(height).SelectMany(one => one).Where(other => other != folder)];
                string[] names = [.. folderOf.Where(type => barred.Contains(type.Value)).Select(type => type.Key)];
                IEnumerable<IType> failing = names.Length == 0 ? [] : types
                    .That()
                        .MeetCustomRule(type => (type.FullName == Fit ? "Lifetimes" : folderOf.GetValueOrDefault(type.FullName)) == folder)
                    .ShouldNot().HaveDependencyOnAny(names).GetResult().FailingTypes;
                faults.AddRange(failing.Select(type => $"{folder}: {type.FullName}. {type.Explanation}"));
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n", faults));
    }

    [Theory]
    [InlineData("Wearline")]
    [InlineData("Wearline.Files")]
    [InlineData("Wearline.Populations")]
    [InlineData("Wearline.Reports")]
    [InlineData("Wearline.Workflows")]
    public void Library_NamesNoFlagAndNoLooseNoteCode(string project)
    {
        var loose = new Regex("""^[^/\n]*"[^"\n]*(?<![\w-])--[a-z]{2}|new (Note|Check)\(\s*"[a-z]""", RegexOptions.Multiline);
        Assert.Empty(SourceFiles(project).Where(file => loose.IsMatch(File.ReadAllText(file))).Select(Path.GetFileName));
    }

    private static IEnumerable<string> SourceFiles(string project) =>
        Directory.EnumerateFiles(Path.Combine(Source, project), "*.cs", SearchOption.AllDirectories);

    // Public namespaces are frozen, so a type's namespace does not tell its folder.
    private static Dictionary<string, string> FoldersOfTypes()
    {
        var declaration = new Regex(
            @"^(?:public|internal)[a-z ]* (?:class|struct|record|enum|interface) (\w+)(<[^>]*>)?", RegexOptions.Multiline);
        Dictionary<string, string> folderOf = [];
        foreach (string file in SourceFiles("Wearline"))
        {
            string text = File.ReadAllText(file);
            string space = Regex.Match(text, @"^namespace ([\w.]+);", RegexOptions.Multiline).Groups[1].Value;
            string folder = Path.GetRelativePath(Path.Combine(Source, "Wearline"), file).Split(Path.DirectorySeparatorChar)[0];
            foreach (Match type in declaration.Matches(text))
            {
                string arity = type.Groups[2].Success ? $"`{type.Groups[2].Value.Split(',').Length}" : "";
                folderOf[$"{space}.{type.Groups[1].Value}{arity}"] = folder;
            }
        }

        folderOf[Fit] = "Inference";
        return folderOf;
    }
}
