using Wearline.Lifetimes;

namespace Wearline.Cli;

internal sealed class LifeCommand : WearlineCommand
{
    private readonly LifeOptionSet model = new();
    private readonly Option<double?> age = Opt.Number("--age", "S", "Give the life that remains at this age; times then count from it.");
    private readonly Option<double?> level = Opt.Number("--level", "X", "The level read at that age.");
    private readonly LifeFiguresOptionSet figures = new();

    public LifeCommand()
        : base("life", "The law of the time to failure.",
            "wearline life 'gamma-process(shape_rate=2, scale=0.5)' --threshold 10 --at 8,12") =>
        Takes(model, age, level, figures);

    protected override IResult Run(Invocation call)
    {
        if (call.Has(level) && !call.Has(age))
        {
            throw new InputException("--level needs --age, the age at which it was read.");
        }

        (double[] times, IReadOnlyList<double> shares) = figures.Read(call);
        (Fit<Lifetime> life, IReadOnlyList<Note> notes) = model.Read(call, Confidence(call), call.Get(age), call.Get(level));
        return new LifeResult(life, LifeSummary.Of(life, times, shares), call.Get(age), notes);
    }
}
