using Wearline.Models;
using Wearline.Prognosis;
using Wearline.States;

namespace Wearline.Workflows;

/// <summary>Forecast a fleet's grades, and each unit's risk, from a saved model.</summary>
internal sealed record GradeForecastRequest : IntervalRequest
{
    public required GradesInput Grades { get; init; }

    public required ModelInput Model { get; init; }

    public GradeOutlookInput Outlook { get; init; } = new();

    internal override IResult Compute(RunFiles files)
    {
        Fit<IDescribed> loaded = Model.Read(files, Confidence);
        if (loaded.Model is not GradeChain)
        {
            throw new InputException($"{loaded.Spec.Name} is not a grade chain. Give a model from 'states fit'.");
        }

        Fit<GradeChain> fit = loaded.Select(model => (GradeChain)model);
        GradeHistories histories = Grades.Read(files, fit.Model.Form.Covariates);
        var options = new GradeOptions { StateSets = Grades.Sets(), Blanks = Grades.Blanks };
        GradeForecast fleet = GradeForecast.Of(fit, histories, Outlook.Horizon, Outlook.AsOf, options);
        return Outlook.Result(files, fit, fleet, [.. fleet.Notes, .. Caveats.Of(fit, null).Where(note => note.Code != NoteKind.States)]);
    }
}
