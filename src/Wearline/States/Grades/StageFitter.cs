namespace Wearline.States;

/// <summary>The likelihood of graded histories under a chain whose grades are passed in a given number of stages.</summary>
internal sealed class StageFitter
{
    /// <summary>Short histories say little of a skew, so it has a normal prior. Two such deviations are a ratio of 400 to 1.</summary>
    private const double SkewSpread = 3;

    private readonly GradeForm form;
    private readonly Panel panel;
    private readonly (PanelStep[] Steps, int Count)[] spells;

    private StageFitter(GradeForm form, GradeHistories data, GradeOptions options)
    {
        this.form = form;
        panel = Panel.For(new GradeChain(form, new double[form.ParameterNames.Length]), data, options);
        spells = [.. panel.Spells.GroupBy(spell => string.Join(' ', spell.AsEnumerable())).Select(same => (same.First(), same.Count()))];
    }

    /// <summary>Null for a chain with covariates, for records of exact jumps, and where the stages would be too many.</summary>
    public static StageFitter? Of(GradeChain steady, int count, GradeHistories data, GradeOptions options)
    {
        GradeForm form = steady.Form;
        form = form with { Stages = count, Skewed = [.. form.States.Members(form.States.All & ~form.Failed & ~form.Graph.Absorbing)] };
        bool hasJumps = data.Columns.Kinds?.Contains(ObservationKind.Jump) == true;
        bool timesWorkingGrades = (form.States.SetOf(options.ExactFailures, OptionId.ExactFailure) & ~form.Failed) != 0;
        bool isPossible = form.Covariates.Length == 0 && !hasJumps && !timesWorkingGrades && GradeStages.Fits(form);
        return isPossible ? new StageFitter(form, data, options) : null;
    }

    /// <summary>For a settled fleet, with these mean rates.</summary>
    public double LogLikelihood(double[] rates) => LogLikelihood(new GradeChain(form, [.. rates, .. new double[form.Skewed.Length]]));

    /// <summary>Climbs from the chain without stages, whose mean stays are near these.</summary>
    public (Fit<GradeChain> Fit, Panel Panel) Fit(Fit<GradeChain> steady)
    {
        string[] skews = form.ParameterNames[form.Graph.Count..];
        var coordinates = new Coordinates(
            form.Spec([.. steady.Model.Rates, .. new double[skews.Length]]),
            [.. steady.Law.Coordinates.Parameters, .. skews.Select(name => new Parameter(name, Domain.Real))]);
        double Penalty(ModelSpec spec) => skews.Sum(name => Math.Pow(spec.Number(name) / SkewSpread, 2)) / 2;
        (ParameterLaw law, double peak) = MaximumLikelihood.Fit(coordinates, spec => LogLikelihood(steady.Build(spec)) - Penalty(spec));
        var note = new Note(
            NoteKind.RatesGrow,
            $"Each working grade is passed in {form.Stages} equal stages, so a unit leaves it sooner the longer it has been in it. A rate "
            + "is an average over the stay, and a skew says how new to its grade the fleet was when first seen.");
        Evidence evidence = steady.Evidence with
        {
            LogLikelihood = peak + Penalty(coordinates.SpecAt(law.Center)),
            Notes = [.. steady.Notes, note],
            Context = steady.Evidence.Context.With("on_bound", 1.0),
        };
        return (new Fit<GradeChain>(law, steady.Build, evidence), panel);
    }

    private double LogLikelihood(GradeChain model)
    {
        var walker = new GradeWalker(model.Hidden, panel.Patterns);
        double[] law = new double[model.Hidden.States.Count];
        double sum = 0;
        foreach ((PanelStep[] steps, int count) in spells)
        {
            walker.WriteFirstLaw(steps[0].From, law);
            sum += count * steps.Sum(step => Math.Log(walker.At(step.Pattern).Forward(step, law)));
        }

        return sum;
    }
}
