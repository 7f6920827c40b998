using Wearline.Monitoring;

namespace Wearline.Cli;

internal sealed class ChangePointCommand : WearlineCommand
{
    private readonly SeriesOptionSet series = new();
    private readonly Option<ChangeStatistic?> statistic =
        Opt.Choice<ChangeStatistic>("--statistic", "The test that decides (default: likelihood-ratio or, on ranks, max).");
    private readonly Option<ChangeBasis?> basis =
        Opt.Choice<ChangeBasis>("--basis", "Judge splits by mean lives (the default) or by ranks.");
    private readonly Option<int?> least = Opt.Whole("--least-segment", "M", "The fewest lives on either side of a change (default 3).");
    private readonly Option<bool> centred = Opt.Flag("--centred", "Subtract each split's mean before combining them.");
    private readonly Option<bool> exponential = Opt.Flag("--assume-exponential", "Take p-values from exponential draws, not permutations.");
    private readonly Option<int?> runs = Opt.Whole("--runs", "N", "The draws behind each p-value (default 9999).");
    private readonly Option<int?> seed = Opt.Seed("p-values");

    public ChangePointCommand()
        : base("changepoint", "Have lives got shorter, and since when?", "wearline monitor changepoint lives.csv --report change.html") =>
        Takes(series, statistic, basis, least, centred, exponential, runs, seed);

    protected override IResult Run(Invocation call)
    {
        Table table = series.Table(call);
        LifeSeries lives = SeriesFile.Read(table, series.Columns(call));
        if (Array.FindIndex(lives.Values, life => life < 0) is var negative and >= 0)
        {
            throw new InputException($"{table.Name}, {lives.Place(negative)}: a life cannot be negative. Correct it.");
        }

        var usual = new ChangePointOptions();
        var change = ChangePoint.Of(lives.Values, new ChangePointOptions
        {
            Statistic = call.Get(statistic),
            Basis = call.Get(basis) ?? usual.Basis,
            Direction = series.Watched(call),
            LeastSegment = call.Get(least) ?? usual.LeastSegment,
            Centred = call.Get(centred),
            AssumeExponential = call.Get(exponential),
            Runs = call.Get(runs) ?? usual.Runs,
            Seed = call.Seed(seed),
            Confidence = Confidence(call),
        });
        return new ChangePointResult(change, lives.Label, lives.Place, lives.Notes);
    }
}
