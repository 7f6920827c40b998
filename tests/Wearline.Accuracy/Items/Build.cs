using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Models;

namespace Wearline.Accuracy;

/// <summary>The library's objects from the reference files' notation, and back.</summary>
internal static class Build
{
    /// <summary>Units as lists of times and levels, each starting from (0, 0). A null level is below <paramref name="limit"/>.</summary>
    public static Readings Readings(
        Node units, string times, string levels, double limit = 0, Dictionary<string, double[]>? conditions = null) =>
        Degradation.Readings.From(
            units.Items.SelectMany((unit, u) => unit[times].Numbers.Zip(
                unit[levels].Items, (t, x) => new Reading($"{u}", t, x.IsNull ? limit : x) { BelowLimit = x.IsNull })),
            conditions).WithStartLevel(0);

    /// <summary>A gamma process from {kind, alpha, beta, m} or {kind, knots, slopes}.</summary>
    public static GammaProcess Gamma(Node shape, double scale)
    {
        Clock clock = shape["kind"].Text switch
        {
            "linear" => Clock.Linear,
            "power" => new PowerClock(shape["beta"]),
            "exponential" => new ParisClock(shape["beta"], 0),
            "paris" => new ParisClock(shape["beta"], shape["m"]),
            "piecewise" => new PiecewiseClock(shape["knots"].Numbers, shape["slopes"].Numbers),
            string other => throw new KeyNotFoundException($"Unknown shape {other}."),
        };
        return new GammaProcess(shape.Or("alpha", 1), scale, 0, new ProcessSetup(clock), new LevelScale());
    }

    /// <summary>A lifetime from {law, ...}.</summary>
    public static Lifetime Lifetime(Node law) => law["law"].Text switch
    {
        "exponential" => new Exponential(1 / law["rate"]),
        "weibull" => new Weibull(law["shape"], law["scale"]),
        "gamma" => new GammaLifetime(law["shape"], law["scale"]),
        "lognormal" => new Lognormal(law["mu"], law["sigma"]),
        "gammaProcess" => new GammaProcess(law["alpha"], law["xi"], law.Or("beta", 1)).TimeToReach(law["c"]),
        string other => throw new KeyNotFoundException($"Unknown law {other}."),
    };

    /// <summary>A law at one time, under each spelling that the files use.</summary>
    public static Answers At(Lifetime life, double t) => new()
    {
        ["cdf"] = life.Cdf(t),
        ["sf"] = life.Survival(t),
        ["survival"] = life.Survival(t),
        ["logCdf"] = life.LogCdf(t),
        ["log_cdf"] = life.LogCdf(t),
        ["logSf"] = life.LogSurvival(t),
        ["log_survival"] = life.LogSurvival(t),
        ["pdf"] = () => (object)life.Density(t),
        ["hazard"] = () => (object)life.Hazard(t),
        ["mean"] = () => (object)life.Mean,
        ["variance"] = () => (object)life.Variance,
    };

    /// <summary>Each estimated parameter under the file's name for it, with se_NAME and se_log_NAME.</summary>
    public static Answers Parameters<T>(Fit<T> fit, params (string Key, string Name)[] names)
    {
        var answers = new Answers { ["loglik"] = fit.LogLikelihood, ["logLik"] = fit.LogLikelihood, ["aic"] = fit.Aic };
        foreach ((string key, string name) in names.Where(pair => fit.Parameters.ContainsKey(pair.Name)))
        {
            answers.And(Estimate(key, fit.Parameters[name]));
        }

        return answers;
    }

    public static Answers Estimate(string key, Estimate estimate) => new()
    {
        [key] = estimate.Value,
        [$"se_{key}"] = estimate.StandardError,
        [$"se_log_{key}"] = estimate.StandardError / estimate.Value,
    };

    public static T Model<T>(ModelSpec spec) => ModelCatalog.Create<T>(spec, typeof(T).Name);
}
