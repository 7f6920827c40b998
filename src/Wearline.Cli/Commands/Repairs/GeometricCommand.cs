using Wearline.Repairs;

namespace Wearline.Cli;

internal sealed class GeometricCommand : WearlineCommand
{
    private readonly RepairsOptionSet log = new();
    private readonly SequenceOptionSet sequence = new();
    private readonly Option<double[]?> terms = Opt.Numbers("--terms", "0,B2,B3", "In place of --sequence, its terms one by one.");
    private readonly Option<string?> law =
        Opt.Text("--law", "NAME", "The law of a first gap: empirical, or a lifetime law (default weibull, given five gaps).");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the process.");

    public GeometricCommand()
        : base("geometric", "Estimate by how much each repair shrinks the gaps, without assuming their law.",
            "wearline repairs geometric failures.csv --sequence log --out geometric.json") =>
        Takes(log, sequence, terms, law, output);

    protected override IResult Run(Invocation call)
    {
        double[]? listed = call.Get(terms);
        if (listed is not null && (sequence.IsGiven(call) || call.Has(law) || call.Has(output)))
        {
            throw new InputException("--terms ends with the data, so it defines no process: it cannot go with --sequence, --law or --out.");
        }

        RepairRecords records = log.Read(call);
        var regression = GapRegression.Of(records, listed is null ? sequence.Read(call) : GapSequence.Listed(listed), Confidence(call));
        Fit<GeometricProcess>? fit = null;
        if (listed is null)
        {
            fit = regression.Fit(call.Get(law) ?? regression.UsualLaw);
            call.Save(output, fit);
        }
        return new GapRegressionResult(regression, fit, records, Confidence(call));
    }
}
