using Wearline.Lifetimes;
using Wearline.Maintenance;

namespace Wearline.Cli;

internal sealed class PolicyDateCommand : WearlineCommand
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

    public PolicyDateCommand()
        : base("date", "The date to replace one unit that least misses its failure.",
            $"wearline policy date {PolicyCommand.Process} --late-cost 9 --early-cost 1") =>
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
