using Wearline.Lifetimes;

namespace Wearline.Cli;

internal sealed class LifeCommand : WearlineCommand
{
    private readonly LifeOptionSet model = new();
    private readonly Option<double?> age = Opt.Number("--age", "S", "Give the life that remains at this age; times then count from it.");
    private readonly Option<double?> level = Opt.Number("--level", "X", "The level read at that age.");
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Times at which to give the cdf, survival, density and hazard.");
    private readonly Option<double[]?> quantiles = Opt.Numbers("--quantiles", "P1,P2", "Fractions failed (default 0.1,0.5,0.9).");

    public LifeCommand()
        : base("life", "The law of the time to failure.",
            "wearline life 'gamma-process(shape_rate=2, scale=0.5)' --threshold 10 --at 8,12") =>
        Takes(model, age, level, at, quantiles);

    protected override IResult Run(Invocation call)
    {
        if (call.Has(level) && !call.Has(age))
        {
            throw new InputException("--level needs --age, the age at which it was read.");
        }

        double[] times = Array.ConvertAll(call.Get(at) ?? [], time => Require.NonNegative(time, "Each time of --at"));
        double[]? shares = call.Get(quantiles)?.Select(p => Require.Probability(p, "Each of --quantiles")).ToArray();
        (Fit<Lifetime> life, IReadOnlyList<Note> notes) = model.Read(call, Confidence(call), call.Get(age), call.Get(level));
        return new LifeResult(life, LifeSummary.Of(life, times, shares ?? LifeSummary.UsualQuantiles), call.Get(age), notes);
    }
}
