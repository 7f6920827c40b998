using Wearline.CrossChecks;
using Wearline.Lifetimes;
using Wearline.Models;
using Wearline.Populations;

namespace Wearline.Accuracy;

internal static class GrowthItems
{
    private static readonly Dictionary<string, string> CholeraNames = new()
    {
        ["b"] = "birth_rate",
        ["d"] = "death_rate",
        ["H"] = "population",
        ["tau"] = "recovery_rate",
        ["lambda"] = "fatality",
        ["rho"] = "immunity_loss",
        ["delta"] = "lag",
        ["I0"] = "infected",
        ["R0"] = "immune",
        ["beta"] = "contagion",
        ["gamma"] = "exposure",
        ["k"] = "half_saturation",
    };

    [Item("H1", "Growth: von Bertalanffy's and Somers's curves")]
    public static Answers Curve(Case c)
    {
        var growth = new GrowthCurve(c["Linf"], c["k"], c["c"], c["ts"]).Increment(c["L1"], c["t1"], c["t2"]);
        return new() { ["increment"] = growth, ["L2"] = c["L1"] + growth };
    }

    [Item("H2", "Growth: Gulland and Holt's regression")]
    public static Answers GullandHolt(Case c) => Growth(c, GrowthMethod.GullandHolt);

    [Item("H3", "Growth: Munro's method")]
    public static Answers Munro(Case c) => Growth(c, GrowthMethod.Munro);

    [Item("H4", "Growth: Fabens's least squares")]
    public static Answers Fabens(Case c) => Growth(c, GrowthMethod.Fabens);

    [Item("H5", "Growth: Appeldoorn's seasonal least squares")]
    public static Answers Appeldoorn(Case c) => Growth(c, GrowthMethod.Appeldoorn);

    [Item("H6", "Growth: Soriano and Pauly's regression")]
    public static Answers SorianoPauly(Case c) => Growth(c, GrowthMethod.SorianoPauly);

    [Item("H7", "Kruskal-Wallis test")]
    public static Answers Sites(Case c)
    {
        var test = KruskalWallis.Of(c["groups"].Matrix);
        return new() { ["H"] = test.Statistic, ["p_chi2"] = test.ChiSquarePValue, ["p_exact"] = test.PValue.Value };
    }

    [Item("H8", "Cholera model with lagged forcing")]
    public static Answers Epidemic(Case c)
    {
        IReadOnlyList<EpidemicMonth> course = Cholera(c["parameters"]).Simulate(Forcing(c), c["months"].Whole);
        return new()
        {
            ["S"] = course.Select(month => month.Susceptible),
            ["I"] = course.Select(month => month.Infected),
            ["R"] = course.Select(month => month.Immune),
            ["D"] = course.Select(month => month.Dead),
            ["monthly_cases"] = course.Skip(1).Select(month => month.Cases),
        };
    }

    [Item("H9", "Cholera model: least squares")]
    public static Answers EpidemicFit(Case c)
    {
        string[] free = [.. c["start"].Element.EnumerateObject().Select(one => one.Name)];
        double[] cases = [.. c["monthly_cases"].Items.Select(count => count.IsNull ? double.NaN : count)];
        CholeraFit found = CholeraFit.Of(Cholera(c["fixed"], c["start"]), Forcing(c), cases, [.. free.Select(key => CholeraNames[key])]);
        return Build.Parameters(found.Fit, [.. free.Select(key => (key, CholeraNames[key]))]).And(new() { ["J"] = found.SumOfSquares });
    }

    [Item("H10", "ROC curve and cut-off")]
    public static Answers Marker(Case c)
    {
        var roc = Roc.Of(c["positive"].Numbers, c["negative"].Numbers);
        return new()
        {
            ["auc"] = roc.Area.Value,
            ["auc_se"] = roc.Area.StandardError,
            ["cutoff"] = roc.Best.Cutoff,
            ["sensitivity"] = roc.Best.Sensitivity,
            ["specificity"] = roc.Best.Specificity,
            ["youden"] = roc.Best.Youden,
        };
    }

    [Item("H11", "Spearman's correlation")]
    public static Answers Correlation(Case c)
    {
        var test = Spearman.Of(c["x"].Numbers, c["y"].Numbers);
        return new() { ["rho"] = test.Rho, ["p_t"] = test.PValue, ["p_exact"] = test.ExactPValue };
    }

    [Item("H12", "Wilcoxon test for interval-censored durations")]
    public static Answers Durations(Case c)
    {
        LifeRecord[] Group(string key) => [.. c[key].Matrix.Select(span => new LifeRecord(span[0], span[1]))];
        Answers By(IntervalScore score)
        {
            var test = IntervalWilcoxon.Of(Group("group1"), Group("group2"), score);
            return new()
            {
                ["U"] = test.Statistic,
                ["variance"] = test.Variance,
                ["p_normal"] = test.PValue,
                ["p_exact"] = test.ExactPValue
            };
        }
        return new()
        {
            ["gehan"] = By(IntervalScore.Gehan),
            ["peto"] = By(IntervalScore.Peto),
            ["turnbull_loglik"] = SampleFormulas.TurnbullLogLikelihood([.. Group("group1"), .. Group("group2")]),
        };
    }

    [Item("H13", "Co-occurrence network")]
    public static Answers Network(Case c)
    {
        var net = CooccurrenceNetwork.Of(c["counts"].Matrix, c["min_abs_rho"], c["fdr"], c["min_samples"].Whole);
        return new()
        {
            ["nodes"] = net.Nodes,
            ["edges_i_j_rho_q"] = net.Edges.Select(edge => new[] { edge.First, edge.Second, edge.Rho, edge.QValue }),
            ["degree"] = net.Degrees,
            ["density"] = net.Density,
            ["components"] = net.Components,
            ["transitivity"] = net.Transitivity,
        };
    }

    private static Forcing Forcing(Case c) => new(c["forcing"]["t"].Numbers, c["forcing"]["C"].Numbers);

    private static CholeraModel Cholera(params Node[] parts) => CholeraModel.Read(parts.SelectMany(part => part.Element.EnumerateObject())
        .Aggregate(new ModelSpec("cholera"), (spec, one) => spec.With(CholeraNames[one.Name], one.Value.GetDouble())));

    private static Answers Growth(Case c, GrowthMethod method)
    {
        double[][] columns = [c["t1"].Numbers, c["L1"].Numbers, c["t2"].Numbers, c["L2"].Numbers];
        try
        {
            GrowthFit fit = GrowthFit.Of(
                columns[0].Select((t1, i) => new Recapture(t1, columns[1][i], columns[2][i], columns[3][i])),
                method, c.Inputs.Optional("Linf"));
            return Build.Estimate("Linf", fit.Curve.Estimate(curve => curve.Asymptote))
                .And(Build.Estimate("k", fit.Curve.Estimate(curve => curve.Rate))).And(new()
                {
                    ["status"] = "ok",
                    ["c"] = fit.Curve.Model.Amplitude,
                    ["ts"] = fit.Curve.Model.Phase,
                    ["winter_point"] = fit.Curve.Model.WinterPoint,
                    ["sse"] = fit.SumOfSquares,
                    ["r2"] = fit.Criterion,
                    ["cv"] = fit.Criterion,
                    ["criterion"] = fit.Criterion,
                    ["F"] = fit.SeasonStatistic,
                    ["p_value"] = fit.SeasonPValue,
                });
        }
        catch (NotEstimableException error) when (error.Message == GrowthEstimators.NoAsymptote().Message)
        {
            return new() { ["status"] = "no_asymptote" };
        }
    }
}
