using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Accuracy;

internal static class GammaProcessItems
{
    public static readonly (string Key, string Name)[] Names =
        [("alpha", "shape_rate"), ("beta", "exponent"), ("beta", "growth_rate"), ("m", "paris_exponent"), ("xi", "scale")];

    [Item("G1", "Trends of the gamma process")]
    public static Answers Shape(Case c)
    {
        GammaProcess process = Build.Gamma(c["shape"], 1);
        Clock clock = process.Setup.Clock;
        return new() { ["eta"] = process.ShapeRate * clock.At(c["t"]), ["etaPrime"] = process.ShapeRate * clock.Rate(c["t"]) };
    }

    [Item("G2", "Gamma process: maximum likelihood and covariance")]
    public static Answers Likelihood(Case c)
    {
        Fit<GammaProcess> fit = GammaProcess.Fit(Build.Readings(c["units"], "t", "level"), Words.Parse<Trend>(c["kind"].Text, "kind"));
        List<string> own = [.. fit.Parameters.Keys];
        (string Key, int Index)[] order = [.. Names.Select(pair => (pair.Key, own.IndexOf(pair.Name))).Where(pair => pair.Item2 >= 0)];
        return Build.Parameters(fit, Names).And(new()
        {
            ["covarianceOrder"] = order.Select(pair => pair.Key),
            ["covariance"] = order.Select(row => order.Select(column => fit.Covariance[row.Index][column.Index])),
        });
    }

    [Item("G3", "Gamma process: moment estimator")]
    public static Answers Moments(Case c) => Build.Parameters(
        GammaProcess.Fit(
            Build.Readings(c["units"], "t", "level"),
            new ProcessOptions { Method = FitMethod.Moments, Fixed = new Dictionary<string, double> { ["exponent"] = c.Or("beta", 1) } }),
        Names);

    [Item("G4", "Gamma process: rounded readings")]
    public static Answers Rounded(Case c)
    {
        if (!c.Has("units"))
        {
            var step = new GammaStep(c["shapeIncrement"], c["xi"]);
            return new() { ["probability"] = Math.Exp(RoundedStep.LogChance(step, c["k"] * c["resolution"], c["resolution"])) };
        }

        Readings readings = Build.Readings(c["units"], "t", "level");
        Fit<GammaProcess> fit = GammaProcess.Fit(
            readings, new ProcessOptions { Trend = Words.Parse<Trend>(c["kind"].Text, "kind"), Resolution = c["resolution"] });
        return Build.Parameters(fit, Names).And(
            new() { ["compositeLogLik"] = fit.LogLikelihood, ["zeroIncrements"] = new Survey(readings).Ties.Count });
    }

    [Item("G5", "Incomplete gamma function and its derivative in the shape")]
    public static Answers Kernel(Case c)
    {
        GammaPoint point = IncompleteGamma.Evaluate(c["a"], c["x"]);
        return new()
        {
            ["P"] = point.Tails.Lower,
            ["Q"] = point.Tails.Upper,
            ["logP"] = point.Tails.LogLower,
            ["logQ"] = point.Tails.LogUpper,
            ["dQda"] = Math.Exp(point.LogSlope),
            ["logdQda"] = point.LogSlope,
            ["hazard"] = point.Hazard,
        };
    }

    [Item("G6", "Gamma process: failure-time law")]
    [Item("G8", "Gamma process: mean and variance of the life")]
    public static Answers Law(Case c) => Build.At(Life(c), c.Or("t", 0));

    [Item("G7", "Gamma process: quantiles of the life")]
    public static Answers Quantile(Case c) => new() { ["t"] = c.Has("p") ? Life(c).Quantile(c["p"]) : Life(c).SurvivalQuantile(c["sf"]) };

    [Item("G9", "Gamma process: remaining life")]
    public static Answers Remaining(Case c)
    {
        Lifetime life = Build.Gamma(c["shape"], c["xi"]).RemainingLife(c["c"], c["age"], c["level"]);
        return Build.At(life, c["u"]).And(new() { ["quantile10"] = life.Quantile(0.1) });
    }

    [Item("G10", "Gamma process: approximations to the life")]
    public static Answers Approximations(Case c)
    {
        GammaApproximations approximations = Build.Gamma(c["shape"], c["xi"]).Approximate(c["c"]);
        return new()
        {
            ["mttfFirstOrder"] = approximations.FirstOrderMean,
            ["mttfSecondOrder"] = approximations.SecondOrderMean,
            ["birnbaumSaundersCdf"] = approximations.BirnbaumSaundersCdf(c["t"]),
        };
    }

    private static Lifetime Life(Case c) => Build.Gamma(c["shape"], c["xi"]).TimeToReach(c["c"]);
}
