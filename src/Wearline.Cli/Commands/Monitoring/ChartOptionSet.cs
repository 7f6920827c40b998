using Wearline.Monitoring;

namespace Wearline.Cli;

/// <summary>What is asked of a control chart.</summary>
internal sealed class ChartOptionSet : IOptionSet
{
    private readonly Option<ChartKind?> kind = Opt.Choice<ChartKind>("--chart", "The statistic (default wilcoxon).");
    private readonly Option<int?> rank = Opt.Whole(
        "--rank", "B",
        "Precedence: the reference life to compare with. Exceedance: the longest new lives to pass over. Default: the best.");
    private readonly Option<string[]> rules =
        Opt.List("--rules", "B:C,B:C", "Signal when C new lives are below the B-th of the reference.");
    private readonly Option<double?> rate =
        Opt.Number("--false-alarm-rate", "P", "The most false alarms for each sample (default 0.0027).");
    private readonly Option<double?> runLength = Opt.Number("--run-length", "N", "In its place, the average samples up to a false alarm.");
    private readonly Option<double?> limit = Opt.Number("--limit", "L", "In its place, a limit that is already settled.");
    private readonly Option<bool> randomised = Opt.Flag("--randomised", "Meet the target exactly, by chance just below the limit.");
    private readonly Option<double[]?> hazard =
        Opt.Numbers("--hazard-ratio", "G1,G2", "Shifts to detect: the hazard times G (default 2,4).");
    private readonly Option<double[]?> early =
        Opt.Numbers("--early-power", "G1,G2", "Shifts to detect: the cdf to the power G (default 0.5,0.25).");
    private readonly Option<int?> seed = Opt.Seed();

    public IEnumerable<object> Symbols => [kind, rank, rules, rate, runLength, limit, randomised, hazard, early, seed];

    public ChartOptions Read(Invocation call)
    {
        LifeShift[] shifts =
            [.. (call.Get(hazard) ?? []).Select(LifeShift.Hazard), .. (call.Get(early) ?? []).Select(LifeShift.EarlyFailures)];
        var options = new ChartOptions
        {
            Kind = call.Get(kind) ?? (call.Has(rules) ? ChartKind.Combined : ChartKind.Wilcoxon),
            Rank = call.Get(rank),
            Rules = [.. (call.Get(rules) ?? []).Select(ParseRule)],
            FalseAlarmRate = call.Get(rate),
            RunLength = call.Get(runLength),
            Limit = call.Get(limit),
            Randomised = call.Get(randomised),
            Seed = call.Seed(seed),
        };
        return shifts.Length == 0 ? options : options with { Shifts = shifts };
    }

    private static PrecedenceRule ParseRule(string text) =>
        text.Split(':') is [string first, string second] && int.TryParse(first, out int b) && int.TryParse(second, out int c)
            ? new PrecedenceRule(b, c)
            : throw new InputException($"--rules takes RANK:COUNT, such as 3:3,17:5; got '{text}'.");
}
