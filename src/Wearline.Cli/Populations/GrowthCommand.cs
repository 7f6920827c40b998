using Wearline.Populations;

namespace Wearline.Cli;

internal sealed class GrowthCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("A row for each animal: its two lengths, and the two times or the gap between them.");
    private readonly Option<string?> from =
        Opt.Text("--released", "COLUMN", "When it was released: a date, or years with x.0 for 1 January.");
    private readonly Option<string?> to = Opt.Text("--recaptured", "COLUMN", "When it was recaptured.");
    private readonly Option<string?> gap = Opt.Text("--gap", "COLUMN", "The time at large, in place of those two; it shows no season.");
    private readonly Option<string?> before = Opt.Text("--released-length", "COLUMN", "Its length at release.");
    private readonly Option<string?> after = Opt.Text("--recaptured-length", "COLUMN", "Its length at recapture.");
    private readonly Option<string?> site = Opt.Text("--site", "COLUMN", "Fit each site apart.");
    private readonly Option<GrowthMethod?> method = Opt.Choice<GrowthMethod>("--method", "One method (default: each that the data allow).");
    private readonly Option<double?> asymptote = Opt.Number("--asymptote", "L", "A known asymptote, for munro and soriano-pauly.");

    public GrowthCommand()
        : base("growth", "Fit von Bertalanffy growth, with or without seasons, to mark-recapture data.",
            "wearline populations growth clams.csv --method fabens") =>
        Takes(table, from, to, gap, before, after, site, method, asymptote);

    protected override IResult Run(Invocation call)
    {
        var named = new RecaptureColumns(call.Get(from), call.Get(to), call.Get(gap), call.Get(before), call.Get(after), call.Get(site));
        RecapturesFile data = RecapturesFile.Read(table.Read(call), named);
        GrowthMethod[] methods = call.Get(method) is GrowthMethod one ? [one]
            : call.Has(asymptote) ? [GrowthMethod.Munro, GrowthMethod.SorianoPauly]
            : Enum.GetValues<GrowthMethod>();

        GrowthRow Row(string? place, Recapture[] records, GrowthMethod way)
        {
            if (!data.HasDates && way is GrowthMethod.Appeldoorn or GrowthMethod.SorianoPauly)
            {
                return new GrowthRow(place, way) { Reason = "A season needs the dates of release and recapture, not only the gap." };
            }
            try
            {
                return GrowthRow.Of(place, GrowthFit.Of(records, way, call.Get(asymptote)), Confidence(call));
            }
            catch (NotEstimableException error)
            {
                return new GrowthRow(place, way) { Reason = error.Message };
            }
        }

        GrowthRow[] rows = [.. data.Sites.SelectMany(own => methods.Select(way => Row(own.Name, own.Records, way)))];
        return rows.All(row => row.Reason is not null)
            ? throw new NotEstimableException(rows[0].Reason!)
            : new GrowthResult(rows, data.Notes);
    }
}
