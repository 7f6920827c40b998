namespace Wearline.States;

/// <summary>The likelihood of graded histories under a chain whose grades are passed in a given number of stages.</summary>
internal sealed class StageFitter
{
    private readonly GradeForm form;
    private readonly GradeStages stages;
    private readonly Panel panel;
    private readonly PanelLikelihood likelihood;

    private StageFitter(GradeForm form, GradeHistories data, GradeOptions options)
    {
        (this.form, stages) = (form, new GradeStages(form));
        panel = Panel.For(new GradeChain(form, new double[form.Graph.Count]), data, options);
        TransitionGraph hidden = stages.Hidden.Graph;
        likelihood = new PanelLikelihood(hidden, panel.Spells, panel.Patterns, PanelLikelihood.Terms(hidden.Count, []));
    }

    /// <summary>Null for a chain with covariates, for records of exact jumps, and where the stages would be too many.</summary>
    public static StageFitter? Of(GradeChain steady, int count, GradeHistories data, GradeOptions options)
    {
        GradeForm form = steady.Form with { Stages = count };
        bool hasJumps = data.Columns.Kinds?.Contains(ObservationKind.Jump) == true;
        bool timesWorkingGrades = (form.States.SetOf(options.ExactFailures, OptionId.ExactFailure) & ~form.Failed) != 0;
        bool isPossible = form.Covariates.Length == 0 && !hasJumps && !timesWorkingGrades && GradeStages.Fits(form);
        return isPossible ? new StageFitter(form, data, options) : null;
    }

    public double LogLikelihood(double[] rates)
    {
        double[] point = Array.ConvertAll(stages.Rates(rates), rate => Math.Log(rate));
        return likelihood.Evaluate(point, new double[point.Length]);
    }

    /// <summary>Climbs from the chain without stages, whose mean stays are near these.</summary>
    public (Fit<GradeChain> Fit, Panel Panel) Fit(Fit<GradeChain> steady)
    {
        string[] names = form.ParameterNames;
        var coordinates = new Coordinates(form.Spec(steady.Model.Rates), steady.Law.Coordinates.Parameters);
        (ParameterLaw law, double peak) = MaximumLikelihood.Fit(coordinates, spec => LogLikelihood(Array.ConvertAll(names, spec.Number)));
        var note = new Note(
            NoteKind.RatesGrow,
            $"Each working grade is passed in {form.Stages} equal stages, so a unit leaves it sooner the longer it has been in it. A rate "
            + "is an average over the stay, and a unit's stage at its first inspection is taken as unknown.");
        Evidence evidence = steady.Evidence with
        {
            LogLikelihood = peak,
            Notes = [.. steady.Notes, note],
            Context = steady.Evidence.Context.With("on_bound", 1.0),
        };
        return (new Fit<GradeChain>(law, steady.Build, evidence), panel);
    }
}
