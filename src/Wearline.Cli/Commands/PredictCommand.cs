using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Models;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class PredictCommand : WearlineCommand
{
    private static readonly Note StillWorking = new(
        "still-working",
        "With a law as the threshold, no reading shows a failure: every unit is taken to be working. Leave out any that is not.");

    private readonly TableOptionSet table = new("Inspection readings or, for a lifetime law, the ages of the units in service.");
    private readonly ModelOptionSet model = new(asOption: true);
    private readonly Option<Threshold?> threshold = ThresholdOption.Create();
    private readonly Option<double?> horizon =
        Opt.Number("--horizon", "H", "How far past each unit's last reading to give its risk.", required: true);
    private readonly ReadingsOptionSet readings = new();
    private readonly LifetimesOptionSet ages;
    private readonly Option<string?> output = Opt.Text("--out", "UNITS.csv", "Write a row for each unit.");
    private readonly ShardOption shards;

    public PredictCommand()
        : base(
            "predict",
            "The remaining life of every unit, from its own readings.",
            "wearline predict readings.csv --model model.json --threshold 10 --horizon 500 --out units.csv")
    {
        (ages, shards) = (new LifetimesOptionSet(readings, fits: false), new ShardOption(output));
        Takes(table, model, threshold, horizon, output, shards, readings, ages);
    }

    protected override IResult Run(Invocation call)
    {
        Shard? shard = shards.Read(call);
        Fit<object> fit = model.Read(call, Confidence(call));
        return fit.Model is WearProcess ? FromReadings(call, fit.Select(one => (WearProcess)one), shard) : FromAges(call, fit, shard);
    }

    private ForecastResult FromReadings(Invocation call, Fit<WearProcess> fit, Shard? shard)
    {
        ages.RefuseForReadings(call, fit.Spec.Name);
        (Threshold limit, double ahead) = (call.Get(threshold) ?? default, call.Get(horizon) ?? 0);
        Forecaster.Check(fit.Model, limit);
        IReadOnlyList<Condition> planned = model.Conditions(call);
        string[] recorded = ConditionColumns.Unplanned(fit.Model.Conditions, planned);
        Note[] caveats =
            [.. Caveats.ForUnits(fit, limit, planned).Where(note => note.Code != "failed-when-new")];
        caveats = limit.Law is null ? caveats : [.. caveats, StillWorking];
        Readings Prepared(Readings read) => PlannedStress.Apply(readings.Adjust(call, read, fit.Evidence), fit.Model, planned);

        if (Invocation.IsFile(call.Get(output)) && readings.OpenLarge(call, table, recorded) is { } large)
        {
            try
            {
                var streamed = new Forecaster(fit, limit, ahead, large.UnitEstimate);
                IEnumerable<ForecastPart[]> blocks = large.Map(block => ForecastPart.All(streamed, Prepared(block), shard).ToArray());
                return Saved(call, blocks.SelectMany(parts => parts), shard, caveats);
            }
            catch (IrregularFileException)
            {
                // Nothing of it was kept. Any file can be read whole, in more time and memory.
            }
        }

        Readings data = Prepared(readings.ReadAsWritten(call, table, recorded));
        if (call.Has(output))
        {
            return Saved(call, ForecastPart.All(new Forecaster(fit, limit, ahead, data.Units.Count), data, shard), shard, caveats);
        }

        FleetForecast forecast = FleetForecast.Of(fit, data, limit, ahead);
        return new ForecastResult(forecast, data.Source, [.. data.Notes, .. forecast.Notes, .. caveats]);
    }

    private ForecastResult FromAges(Invocation call, Fit<object> fit, Shard? shard)
    {
        Fit<Lifetime> life = ModelLife.New(fit, call.Get(threshold) ?? default);
        LifeRecords data = ages.ReadAges(call, table.Read(call), life, model.Conditions(call), []);
        FleetForecast forecast = FleetForecast.Of(life, data, call.Get(horizon) ?? 0);
        Note[] notes = [.. data.Notes, .. forecast.Notes, .. Caveats.ForUnits(fit, null, model.Conditions(call))];
        ReadingSource source = ForecastResult.SourceOf(data);
        return call.Has(output)
            ? Saved(call, [ForecastPart.Of(forecast.Units, source, shard)], shard, notes)
            : new ForecastResult(forecast, source, notes);
    }

    private ForecastResult Saved(Invocation call, IEnumerable<ForecastPart> parts, Shard? shard, Note[] caveats)
    {
        (string path, double ahead) = (call.Get(output)!, call.Get(horizon) ?? 0);
        ForecastWriter written = call.WriteNow(path, stream => new ForecastWriter(stream, parts));
        List<Note> notes = [.. written.Notes, .. caveats];
        if (shard is not null)
        {
            ShardRecord record = ShardRecord.Of(shard, call.InputDigest(), written.UnitCount, written.Positions, written.Source, ahead);
            notes.Add(shards.Record(call, record with { Notes = [.. notes] }));
        }

        return new ForecastResult(written.Tally, ahead, written.Source, notes) { SavedTo = path };
    }
}
