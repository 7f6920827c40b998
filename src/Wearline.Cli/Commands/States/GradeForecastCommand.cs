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
