using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class PolicyCommand : Command
{
    private const string Law = "'weibull(shape=2.5, scale=1000)'";
    private const string Process = "'gamma-process(shape_rate=2, scale=0.5)' --threshold 10";

    public PolicyCommand()
        : base("policy", "The cheapest maintenance policy of a kind.")
    {
        Add(new KindCommand(
            "age", "Replace at failure or at a set age.", $"{Law} --preventive-cost 1 --failure-cost 5", (costs, _) => costs.Age()));
        Add(new KindCommand(
            "block",
            "Replace all units at a fixed period.",
            $"{Law} --preventive-cost 1 --downtime-cost 0.02",
            (costs, _) => costs.Block()));
        Add(new KindCommand(
            "inspect",
            "Inspect at a fixed period, and replace by the level read or the failure found.",
            $"{Process} --inspection-cost 1 --preventive-cost 10 --failure-cost 50 --downtime-cost 25",
            (costs, readsLevels) => costs.Inspect(readsLevels)));
        Add(new DateCommand());
    }

    private sealed class KindCommand : WearlineCommand
    {
        private readonly ModelOptionSet model = new();
        private readonly Option<Threshold?> threshold = ThresholdOption.Create();
        private readonly CostOptionSet costs = new();
        private readonly Option<double?> interval = Opt.Number("--current-interval", "T", "Also cost the interval in use today.");
        private readonly Option<double?> level =
            Opt.Number("--current-threshold", "M", "The preventive threshold in use today (default: only failed units are replaced).");

        private readonly Option<int?> runs =
            Opt.Whole("--runs", "N", "The lives to simulate where there are no integrals (default 40000).");
        private readonly Func<Costs, bool, MaintenancePolicy> choose;

        public KindCommand(string name, string description, string example, Func<Costs, bool, MaintenancePolicy> choose)
            : base(name, description, $"wearline policy {name} {example}")
        {
            this.choose = choose;
            Takes([model, threshold, costs, interval, .. name == "inspect" ? [level, runs] : (object[])[]]);
        }

        protected override IResult Run(Invocation call)
        {
            Fit<object> fit = model.Read(call, Confidence(call));
            Costs given = costs.Read(call) with { SimulatedUnits = call.Get(runs) ?? ConditionBasedReplacement.DefaultSimulatedUnits };
            MaintenancePolicy policy = choose(given, fit.Model is WearProcess);
            if (call.Has(level) && !(call.Has(interval) && policy is ConditionBasedReplacement))
            {
                throw new InputException("--current-threshold needs --current-interval, and a wear process as the model.");
            }

            Threshold limit = call.Get(threshold) ?? default;
            PolicyAdvice advice = Costs.Advise(policy, fit, limit, call.Get(interval), call.Get(level));
            return new PolicyResult(advice, [.. given.Unused([Name]), .. Caveats.Of(fit, limit)]);
        }
    }

    private sealed class DateCommand : WearlineCommand
    {
        private readonly LifeOptionSet model = new();
        private readonly Option<double?> age = Opt.Number("--age", "S", "The unit's age now; dates then count from it.");
        private readonly Option<double?> level = Opt.Number("--level", "X", "The level read at that age.");
        private readonly Option<double?> below =
            Opt.Number("--below", "Z", "Instead of a level: the detection limit that it is still below.");
        private readonly Option<double?> late =
            Opt.Number("--late-cost", "COST", "The cost of each unit of time by which the date is too late.");
        private readonly Option<double?> early =
            Opt.Number("--early-cost", "COST", "The cost of each unit of time by which it is too early.");

        public DateCommand()
            : base("date", "The date to replace one unit that least misses its failure.",
                $"wearline policy date {Process} --late-cost 9 --early-cost 1") =>
            Takes(model, age, level, below, late, early);

        protected override IResult Run(Invocation call)
        {
            if (call.Has(late) != call.Has(early))
            {
                throw new InputException("Give both --late-cost and --early-cost, or neither.");
            }

            if ((call.Has(level) || call.Has(below)) && (!call.Has(age) || call.Has(level) == call.Has(below)))
            {
                throw new InputException("Give --level or --below, not both, with --age, the age at which it was read.");
            }

            (Fit<Lifetime> life, IReadOnlyList<Note> notes) =
                model.Read(call, Confidence(call), call.Get(age), call.Get(level) ?? call.Get(below), call.Has(below));
            ReplacementDates dates = ReplacementDates.Of(life.Predictive(law => law), call.Get(late) ?? 1, call.Get(early) ?? 1);
            return new DatesResult(dates, call.Get(age), call.Has(late), life.Evidence.TimeLabel, notes);
        }
    }
}
