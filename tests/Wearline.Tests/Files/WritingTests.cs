using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text;
using Wearline.Files;

namespace Wearline.Tests.Files;

[UnsupportedOSPlatform("windows")]
public sealed class WritingTests : IDisposable
{
    private const string Text = "unit,hours,wear\nA,0,0\nA,1,1\nA,2,3\n";

    private readonly Tool tool = new();
    private readonly string input;

    public WritingTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links, pipes and modes are those of Unix.");
        Directory.CreateDirectory(tool.PathOf("deep/data"));
        input = tool.Write("deep/data/in.csv", Text);
        Directory.CreateSymbolicLink(tool.PathOf("link"), "deep/data");
    }

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("link/in.csv")]
    [InlineData("link/../data/in.csv")]
    public void Out_TheInputByAnotherPath_IsRefused(string path)
    {
        Assert.Contains("would be overwritten", Tool.Refused(2, "check", input, "--out", tool.PathOf(path)));
        Assert.Equal(Text, File.ReadAllText(input));
    }

    [Fact]
    public void Out_RelativeLinkInALinkedFolder_WritesWhereItLeads()
    {
        string unrelated = tool.Write("target.csv", "keep");
        File.CreateSymbolicLink(tool.PathOf("deep/data/out.csv"), "../target.csv");
        Tool.Text("check", input, "--out", tool.PathOf("link/out.csv"));
        Assert.Equal("keep", File.ReadAllText(unrelated));
        Assert.StartsWith("unit,", File.ReadAllText(tool.PathOf("deep/target.csv")));
    }

    [Fact]
    public void Out_LoopingLink_IsRefused()
    {
        File.CreateSymbolicLink(tool.PathOf("loop"), "loop");
        Assert.Contains("leads back to itself", Tool.Refused(2, "check", input, "--out", tool.PathOf("loop")));
    }

    [Fact]
    public void Out_PrivateFile_StaysPrivate()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string path = tool.Write("out.csv", "");
        File.SetUnixFileMode(path, Private);
        Tool.Text("check", input, "--out", path);
        Assert.Equal(Private, File.GetUnixFileMode(path));
    }

    [Fact]
    public async Task Out_NamedPipe_IsWrittenThrough()
    {
        string pipe = tool.PathOf("pipe");
        using Process made = Process.Start("mkfifo", [pipe]);
        await made.WaitForExitAsync(TestContext.Current.CancellationToken);
        Task<string> read = Task.Run(() =>
        {
            using var reader = new StreamReader(new FileStream(pipe, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return reader.ReadToEnd();
        });
        Tool.Text("check", input, "--out", pipe);
        Assert.True(FileIdentity.IsStream(pipe));
        Assert.StartsWith("unit,", await read);
    }

    [Fact]
    public void Out_FollowedByAnOption_IsRefused() => Assert.Contains("needs a value", Tool.Refused(2, "check", input, "--out", "--json"));

    [Fact]
    public void Csv_FormulaAfterASemicolon_IsMarkedAndReadsBack()
    {
        using var stream = new MemoryStream();
        CsvWriter.Write(stream, ["unit", "x"], 2, (csv, row) => csv.Text("a;=1+1").Number(row));
        string text = Encoding.UTF8.GetString(stream.ToArray());
        Assert.DoesNotContain(";=", text);
        Assert.Equal("a;=1+1", Sample.Table(text).Columns[0].Text(0));
    }
}
