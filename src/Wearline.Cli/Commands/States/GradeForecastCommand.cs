using Wearline.Prognosis;
using Wearline.States;

namespace Wearline.Cli;

internal sealed class GradeForecastCommand : WearlineCommand
{
    private readonly GradesOptionSet grades = new();
    private readonly Option<string?> model = Opt.Text("--model", "MODEL", "A saved grade chain, or its expression.", required: true);
    private readonly ForecastOptionSet forecast = new("--out");

    public GradeForecastCommand()
        : base("forecast", "Forecast a fleet's grades, and each unit's risk, from a saved model.",
            "wearline states forecast grades.csv --model grades.json --horizon 10 --out risks.csv") =>
        Takes(grades, model, forecast);

    protected override IResult Run(Invocation call)
    {
        Fit<object> loaded = ModelOptionSet.Load(call, call.Get(model)!).WithConfidence(Confidence(call));
        Fit<GradeChain> fit = loaded.Select(any => any as GradeChain
            ?? throw new InputException($"{loaded.Spec.Name} is not a grade chain. Give a model from 'states fit'."));
        GradeForecast fleet = GradeForecast.Of(
            fit, grades.Read(call, fit.Model.Form.Covariates), forecast.Horizon(call), forecast.AsOf(call),
            new GradeOptions { StateSets = grades.Sets(call), Blanks = grades.Blanks(call) });
        return forecast.Result(call, fit, fleet, [.. fleet.Notes, .. Caveats.Of(fit, null).Where(note => note.Code != "states")]);
    }
}

/// <summary>How far a fleet's grades are forecast, and where each unit's risk goes.</summary>
internal sealed class ForecastOptionSet(string outputName) : IOptionSet
{
    private readonly Option<double?> horizon =
        Opt.Number("--horizon", "H", "How far to look ahead (default: the median gap between grades).");
    private readonly Option<double?> asOf =
        Opt.Number("--as-of", "T", "Count the horizon from this time, such as this year (default: from each unit's last grade).");
    private readonly Option<string?> output = Opt.Text(outputName, "UNITS.csv", "Write each unit's risk.");

    public IEnumerable<object> Symbols => [horizon, asOf, output];

    public double? Horizon(Invocation call) => call.Get(horizon);

    public double? AsOf(Invocation call) => call.Get(asOf);

    public GradeForecastResult Result(Invocation call, Fit<GradeChain> fit, GradeForecast fleet, IReadOnlyList<Note> notes)
    {
        call.Write(call.Get(output), stream => GradesFile.WriteRisks(fleet.Units, stream));
        return new GradeForecastResult(fit, fleet, listsUnits: !call.Has(output)) { Notes = notes };
    }
}
