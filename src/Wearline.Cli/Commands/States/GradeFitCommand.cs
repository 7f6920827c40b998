using Wearline.States;

namespace Wearline.Cli;

internal sealed class GradeFitCommand : WearlineCommand
{
    private readonly GradesOptionSet grades = new();
    private readonly Option<string[]> transitions = Opt.List("--transitions", "1-2,2-3", "The direct moves that are possible.");
    private readonly Option<string[]> exact = Opt.List("--exact-failure", "STATE", "A grade whose time of entry is known exactly.");
    private readonly Option<string[]> covariates =
        Opt.List("--covariates", "A,B", "Columns that act on every rate. A@1-2 acts on one transition only.");
    private readonly Option<Upgrades?> upgrades = Opt.Choice<Upgrades>(
        "--upgrades", "An improvement that the transitions forbid is an error (default), or a repair that restarts or stops the history.");
    private readonly Option<string?> kind = Opt.Text("--kind", "COLUMN", "A column that marks each row as a snapshot, a jump or an entry.");
    private readonly Option<string[]> failed =
        Opt.List("--failed", "STATE", "The grades that count as failed (default: those with no way out, else the last).");
    private readonly Option<string?> newState = Opt.Text("--new-state", "STATE", "The grade of a new unit (default: the first).");
    private readonly ForecastOptionSet forecast = new("--units-out");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the fitted model.");

    public GradeFitCommand()
        : base("fit", "Fit the rates between grades, and forecast the units.",
            "wearline states fit grades.csv --unit pipe --time years --state grade --transitions 1-2,2-3 --horizon 10") =>
        Takes(grades, transitions, exact, covariates, upgrades, kind, failed, newState, forecast, output);

    protected override IResult Run(Invocation call)
    {
        var options = new GradeOptions(call.Get(transitions) ?? [])
        {
            ExactFailures = call.Get(exact) ?? [],
            FailedStates = call.Get(failed) ?? [],
            NewState = call.Get(newState),
            Covariates = call.Get(covariates) ?? [],
            StateSets = grades.Sets(call),
            Blanks = grades.Blanks(call),
            Upgrades = call.Get(upgrades) ?? Upgrades.Refuse,
        };
        var fitter = new GradeFitter(grades.Read(call, options.Covariates, call.Get(kind)), options);
        Fit<GradeChain> fit = fitter.Fit().WithConfidence(Confidence(call));
        var shares = new GradeShares(fit, fitter.Panel);
        fit = fit.WithNotes(shares.Notes);
        call.Save(output, fit);
        var fleet = new GradeForecast(fit, fitter.Panel, forecast.Horizon(call), forecast.AsOf(call));
        return new GradeFitResult(fit, shares, forecast.Result(call, fit, fleet, []));
    }
}
