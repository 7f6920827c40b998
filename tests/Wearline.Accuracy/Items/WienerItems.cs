using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;

namespace Wearline.Accuracy;

internal static class WienerItems
{
    public static readonly (string Key, string Name)[] Names =
        [("mu", "drift"), ("sigma", "volatility"), ("lambda", "shape"), ("beta", "exponent")];

    [Item("W1", "Wiener process: maximum likelihood")]
    public static Answers WienerFit(Case c)
    {
        Fit<WienerProcess> fit = WienerProcess.Fit(Build.Readings(c["units"], "t", "x"), Options(c));
        return Build.Parameters(fit, Names).And(Build.Estimate("sigma2", fit.Estimate(process => process.Volatility * process.Volatility)));
    }

    [Item("W2", "Wiener process: failure-time law")]
    public static Answers WienerLaw(Case c) => Law(c, new WienerProcess(c["mu"], c["sigma"], c.Or("beta", 1)).TimeToReach(c["c"]));

    [Item("W4", "Inverse Gaussian process: maximum likelihood")]
    public static Answers InverseGaussianFit(Case c) =>
        Build.Parameters(InverseGaussianProcess.Fit(Build.Readings(c["units"], "t", "x"), Options(c)), Names);

    [Item("W5", "Inverse Gaussian process: failure-time law")]
    public static Answers InverseGaussianLaw(Case c) =>
        Law(c, new InverseGaussianProcess(c["mu"], c["lambda"], c.Or("beta", 1)).TimeToReach(c["c"]));

    private static Answers Law(Case c, Lifetime life) =>
        c.Has("p") ? new() { ["quantile"] = life.Quantile(c["p"]) } : Build.At(life, c["t"]);

    private static ProcessOptions Options(Case c) => new()
    {
        Trend = Trend.Power,
        Direction = Direction.Up,
        Fixed = c.Has("beta") ? new Dictionary<string, double> { ["exponent"] = c["beta"] } : [],
    };
}
