using Wearline.Degradation;
using Wearline.Files;
using Wearline.Repairs;

namespace Wearline.Cli;

internal sealed class RepairsCommand : Command
{
    private const string ReplacementHelp = "The cost of a new system.";
    private const string RepairHelp = "The cost of a failure that is repaired.";

    public RepairsCommand()
        : base("repairs", "Systems that are repaired: trend, failures to come, and when to replace. Start with 'repairs analyze'.")
    {
        Add(Analyze());
        Add(Fit());
        Add(Geometric());
        Add(Count());
        Add(Policy());
    }

    private static RepairLogInput Log(Arguments args) => new(
        args.Table("A row for each failure, with its gap, age or date."),
        new RepairsFileOptions
        {
            Unit = args.Text("--unit", "COLUMN", "The column that names the system."),
            Time = args.Text("--time", "COLUMN", "The column of ages or dates."),
            Gap = args.Text("--gap", "COLUMN", "In its place, the column of gaps between failures."),
            Event = args.Text("--event", "COLUMN", "1 for a failure, 0 for the end of observation."),
            Start = args.Text("--start", "DATE|COLUMN", "For dates, when each system was new."),
            Entry = args.Text("--entry", "COLUMN|AGE|DATE", "When each log began, if its system was not new then; 0 says that it was."),
            End = args.Text("--end", "AGE|DATE", "The end of observation (default: the last row)."),
            Systems = args.List("--system", "A,B", "Read only these systems.") ?? [],
            TimeUnit = args.Choice<TimeUnit>("--time-unit", "For dates, the unit of ages (default days)."),
        },
        args.Number("--resolution", "R", "A gap of 0 means shorter than this (default: the shortest other gap)."));

    private static SequenceInput Sequence(Arguments args) => new(
        args.Choice<SequenceKind>("--sequence", "b = (n - 1)^G, the default, or (ln n)^G."),
        args.Number("--sequence-power", "G", "The power of the sequence (default 1)."));

    private static WearlineCommand Analyze() => new(
        "analyze",
        "Are failures coming faster? Tests, ranked models, a forecast and, with costs, when to replace.",
        "wearline repairs analyze failures.csv --replacement-cost 20 --repair-cost 1 --report repairs.html",
        args => new RepairAnalyzeRequest
        {
            Log = Log(args),
            Horizon = args.Number("--horizon", "H", "How far to forecast (default: a tenth of the longest history)."),
            ReplacementCost = args.Number("--replacement-cost", "COST", ReplacementHelp),
            RepairCost = args.Number("--repair-cost", "COST", RepairHelp),
            Seed = args.Seed(),
            Out = args.Text("--out", "MODEL.json", "Save the chosen model."),
        });

    private static WearlineCommand Fit() => new(
        "fit",
        "Fit one model of repair by maximum likelihood.",
        "wearline repairs fit failures.csv --model virtual-age-process --out repairs.json",
        args => new RepairFitRequest
        {
            Log = Log(args),
            Model = args.Choice<RepairModelKind>("--model", "What to fit (default: power-law-process)."),
            Law = args.Text("--law", "NAME", "The law of gaps of a renewal or geometric process (default weibull)."),
            Sequence = Sequence(args),
            Reach = args.Choice<RepairReach>("--reach", "What a repair acts on in a virtual age process: Kijima I (the default) or II."),
            Out = args.Text("--out", "MODEL.json", "Save the fitted model."),
        });

    private static WearlineCommand Geometric() => new(
        "geometric",
        "Estimate by how much each repair shrinks the gaps, without assuming their law.",
        "wearline repairs geometric failures.csv --sequence log --out geometric.json",
        args => new GapRegressionRequest
        {
            Log = Log(args),
            Sequence = Sequence(args),
            Terms = args.Numbers("--terms", "0,B2,B3", "In place of --sequence, its terms one by one."),
            Law = args.Text("--law", "NAME", "The law of a first gap: empirical, or a lifetime law (default weibull, given five gaps)."),
            Out = args.Text("--out", "MODEL.json", "Save the process."),
        });

    private static WearlineCommand Count() => new(
        "count",
        "The mean number of failures of a new system by some ages.",
        "wearline repairs count 'geometric-process(a=0.8, sequence=log, law=weibull, shape=2, scale=10)' --at 50,100",
        args => new FailureCountRequest
        {
            Model = args.Model(),
            At = args.RequiredNumbers("--at", "T1,T2", "The ages, or a run FROM:TO:STEP."),
            Method = args.Choice<CountMethod>("--method", "Default: the most accurate that the model has."),
            Cutoff = args.Number("--cutoff", "GAP", "Also count the failures before the first gap below this."),
            Runs = args.Whole("--runs", "N", "The most histories to simulate (default 20000)."),
            Seed = args.Seed(),
        });

    private static WearlineCommand Policy() => new(
        "policy",
        "When to stop repairing: at an age, at the N-th failure, or after a short gap.",
        "wearline repairs policy 'geometric-process(a=0.9, law=weibull, shape=2, scale=10)' --replacement-cost 10 --repair-cost 1",
        args => new RepairPolicyRequest
        {
            Model = args.Model(),
            ReplacementCost = args.RequiredNumber("--replacement-cost", "COST", ReplacementHelp),
            RepairCost = args.RequiredNumber("--repair-cost", "COST", RepairHelp),
            Seed = args.Seed(),
        });
}
