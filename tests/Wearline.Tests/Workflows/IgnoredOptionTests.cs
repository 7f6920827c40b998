using System.CommandLine;
using Wearline.Accuracy;
using Wearline.Cli;

namespace Wearline.Tests.Workflows;

/// <summary>
/// No option is accepted and ignored. Every option that a command has is tried on each kind of input, so a new one is tried too:
/// it must change the answer, be refused, or be named in a note.
/// </summary>
public sealed class IgnoredOptionTests
{
    private const string Law = "weibull(shape=2.5,scale=12)";
    private const string Gamma = "gamma-process(shape_rate=0.01,scale=0.15)";
    private const string Costs = "--preventive-cost 1 --failure-cost 5";

    /// <summary>These settle what need not arise: a random draw, an ambiguous cell, a missing first reading, an interval.</summary>
    private static readonly string[] Harmless = ["--seed", "--date-order", "--decimal", "--start-level", "--confidence"];

    private static readonly string[] Outputs = ["--out", "--periods-out", "--report", "--json"];

    [Theory]
    [InlineData("fit simulated-pump-lives.csv --model weibull")]
    [InlineData("fit simulated-pumps.csv --model wiener-process")]
    [InlineData("analyze simulated-pump-lives.csv")]
    [InlineData($"predict simulated-pump-fleet.csv --model {Law} --horizon 1")]
    [InlineData($"predict simulated-pumps.csv --model {Gamma} --threshold 10 --horizon 500")]
    [InlineData($"plan simulated-pump-fleet.csv --model {Law} {Costs} --period 1 --periods 2 --runs 100")]
    [InlineData("check simulated-pumps.csv --table")]
    [InlineData("check simulated-pumps.csv")]
    [InlineData($"life {Law}")]
    [InlineData($"policy age {Law} {Costs}")]
    [InlineData($"policy inspect {Law} --inspection-cost 1 --failure-cost 5 --downtime-cost 2")]
    [InlineData($"policy date {Law}")]
    public void EveryOption_HasAnEffect(string line)
    {
        string[] args = [.. line.Split(' ').Select(Located), "--json"];
        Command root = App.Root(args[0]);
        Outcome usual = Tool.Run(args);
        Assert.Equal(0, usual.Code);

        bool HasEffect(Option option) => Samples(option)
            .Select(sample => (string[])[.. args, option.Name, .. sample])
            .Where(longer => root.Parse(longer).Errors.Count == 0)
            .Any(longer => Tool.Run(longer) != usual);

        IEnumerable<Option> others = root.Parse(args).CommandResult.Command.Options
            .Where(option => !args.Concat(Harmless).Concat(Outputs).Contains(option.Name));
        Assert.Empty(others.Where(option => !HasEffect(option)).Select(option => option.Name));
    }

    [Fact]
    public void Fit_OfFailureRecordsWithAStride_IsRefused() => Assert.Contains(
        "no option of readings or of a wear process",
        Tool.Refused(2, "fit", Located("simulated-pump-lives.csv"), "--model", "weibull", "--stride", "3"));

    private static string Located(string word) =>
        word.EndsWith(".csv", StringComparison.Ordinal) ? Path.Combine(Folders.Root, "examples", word) : word;

    private static IEnumerable<string[]> Samples(Option option)
    {
        if (option.ValueType == typeof(bool))
        {
            return [[]];
        }

        string[] values = option.HelpName switch
        {
            "NAME=VALUE" => ["nowhere=3"],
            "DATE" => ["2026-12-20"],
            "P" => ["0.01"],
            _ when option.HelpName.Contains('|') => option.HelpName.Split('|'),
            _ => ["3", "0", "30"],
        };
        return values.Select(value => new[] { value });
    }
}
