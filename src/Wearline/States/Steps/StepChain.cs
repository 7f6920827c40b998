namespace Wearline.States;

/// <summary>
/// Grades on a clock of whole steps. In each step a unit stays, or moves on by one grade with a chance that is logistic in the
/// covariates of that step (Paroissin, 2015, section 2.2). The last grade is failure.
/// </summary>
public sealed class StepChain : IDescribed, IHasLifetime, IConditional
{
    private const int LongestPath = 100_000;

    private readonly double[] coefficients;
    private readonly double[]? constantChances;
    private readonly StepLaw law;

    /// <summary>A chain with a constant chance of leaving each working grade in a step of the given length.</summary>
    public StepChain(IReadOnlyList<double> chances, double step = 1)
    {
        var states = new StateNames(Enumerable.Range(0, chances.Count + 1).Select(state => $"{state}"));
        Form = new StepForm(states, Require.Positive(step, "step"), [], [], [], [[]]);
        coefficients = [];
        constantChances = [.. chances.Select(chance => Require.Probability(chance, "Each chance"))];
        law = new StepLaw([Array.ConvertAll(constantChances, chance => (chance, 1 - chance))]);
        TimeToFailure = new StepLifetime(law, step);
    }

    internal StepChain(StepForm form, double[] coefficients)
    {
        (Form, this.coefficients) = (form, coefficients);
        law = new StepLaw(Array.ConvertAll(form.Path, ChancesUnder));
        TimeToFailure = new StepLifetime(law, form.Step);
    }

    /// <summary>The grades from new to failed.</summary>
    public IReadOnlyList<string> States => Form.States.Names;

    /// <summary>The mean number of steps until failure, which may be infinite.</summary>
    public double MeanSteps => law.Mean;

    /// <summary>
    /// The life in units of time: exact at the end of each step, with that step's failures spread over it.
    /// Its mean is therefore half a step less than <see cref="MeanSteps"/> gives.
    /// </summary>
    public Lifetime TimeToFailure { get; }

    ModelSpec IDescribed.Spec =>
        constantChances is null
            ? SpecOf(Form, coefficients)
            : new ModelSpec("step-chain").WithList("chances", constantChances).With("step", Form.Step);

    internal StepForm Form { get; }

    /// <summary>
    /// Fits the chain with all the covariates asked for. The model follows their mean path, until <see cref="Under"/> sets another.
    /// </summary>
    /// <exception cref="InputException">A record is impossible; the message gives its unit and place.</exception>
    /// <exception cref="NotEstimableException">The data cannot identify a parameter; the message names it.</exception>
    public static Fit<StepChain> Fit(GradeHistories histories, StepOptions? options = null) =>
        StepSelection.Of(histories, options ?? new StepOptions(), CovariateSearch.None).Fit;

    /// <summary>The exact chance of failing at this step.</summary>
    public double FailureProbabilityAt(int step) => Math.Exp(law.LogChanceAt(Require.AtLeast(step, 0, "The step")));

    /// <summary>The exact chance of still working after this many steps.</summary>
    public double SurvivalAfter(int steps) => law.TailsAt(Require.AtLeast(steps, 0, "The number of steps")).Upper;

    /// <summary>The same chain with these covariates, constant or changing. A step takes the values at its start.</summary>
    /// <exception cref="InputException">The model has no such covariate.</exception>
    public StepChain Under(params IReadOnlyList<Condition> conditions)
    {
        int[] columns = [.. conditions.Select(condition => CovariateScale.IndexOf(Form.Covariates, condition))];
        double lastChange = Math.Ceiling(Condition.AgesOfChange(conditions).LastOrDefault() / Form.Step);
        Require.That(lastChange < LongestPath, lastChange, "The step of the last change", $"below {LongestPath}");
        double[] Row(int t)
        {
            double[] row = [.. Form.Path[Math.Min(t, Form.Path.Length - 1)]];
            for (int i = 0; i < columns.Length; i++)
            {
                row[columns[i]] = conditions[i].At((t + 1e-9) * Form.Step);
            }

            return row;
        }

        return Along([.. Enumerable.Range(0, Math.Max(Form.Path.Length, (int)lastChange + 1)).Select(Row)]);
    }

    object IConditional.Under(IReadOnlyList<Condition> conditions) => Under(conditions);

    internal static ModelSpec SpecOf(StepForm form, double[] coefficients)
    {
        ModelSpec spec =
            new ModelSpec("step-chain", [.. form.ParameterNames.Zip(coefficients, (name, x) => KeyValuePair.Create(name, (object)x))])
            .With("states", form.States.Write(form.States.All)).With("step", form.Step);
        spec = Array.TrueForAll(form.Origin, value => value == 0) ? spec : spec.WithList("origin", form.Origin);
        return form.Covariates.Length == 0
            ? spec
            : spec.WithList("covariates", form.Covariates).WithList("path", form.Path.Select(row => row.Cast<object>().ToArray()));
    }

    internal static StepChain Read(SpecReader spec)
    {
        double step = Require.Positive(spec.Number("step", 1), "step");
        if (spec.Has("chances") || !spec.Has("states"))
        {
            return new StepChain(spec.List<double>("chances"), step);
        }

        string[] covariates = spec.List<string>("covariates");
        double[] Row(object[] row) => row.Length == covariates.Length && row.All(value => value is double x && double.IsFinite(x))
            ? [.. row.Cast<double>()]
            : throw new InputException($"Each row of path needs {Words.Count(covariates.Length, "number")}; got {ModelSpec.Show(row)}.");
        double[][] path = spec.List<object[]>("path") is [_, ..] rows ? Array.ConvertAll(rows, Row) : [new double[covariates.Length]];
        var form = new StepForm(
            new StateNames(StateNames.Read(spec, "states")), step, covariates, [],
            CovariateScale.ReadValues(spec, "origin", covariates.Length), path);
        Effect[] effects = [.. Effect.All(form.Transitions, covariates.Length).Where(effect => spec.Has(form.SlopeName(effect)))];
        form = form with { Effects = effects };
        return new StepChain(form, Array.ConvertAll(form.ParameterNames, name => Require.Finite(spec.Number(name), name)));
    }

    internal StepChain Along(double[][] path) => constantChances is null ? new(Form with { Path = path }, coefficients) : this;

    private (double Move, double Stay)[] ChancesUnder(double[] z)
    {
        double[] logits = coefficients[..Form.Transitions];
        for (int k = 0; k < Form.Effects.Length; k++)
        {
            (int transition, int j) = Form.Effects[k];
            logits[transition] += coefficients[logits.Length + k] * (z[j] - Form.Origin[j]);
        }

        return Array.ConvertAll(logits, StepLikelihood.Logistic);
    }
}
