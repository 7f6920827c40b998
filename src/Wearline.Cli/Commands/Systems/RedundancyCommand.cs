using Wearline.Systems;

namespace Wearline.Cli;

internal sealed class RedundancyCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("The lifetimes of whole systems, all of which have failed.");
    private readonly Option<string?> time = Opt.Text("--time", "COLUMN", "The column of lifetimes.");
    private readonly Option<int?> n = Opt.Whole("--n", "N", "The number of parts in a system.", required: true);
    private readonly Option<string?> part = Opt.Text("--part", "MODEL", "The known law of a part's life.");
    private readonly Option<PartFamily?> family = Opt.Choice<PartFamily>("--family", "Or the kind of law, to be fitted for each k.");
    private readonly Option<double?> mean = Opt.Number("--part-mean", "MTTF", "Or only the mean life of a part.");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the system at the best k.");

    public RedundancyCommand()
        : base("redundancy", "Estimate how many parts must fail to bring a system down.",
            "wearline system redundancy systems.csv --n 5 --part 'exponential(mean=1000)'") =>
        Takes(table, time, n, part, family, mean, output);

    protected override IResult Run(Invocation call)
    {
        if (new Option[] { part, family, mean }.Count(call.Has) != 1)
        {
            throw new InputException("Say what is known of the parts with exactly one of --part, --family and --part-mean.");
        }

        (double[] times, string label, IReadOnlyList<Note> notes) = SystemLivesFile.Read(table.Read(call), call.Get(time));
        int count = call.Get(n) ?? 0;
        Redundancy estimate = call.Get(family) is PartFamily kind ? Redundancy.WithFamily(times, count, kind)
            : call.Get(mean) is double partMean ? Redundancy.WithKnownMean(times, count, partMean)
            : Redundancy.WithKnownLaw(times, count, PartLaw(call));
        if (call.Has(output))
        {
            Fit<RedundantSystem> fit = estimate.System ?? throw new InputException("--part-mean gives no law to save. Drop --out.");
            call.Save(output, fit.With(fit.Evidence.WithTimeLabel(label)));
        }

        return new RedundancyResult(estimate, times.Length, Confidence(call)) { Notes = [.. notes, .. estimate.Notes] };
    }

    private Component PartLaw(Invocation call) => ComponentSpecs.Of(ModelOptionSet.Load(call, call.Get(part)!).Model);
}
