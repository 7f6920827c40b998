using Wearline.Populations;

namespace Wearline.Cli;

internal sealed class GrowthCommand : WearlineCommand
{
    private const double DaysAYear = 365.2425;
    private static readonly string[] TimeWords = ["year", "date", "time", "t1", "t2"];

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
        Table data = table.Read(call);
        Column? Find(Option<string?> option, string meaning, bool isTime, bool needed, params string[] words)
        {
            var role = new ColumnRole(option.Name, meaning, words);
            Column?[] others =
                [.. data.Columns.Where(column => (column.IsDate || column.HeaderWords.Intersect(TimeWords).Any()) != isTime)];
            return needed ? data.Require(role, call.Get(option), others) : data.Find(role, call.Get(option), others);
        }

        Column first = Find(before, "the length at release", false, true, "released", "release", "l1")!;
        Column second = Find(after, "the length at recapture", false, true, "recaptured", "recapture", "l2")!;
        Column? start = call.Has(gap) ? null : Find(from, "the time of release", true, call.Has(to), "released", "release", "t1");
        Column end = start is null
            ? data.Require(new(gap.Name, "the time at large", "gap", "large", "dt", "time", "years"), call.Get(gap), first, second)
            : Find(to, "the time of recapture", true, true, "recaptured", "recapture", "t2")!;
        double[] Lengths(Column column) => column.Filled(length => length >= 0, "a length, 0 or more");
        (double[] t1, double[] t2, double[] l1, double[] l2) =
            (start is null ? new double[data.RowCount] : Years(start), Years(end), Lengths(first), Lengths(second));
        Recapture[] records = [.. t1.Select((time, row) => t2[row] > time
            ? new Recapture(time, l1[row], t2[row], l2[row])
            : throw new InputException($"{end.Place(row)}: the recapture is not after the release. Correct it."))];
        Column? sites = call.Get(site) is string name ? data.Named(name, site.Name) : null;
        GrowthMethod[] methods = call.Get(method) is GrowthMethod one ? [one]
            : call.Has(asymptote) ? [GrowthMethod.Munro, GrowthMethod.SorianoPauly]
            : Enum.GetValues<GrowthMethod>();
        GrowthRow Row(string? place, Recapture[] own, GrowthMethod way)
        {
            try
            {
                return start is null && way is GrowthMethod.Appeldoorn or GrowthMethod.SorianoPauly
                    ? throw new NotEstimableException("A season needs the dates of release and recapture, not only the gap.")
                    : GrowthRow.Of(place, GrowthFit.Of(own, way, call.Get(asymptote)), Confidence(call));
            }
            catch (NotEstimableException error)
            {
                return new GrowthRow(place, way) { Reason = error.Message };
            }
        }

        GrowthRow[] rows =
            [.. (sites?.Split(records) ?? [("", records)]).SelectMany(
                own => methods.Select(way => Row(sites is null ? null : own.Name, own.Items, way)))];
        return rows.All(row => row.Reason is not null)
            ? throw new NotEstimableException(rows[0].Reason!)
            : new GrowthResult(rows, data.NotesOn(start, end, first, second, sites));
    }

    private static double[] Years(Column column) => !column.IsDate ? column.Filled() : Array.ConvertAll(
        column.RequireFilled().Dates(), day => 1970 + ((day - new DateOnly(1970, 1, 1).DayNumber) / DaysAYear));
}
