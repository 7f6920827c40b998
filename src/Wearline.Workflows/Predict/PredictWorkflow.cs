using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Models;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Forecasts a fleet. A large file whose rows go to another is streamed, so that neither is held whole.</summary>
internal sealed class PredictWorkflow(PredictRequest request, RunFiles files)
{
    private readonly Threshold threshold = request.Threshold.Value;
    private ShardRun? shard;

    public IResult Run()
    {
        shard = request.Shard?.Begin(files, request.Out);
        Fit<IDescribed> fit = request.Model.Read(files);
        return fit.Model is WearProcess ? FromReadings(fit.Select(model => (WearProcess)model)) : FromAges(fit);
    }

    private ForecastResult FromReadings(Fit<WearProcess> fit)
    {
        request.Records.RefuseFor(fit.Spec.Name);
        if (threshold.IsGiven)
        {
            Forecaster.Check(fit.Model, threshold);
        }

        string[] stressColumns = ConditionColumns.Unplanned(fit.Model.Conditions, request.Model.Use);
        if (Streamed(fit, stressColumns) is { } streamed)
        {
            return streamed;
        }

        Readings asWritten = request.Readings.For(fit.Model).ReadAsWritten(files, request.File, stressColumns);
        Fleet fleet = Prepared(asWritten, fit).WithLikelyRemovals();
        if (request.Out is string output)
        {
            var forecaster = new Forecaster(fleet.Completing(fit), fleet.Threshold, request.Horizon, fleet.Readings.Units.Count);
            return Saved(output, ForecastPart.All(forecaster, fleet, shard?.Shard), []);
        }

        Work.Begin("forecasting");
        FleetForecast forecast = FleetForecast.Of(fit, fleet, request.Horizon);
        return new ForecastResult(forecast, fleet.Readings.Source, [.. fleet.Readings.Notes.Union(forecast.Notes)]);
    }

    /// <summary>Null where the file must be read whole.</summary>
    private ForecastResult? Streamed(Fit<WearProcess> fit, string[] stressColumns)
    {
        if (request.Out is not string output
            || !threshold.IsGiven
            || files.DiskHolding(output) is null
            || request.Readings.For(fit.Model).OpenLarge(files, request.File, stressColumns) is not { } large)
        {
            return null;
        }

        try
        {
            var forecaster = new Forecaster(fit, threshold, request.Horizon, large.UnitEstimate);
            IEnumerable<ForecastPart[]> blocks =
                large.Map(block => ForecastPart.All(forecaster, Prepared(block, fit), shard?.Shard).ToArray());
            return Saved(output, blocks.SelectMany(parts => parts), []);
        }
        catch (IrregularFileException)
        {
            // Nothing of it was kept. Any file can be read whole, in more time and memory.
            return null;
        }
    }

    private Fleet Prepared(Readings asWritten, Fit<WearProcess> fit)
    {
        Readings readings = request.Readings.Adjust(asWritten).WithNotes(UnusedRegime(request.Readings.AsOf is null));
        readings = request.Failures == FailureRegime.Announced ? readings.WithAnnouncedFailures() : readings;
        return Fleet.Prepare(readings, fit, threshold, request.Model.Use);
    }

    private Note[] UnusedRegime(bool isIdle) => Unused.If(
        isIdle && request.Failures is not null,
        $"{OptionId.Failures} says what became of units between their last readings and {OptionId.AsOf}, so it plays no part here.");

    private ForecastResult FromAges(Fit<IDescribed> fit)
    {
        Fit<Lifetime> life = WeightedModels.Of(fit, threshold).NewLife;
        var reader = new RecordsReader(request.Records, request.Readings);
        LifeRecords ages = reader.ReadAges(request.File.Read(files), life, request.Model.Use, []);
        Work.Begin("forecasting");
        FleetForecast forecast = FleetForecast.Of(life, ages, request.Horizon);
        Note[] notes = [.. ages.Notes, .. forecast.Notes, .. Caveats.ForUnits(fit, null, request.Model.Use), .. reader.NotesOnAges()];
        notes = [.. notes, .. UnusedRegime(isIdle: true)];
        ReadingSource source = ForecastResult.SourceOf(ages);
        return request.Out is string output
            ? Saved(output, [ForecastPart.Of(forecast.Units, source, shard?.Shard)], notes)
            : new ForecastResult(forecast, source, notes);
    }

    private ForecastResult Saved(string output, IEnumerable<ForecastPart> parts, IEnumerable<Note> caveats)
    {
        ForecastWriter written = files.WriteNow(output, stream => new ForecastWriter(stream, Counted(parts)));
        List<Note> notes = [.. written.Notes, .. caveats];
        if (shard is not null)
        {
            ShardRecord record =
                ShardRecord.Of(shard.Shard, shard.InputDigest(), written.UnitCount, written.Positions, written.Source, request.Horizon);
            notes.Add(shard.Record(record with { Notes = [.. notes] }));
        }

        return new ForecastResult(written.Tally, request.Horizon, written.Source, notes) { SavedTo = output };
    }

    private static IEnumerable<ForecastPart> Counted(IEnumerable<ForecastPart> parts)
    {
        Work.Stage stage = Work.Begin("forecasting");
        foreach (ForecastPart part in parts)
        {
            yield return part;
            stage.Advance();
        }
    }
}
