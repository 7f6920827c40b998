using Wearline.Files;
using Wearline.Inference;
using Wearline.Models;
using Wearline.States;

namespace Wearline.Accuracy;

internal static class PanelItems
{
    [Item("M20", "Likelihood of the panel model")]
    [Item("M21", "Gradient and fit of the panel model")]
    public static Answers Panel(Case c)
    {
        Node[] effects = c.Has("effects") ? c["effects"].Items : [];
        var options = new GradeOptions([.. c["transitions"].Items.Select(Move)])
        {
            ExactFailures = c.Has("exact_death_state") ? [c["exact_death_state"].Text] : [],
            Covariates = [.. effects.Select(effect => $"{effect.Items[2].Text}@{Move(effect)}")],
            StateSets = c.Has("state_sets")
                ? c["state_sets"].Element.EnumerateObject().ToDictionary(
                    set => set.Name, set => (IReadOnlyList<string>)[.. new Node(set.Value).Items.Select(state => state.Text)])
                : null,
        };
        var fitter = new GradeFitter(Histories(c, options), options);
        if (!c.Has("rates"))
        {
            return Fitted(c, fitter.Fit());
        }

        double[] point = [.. c["rates"].Numbers.Select(rate => Math.Log(rate)), .. c.Has("betas") ? c["betas"].Numbers : []];
        double[] gradient = new double[point.Length];
        PanelLikelihood likelihood = fitter.Likelihood(fitter.Panel.Patterns);
        return new() { ["minus2loglik"] = -2 * likelihood.Evaluate(point, gradient), ["gradient"] = gradient };
    }

    private static Answers Fitted(Case c, Fit<GradeChain> fit)
    {
        GradeChain atZero = fit.Model.Under([.. fit.Model.Form.Covariates.Select(name => new Condition(name, 0))]);
        Estimate[] all = [.. fit.Parameters.Values];
        int rates = atZero.Rates.Length;
        return new()
        {
            ["minus2loglik"] = -2 * fit.LogLikelihood,
            ["rates"] = all[..rates].Select(estimate => estimate.Value),
            ["betas"] = all[rates..].Select(estimate => estimate.Value),
            ["se"] = all.Select((estimate, i) => estimate.StandardError / (i < rates ? estimate.Value : 1)),
            ["pmatrix"] =
                atZero.States.Select(from => atZero.States.Select(to => atZero.TransitionProbability(from, to, c["pmatrix_time"]))),
            ["mean_sojourn"] = atZero.States.Select(atZero.MeanSojourn).Where(double.IsFinite),
        };
    }

    private static string Move(Node ends) => $"{ends.Items[0].Text}-{ends.Items[1].Text}";

    private static GradeHistories Histories(Case c, GradeOptions options)
    {
        if (!c.Has("rows"))
        {
            return GradesFile.Load(
                c.File, new() { Unit = c["subject"].Text, Time = c["time"].Text, State = "state", Covariates = options.Covariates });
        }

        string[] columns = [.. c["columns"].Items.Select(column => column.Text)];
        Node Cell(Node row, string column) => row.Items[Array.IndexOf(columns, column)];
        GradeRecord Record(Node row) =>
            new(Cell(row, "id").Text, Cell(row, "t"), Cell(row, "state").Text) { Kind = (ObservationKind)(Cell(row, "type").Whole - 1) };
        return GradeHistories.From(c["rows"].Items.Select(Record));
    }
}
