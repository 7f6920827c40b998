using Wearline.States;

namespace Wearline.Workflows;

/// <summary>Fit the rates between grades, and forecast the units.</summary>
internal sealed record GradeFitRequest : IntervalRequest
{
    public required GradesInput Grades { get; init; }

    public string[] Transitions { get; init; } = [];

    public string[] ExactFailures { get; init; } = [];

    public string[] Covariates { get; init; } = [];

    public Upgrades? Upgrades { get; init; }

    public string? Kind { get; init; }

    public bool Ageing { get; init; }

    public string[] Failed { get; init; } = [];

    public string? NewState { get; init; }

    public GradeOutlookInput Outlook { get; init; } = new();

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        var options = new GradeOptions(Transitions)
        {
            ExactFailures = ExactFailures,
            FailedStates = Failed,
            NewState = NewState,
            Covariates = Covariates,
            StateSets = Grades.Sets(),
            Blanks = Grades.Blanks,
            Ageing = Ageing,
            Upgrades = Upgrades ?? States.Upgrades.Refuse,
        };
        (Fit<GradeChain> fit, Panel panel) = GradeAgeing.Fit(Grades.Read(files, Covariates, Kind), options);
        fit = fit.WithConfidence(Confidence);
        var shares = new GradeShares(fit, panel);
        fit = fit.WithNotes(shares.Notes);
        files.Save(Out, fit);
        var fleet = new GradeForecast(fit, panel, Outlook.Horizon, Outlook.AsOf);
        return new GradeFitResult(fit, new GradeSummary(fit, fleet.Horizon), shares, Outlook.Result(files, fit, fleet, []));
    }
}
