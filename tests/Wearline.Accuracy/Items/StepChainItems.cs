using Wearline.Inference;
using Wearline.Models;
using Wearline.States;

namespace Wearline.Accuracy;

/// <summary>The covariates of a case are named by their positions.</summary>
internal static class StepChainItems
{
    [Item("M7", "Failure law of a chain of whole steps")]
    public static Answers Constant(Case c) => Law(c, new StepChain(c["p"].Numbers));

    [Item("M10", "The same on a path of covariates")]
    public static Answers OnPath(Case c)
    {
        double[][] rows = c["coef"].Matrix;
        string[] names = Numbered(rows[0].Length - 1);
        Effect[] effects = [.. Effect.All(rows.Length, names.Length)];
        var form = new StepForm(new StateNames(Numbered(rows.Length + 1)), 1, names, effects, new double[names.Length], c["z"].Matrix);
        return Law(c, new StepChain(form, Flat(rows, effects)));
    }

    [Item("M8", "Likelihood and fit of the logistic chain")]
    public static Answers Likelihood(Case c) => c.Has("omega") ? Fitted(c) : AtCoefficients(c);

    [Item("M9", "Choice of covariates by AIC")]
    public static Answers Selection(Case c)
    {
        IReadOnlyList<SelectionStep> Trail(CovariateSearch search) =>
            StepSelection.Of(Histories(c), Options(c, Names(c)), search).Trail;
        static object Omega(SelectionStep step) => step.Covariates.Select(names => names.Select(int.Parse));
        (IReadOnlyList<SelectionStep> stepwise, SelectionStep best) =
            (Trail(CovariateSearch.Stepwise), Trail(CovariateSearch.Exhaustive)[^1]);
        return new()
        {
            ["trail_omega"] = stepwise.Select(Omega),
            ["trail_aic"] = stepwise.Select(step => step.Aic),
            ["exhaustive_omega"] = Omega(best),
            ["exhaustive_aic"] = best.Aic,
        };
    }

    private static Answers AtCoefficients(Case c)
    {
        var data = new StepHistories(Histories(c), Options(c, Names(c)));
        int q = c["q"].Whole;
        double[] point = Flat(c["coef"].Matrix, data.Covariates.Effects);
        double[] gradient = new double[point.Length];
        return new()
        {
            ["loglik"] = new StepLikelihood(data.Units, q, data.Covariates.Effects).Evaluate(point, gradient),
            ["gradient"] = Enumerable.Range(0, q).Select(i => gradient.Where((_, k) => k % q == i)),
        };
    }

    private static Answers Fitted(Case c)
    {
        string[] effects = [.. c["omega"].Items.SelectMany((names, i) => names.Items.Select(name => $"{name.Text}@{i}-{i + 1}"))];
        Fit<StepChain> fit = StepChain.Fit(Histories(c), Options(c, effects));
        object Table(Func<Estimate, double> part) => Enumerable.Range(0, c["q"].Whole).Select(
            i => Names(c).Select(name => $"beta_{name}_{i}").Prepend($"alpha_{i}").Select(
                key => part(fit.Parameters.GetValueOrDefault(key))));
        return new()
        {
            ["coef"] = Table(estimate => estimate.Value),
            ["se"] = Table(estimate => estimate.StandardError ?? 0),
            ["loglik"] = fit.LogLikelihood,
            ["aic"] = fit.Aic,
        };
    }

    private static Answers Law(Case c, StepChain chain) => new()
    {
        ["pmf"] = c["steps"].Items.Select(step => chain.FailureProbabilityAt(step.Whole)),
        ["survival"] = c["steps"].Items.Select(step => chain.SurvivalAfter(step.Whole)),
        ["mean"] = chain.MeanSteps,
    };

    private static string[] Numbered(int count) => [.. Enumerable.Range(0, count).Select(i => $"{i}")];

    private static string[] Names(Case c) => Numbered(c["covariate_paths"].Items[0].Items[0].Items.Length);

    private static double[] Flat(double[][] rows, Effect[] effects) =>
        [.. rows.Select(row => row[0]), .. effects.Select(effect => rows[effect.Transition][effect.Covariate + 1])];

    private static StepOptions Options(Case c, string[] covariates) =>
        new() { States = Numbered(c["q"].Whole + 1), Covariates = covariates };

    // A row for every step of every unit, blank where it was not seen.
    private static GradeHistories Histories(Case c)
    {
        Dictionary<string, double>[][] paths = [.. c["covariate_paths"].Items.Select(
            path => path.Matrix.Select(row => row.Index().ToDictionary(cell => $"{cell.Index}", cell => cell.Item)).ToArray())];
        return GradeHistories.From(c["units"].Items.SelectMany((unit, number) =>
        {
            Dictionary<int, string> seen = unit["obs"].Items.GroupBy(one => one.Items[0].Whole).ToDictionary(
                same => same.Key,
                same => string.Join(
                    '|', same.Select(one => one.Items[1].Items.Select(state => state.Text)).Aggregate(Enumerable.Intersect)));
            Dictionary<string, double>[] path = paths[unit["path"].Whole];
            return Enumerable.Range(0, seen.Keys.Max() + 1)
                .Select(t => new GradeRecord($"{number}", t, seen.GetValueOrDefault(t)) { Covariates = path.ElementAtOrDefault(t) });
        }));
    }
}
