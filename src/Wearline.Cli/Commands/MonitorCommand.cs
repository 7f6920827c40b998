using Wearline.Degradation;
using Wearline.Files;
using Wearline.Monitoring;

namespace Wearline.Cli;

internal sealed class MonitorCommand : Command
{
    public MonitorCommand()
        : base("monitor", "Early warning that lives are getting shorter. Start with 'monitor changepoint'.")
    {
        Add(ChangePoint());
        Add(Chart());
        Add(Design());
    }

    private static SeriesInput Series(Arguments args) => new(
        args.Table("Complete lives in time order, or the ages or dates of failures."),
        new SeriesFileOptions
        {
            Value = args.Text("--value", "COLUMN", "The column of lives, or of gaps between failures."),
            Time = args.Text("--time", "COLUMN", "In its place, ages or dates of failures, whose gaps are taken."),
            Unit = args.Text("--unit", "COLUMN", "The column that names the system."),
            System = args.Text("--system", "NAME", "The system to read, where there are several."),
        },
        args.Choice<Direction>("--direction", "Watch for a rise, or for shorter lives (the default).") ?? Direction.Down);

    private static ChartInput ChartTerms(Arguments args) => new()
    {
        Kind = args.Choice<ChartKind>("--chart", "The statistic (default wilcoxon)."),
        Rank = args.Whole(
            "--rank", "B",
            "Precedence: the reference life to compare with. Exceedance: the longest new lives to pass over. Default: the best."),
        Rules = args.List("--rules", "B:C,B:C", "Signal when C new lives are below the B-th of the reference.", Rule) ?? [],
        FalseAlarmRate = args.Number("--false-alarm-rate", "P", "The most false alarms for each sample (default 0.0027)."),
        RunLength = args.Number("--run-length", "N", "In its place, the average samples up to a false alarm."),
        Limit = args.Number("--limit", "L", "In its place, a limit that is already settled."),
        Randomised = args.Flag("--randomised", "Meet the target exactly, by chance just below the limit."),
        HazardRatios = args.Numbers("--hazard-ratio", "G1,G2", "Shifts to detect: the hazard times G (default 2,4).") ?? [],
        EarlyPowers = args.Numbers("--early-power", "G1,G2", "Shifts to detect: the cdf to the power G (default 0.5,0.25).") ?? [],
        Seed = args.Seed(),
    };

    private static PrecedenceRule Rule(string text) =>
        text.Split(':') is [string first, string second] && int.TryParse(first, out int rank) && int.TryParse(second, out int count)
            ? new PrecedenceRule(rank, count)
            : throw new InputException($"--rules takes RANK:COUNT, such as 3:3,17:5; got '{text}'.");

    private static WearlineCommand ChangePoint() => new(
        "changepoint",
        "Have lives got shorter, and since when?",
        "wearline monitor changepoint lives.csv --report change.html",
        args => new ChangePointRequest
        {
            Series = Series(args),
            Statistic = args.Choice<ChangeStatistic>("--statistic", "The test that decides (default: likelihood-ratio or, on ranks, max)."),
            Basis = args.Choice<ChangeBasis>("--basis", "Judge splits by mean lives (the default) or by ranks."),
            LeastSegment = args.Whole("--least-segment", "M", "The fewest lives on either side of a change (default 3)."),
            Centred = args.Flag("--centred", "Subtract each split's mean before combining them."),
            AssumeExponential = args.Flag("--assume-exponential", "Take p-values from exponential draws, not permutations."),
            Runs = args.Whole("--runs", "N", "The draws behind each p-value (default 9999)."),
            Seed = args.Seed("p-values"),
        });

    private static WearlineCommand Chart() => new(
        "chart",
        "Design a control chart, and run it on new samples against a reference.",
        "wearline monitor chart lives.csv --reference-size 50 --sample-size 5 --report chart.html",
        args => new ChartRunRequest
        {
            Series = Series(args),
            Sample = args.Text("--sample", "COLUMN", "The column that names each value's sample."),
            SampleSize = args.Whole("--sample-size", "N", "In its place, how many values in a row make a sample (default 5)."),
            Phase = args.Text("--phase", "COLUMN", "1 or true for the reference; 2 or false for new samples."),
            ReferenceSize = args.Whole("--reference-size", "M", "In its place, the first M values are the reference."),
            Reference = args.Text("--reference", "FILE", "In its place, a file that holds the reference."),
            Chart = ChartTerms(args),
        });

    private static WearlineCommand Design() => new(
        "design",
        "A control chart's limit and performance, before there are data.",
        "wearline monitor design --reference-size 50 --sample-size 5 --chart precedence --run-length 370",
        args => new ChartDesignRequest
        {
            ReferenceSize = args.RequiredWhole("--reference-size", "M", "The lives in the reference."),
            SampleSize = args.RequiredWhole("--sample-size", "N", "The lives in each new sample."),
            Chart = ChartTerms(args),
        });
}
