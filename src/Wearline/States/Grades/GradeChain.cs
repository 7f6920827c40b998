using Wearline.Degradation;

namespace Wearline.States;

/// <summary>
/// Condition grades as a continuous-time Markov chain. Covariates z multiply the rate of a transition by exp(beta z).
/// Where the rates grow with time, those of a single grade or span are as they stand at the reference time.
/// Every figure is that of a unit under the covariates in use: after a fit their means, until <see cref="Under"/> sets others.
/// </summary>
public sealed class GradeChain : IDescribed, IHasLifetime, IConditional, IInspectable
{
    private readonly double[] parameters;
    private Lifetime? life;

    internal GradeChain(GradeForm form, double[] parameters)
    {
        (Form, this.parameters) = (form, parameters);
        Clock = form.ReferenceTime is double reference ? new GradeClock(parameters[^1], reference) : GradeClock.Steady;
        double[] rates = new double[form.Graph.Count];
        WriteRates(form.Use, rates);
        Rates = Array.ConvertAll(rates, rate => Require.NonNegative(rate, "Each rate, under these covariates,"));
        Stages = form.Stages > 1 ? new GradeStages(form) : null;
        Hidden = Stages is null ? this : new GradeChain(Stages.Hidden, Stages.Rates(Rates))
        {
            StartWeights = Stages.StartWeights(parameters.AsSpan(^form.Skewed.Length)),
        };
    }

    /// <summary>The grades, in order.</summary>
    public IReadOnlyList<string> States => Form.States.Names;

    /// <summary>The time until a new unit first reaches a failed grade.</summary>
    public Lifetime TimeToFailure => life ??= Form.IsOnCalendar
        ? throw new NotEstimableException(
            "These rates grow with the calendar, which does not say how a new unit ages. Fit the chain to ages, or use 'states forecast'.")
        : ClockedLifetime.Of(Hidden.LifeFrom(Hidden.Form.Start), Clock, 0);

    ModelSpec IDescribed.Spec => Form.Spec(parameters);

    internal GradeForm Form { get; }

    internal double[] Rates { get; }

    internal GradeClock Clock { get; }

    /// <summary>Null unless grades are passed in stages.</summary>
    internal GradeStages? Stages { get; }

    /// <summary>The chain of those stages, or else this one.</summary>
    internal GradeChain Hidden { get; }

    /// <summary>For a chain of stages, the chance of each within its grade at a unit's first record.</summary>
    internal double[]? StartWeights { get; private init; }

    internal Generator Generator => new(States.Count, Rates.Select((rate, e) => new Jump(Form.Graph.From[e], Form.Graph.To[e], rate)));

    /// <summary>Fits the rates by maximum likelihood, from starting values of its own.</summary>
    /// <exception cref="InputException">A record is impossible under the transitions; the message gives its unit and place.</exception>
    /// <exception cref="NotEstimableException">The data cannot identify a parameter; the message names it.</exception>
    public static Fit<GradeChain> Fit(GradeHistories histories, GradeOptions options) => GradeAgeing.Fit(histories, options).Fit;

    /// <summary>The rate of the direct move between two grades; 0 if there is none.</summary>
    public double Rate(string from, string to) => Form.Graph.Find(IndexOf(from), IndexOf(to)) is var move and >= 0 ? Rates[move] : 0;

    /// <summary>The mean length of one stay in a grade; infinite if there is no way out.</summary>
    public double MeanSojourn(string state) => 1 / Generator.Outflow[IndexOf(state)];

    /// <summary>The chance that a unit in one grade is in another after a time, with no periodic renewal between.</summary>
    public double TransitionProbability(string from, string to, double time) =>
        Transition(Require.NonNegative(time, "The time"))[IndexOf(from)][IndexOf(to)];

    /// <summary>The time until a unit that is now in this grade first reaches a failed one, with no periodic renewal.</summary>
    public Lifetime RemainingLife(string state) => Stages is null
        ? ChainLifetime.Of(Generator, IndexOf(state), IsFailed)
        : MixtureLifetime.OfEqual(Stages.StagesOf(IndexOf(state)).Select(stage => Hidden.RemainingLife(Hidden.States[stage])));

    /// <summary>The same chain for a unit with these covariates, which must be constant.</summary>
    /// <exception cref="InputException">The model has no such covariate.</exception>
    public GradeChain Under(params IReadOnlyList<Condition> conditions)
    {
        double[] use = [.. Form.Use];
        foreach (Condition condition in conditions)
        {
            use[CovariateScale.IndexOf(Form.Covariates, condition)] = condition.Constant;
        }

        return new GradeChain(Form with { Use = use }, parameters);
    }

    /// <summary>The same chain when an inspection every period renews a unit that it finds in one of these grades.</summary>
    public GradeChain InspectedEvery(double period, params IReadOnlyList<string> renewed) =>
        new(Form.Inspected(period, Form.States.SetOf(renewed, OptionId.Renew)), parameters);

    object IConditional.Under(IReadOnlyList<Condition> conditions) => Under(conditions);

    IInspectable IInspectable.Inspected(double period, IReadOnlyList<string> renewed) =>
        renewed.Count > 0 ? InspectedEvery(period, renewed) : new GradeChain(Form.Inspected(period, Form.Renewed), parameters);

    internal static GradeChain Read(SpecReader spec)
    {
        GradeForm form = GradeForm.Read(spec);
        double Read(string name, int i) =>
            i < form.Graph.Count ? Require.NonNegative(spec.Number(name), name) : Require.Finite(spec.Number(name), name);
        return form.Graph.Count > 0
            ? new GradeChain(form, [.. form.ParameterNames.Select(Read)])
            : throw new InputException($"grade-chain needs a rate for each transition, as in {spec.Example}.");
    }

    /// <summary>The chances of each grade after a time, from each grade. Its stages are taken as equally likely.</summary>
    internal double[][] Transition(double time)
    {
        double[][] hidden = Hidden.Generator.Transition(time);
        double[] From(int grade) => [.. hidden.Select((_, to) => Stages!.StagesOf(grade).Average(from => hidden[from][to]))];
        return Stages is null ? hidden : [.. States.Select((_, grade) => Stages.Collapse(From(grade)))];
    }

    /// <summary>The factor by which one unit of a covariate multiplies a rate.</summary>
    internal double HazardRatio(int effect) => Math.Exp(parameters[Form.Graph.Count + effect]);

    internal void WriteRates(double[] covariates, Span<double> rates)
    {
        parameters.AsSpan(0, rates.Length).CopyTo(rates);
        for (int i = 0; i < Form.Effects.Length; i++)
        {
            (int move, int j) = Form.Effects[i];
            rates[move] *= Math.Exp(parameters[rates.Length + i] * (covariates[j] - Form.Origin[j]));
        }
    }

    private int IndexOf(string state) => Form.States.IndexOf(state, "The grade");

    private bool IsFailed(int state) => StateNames.Holds(Form.Failed, state);

    private Lifetime LifeFrom(int start) =>
        ChainLifetime.Of(Generator, start, IsFailed, new PeriodicRenewal(Form.Period, state => StateNames.Holds(Form.Renewed, state)));
}
