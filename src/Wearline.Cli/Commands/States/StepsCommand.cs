using Wearline.States;

namespace Wearline.Cli;

internal sealed class StepsCommand : WearlineCommand
{
    private readonly GradesOptionSet grades = new();
    private readonly Option<string[]> states =
        Opt.List("--states", "A,B,C", "The grades from new to failed (default: the numbers, ascending).");
    private readonly Option<double?> step = Opt.Number("--step", "LENGTH", "The length of one step (default 1).");
    private readonly Option<bool> exact = Opt.Flag("--timed-failures", "A failure is recorded at the step at which it happened.");
    private readonly Option<bool> fromFirst = Opt.Flag("--from-first-grade", "Start each history at its first grade, not new at time 0.");
    private readonly Option<string[]> covariates =
        Opt.List("--covariates", "A,B", "Columns that act on every transition, each value until the next row. A@0-1 acts on one only.");
    private readonly Option<CovariateSearch?> select =
        Opt.Choice<CovariateSearch>("--select", "Choose among the covariates by AIC (default none).");
    private readonly Option<bool> negative = Opt.Flag("--allow-negative", "Let a covariate slow wear; by default slopes are 0 or more.");
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Ages at which to give the reliability.");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the fitted model.");

    public StepsCommand()
        : base("steps", "Fit grades that move in whole steps, driven by covariates that change in time.",
            "wearline states steps valves.csv --covariates load,starts --select stepwise --out valves.json") =>
        Takes(grades, states, step, exact, fromFirst, covariates, select, negative, at, output);

    protected override IResult Run(Invocation call)
    {
        var options = new StepOptions
        {
            States = call.Get(states) ?? [],
            Step = call.Get(step) ?? 1,
            TimedFailures = call.Get(exact),
            FromFirstGrade = call.Get(fromFirst),
            Covariates = call.Get(covariates) ?? [],
            AllowNegativeSlopes = call.Get(negative),
            StateSets = grades.Sets(call),
            Blanks = grades.Blanks(call),
        };
        StepSelection selection =
            StepSelection.Of(grades.Read(call, options.Covariates), options, call.Get(select) ?? CovariateSearch.None);
        call.Save(output, selection.Fit);
        return new StepFitResult(selection, Confidence(call), call.Times(at));
    }
}
