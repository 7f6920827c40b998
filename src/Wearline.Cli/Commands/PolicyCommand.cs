namespace Wearline.Cli;

internal sealed class PolicyCommand : Command
{
    private const string Process = "'gamma-process(shape_rate=2, scale=0.5)' --threshold 10";
    private const string Law = "'weibull(shape=2.5, scale=1000)'";

    public PolicyCommand()
        : base("policy", "The cheapest maintenance policy of a kind.")
    {
        Add(new WearlineCommand(
            "age",
            "Replace at failure or at a set age.",
            $"wearline policy age {Law} --preventive-cost 1 --failure-cost 5",
            args => Policy(args, PolicyKind.Age)));
        Add(new WearlineCommand(
            "block",
            "Replace all units at a fixed period.",
            $"wearline policy block {Law} --preventive-cost 1 --downtime-cost 0.02",
            args => Policy(args, PolicyKind.Block)));
        Add(new WearlineCommand(
            "inspect",
            "Inspect at a fixed period, and replace by the level read or the failure found.",
            $"wearline policy inspect {Process} --inspection-cost 1 --preventive-cost 10 --failure-cost 50 --downtime-cost 25",
            args => Inspections(args, PolicyKind.Inspect)));
        Add(new WearlineCommand(
            "adaptive",
            "After each reading, replace now, replace on a date, or inspect again on a date.",
            $"wearline policy adaptive {Process} --inspection-cost 0.5 --preventive-cost 10 --failure-cost 50",
            args => Inspections(args, PolicyKind.Adaptive)));
        Add(Date());
    }

    private static PolicyRequest Policy(Arguments args, PolicyKind kind) => new()
    {
        Kind = kind,
        Model = args.Model(),
        Threshold = args.Threshold(),
        Costs = args.Costs(),
        Seed = args.Seed(),
        CurrentInterval = args.Number("--current-interval", "T", "Also cost the interval in use today."),
    };

    private static PolicyRequest Inspections(Arguments args, PolicyKind kind) => Policy(args, kind) with
    {
        CurrentThreshold = args.Number(
            "--current-threshold", "M", "The preventive threshold in use today (default: only failed units are replaced)."),
        Runs = args.Whole("--runs", "N", "The lives to simulate where there are no integrals (default 40000)."),
    };

    private static WearlineCommand Date() => new(
        "date",
        "The date to replace one unit that least misses its failure.",
        $"wearline policy date {Process} --late-cost 9 --early-cost 1",
        args => new ReplacementDateRequest
        {
            Model = args.Model(),
            Threshold = args.Threshold(),
            Age = args.Number("--age", "S", "The unit's age now; dates then count from it."),
            Level = args.Number("--level", "X", "The level read at that age."),
            Below = args.Number("--below", "Z", "Instead of a level: the detection limit that it is still below."),
            LateCost = args.Number("--late-cost", "COST", "The cost of each unit of time by which the date is too late."),
            EarlyCost = args.Number("--early-cost", "COST", "The cost of each unit of time by which it is too early."),
        });
}
