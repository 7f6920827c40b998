using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Models;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class PredictCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Inspection readings or, for a lifetime law, the ages of the units in service.");
    private readonly ModelOptionSet model = new(asOption: true);
    private readonly Option<double?> threshold = Opt.Number("--threshold", "C", "The level at which a unit has failed.");
    private readonly Option<double?> horizon =
        Opt.Number("--horizon", "H", "How far past each unit's last reading to give its risk.", required: true);
    private readonly ReadingsOptionSet readings = new();
    private readonly LifetimesOptionSet ages;
    private readonly Option<string?> output = Opt.Text("--out", "UNITS.csv", "Write a row for each unit.");

    public PredictCommand()
        : base(
            "predict",
            "The remaining life of every unit, from its own readings.",
            "wearline predict readings.csv --model model.json --threshold 10 --horizon 500 --out units.csv")
    {
        ages = new LifetimesOptionSet(readings, fits: false);
        Takes(table, model, threshold, horizon, output, readings, ages);
    }

    protected override IResult Run(Invocation call)
    {
        Fit<object> given = model.Read(call, Confidence(call));
        if (given.Model is not WearProcess)
        {
            return FromAges(call, given);
        }

        ages.RefuseForReadings(call, given.Spec.Name);
        Fit<WearProcess> fit = given.Select(one => (WearProcess)one);
        double limit = ModelLife.CheckThreshold(fit.Model, call.Get(threshold));
        IReadOnlyList<Condition> planned = model.Conditions(call);
        IEnumerable<string> recorded = fit.Model.Conditions.Select(stress => stress.Name)
            .Except(planned.Select(stress => stress.Name), StringComparer.OrdinalIgnoreCase);
        Readings data =
            readings.Read(call, table.Read(call), recorded, fit.Evidence.Context["start_level"] as double?, fit.Evidence.TimeLabel);
        FleetForecast forecast = FleetForecast.Of(fit, PlannedStress.Apply(data, fit.Model, planned), limit, call.Get(horizon) ?? 0);
        call.Write(call.Get(output), stream => ForecastFile.Write(forecast, stream));
        IEnumerable<Note> caveats = Caveats.Of(fit, limit).Where(note => note.Code is not ("use-condition" or "new-level" or "no-start"));
        return new ForecastResult(forecast, data.Source, [.. data.Notes, .. forecast.Notes, .. caveats], call.Get(output));
    }

    private ForecastResult FromAges(Invocation call, Fit<object> fit)
    {
        Fit<Lifetime> life = ModelLife.New(fit, call.Get(threshold));
        LifeRecords data = ages.ReadAges(call, table.Read(call), life, model.Conditions(call), []);
        FleetForecast forecast = FleetForecast.Of(life, data, call.Get(horizon) ?? 0);
        call.Write(call.Get(output), stream => ForecastFile.Write(forecast, stream));
        IEnumerable<Note> caveats = Caveats.Of(fit, null).Where(note => note.Code != "use-condition");
        return new ForecastResult(forecast, data, [.. data.Notes, .. forecast.Notes, .. caveats], call.Get(output));
    }
}
