using Wearline.CrossChecks;
using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Models;

namespace Wearline.Accuracy;

internal static class FreeTrendItems
{
    [Item("W3", "Curved Wiener process: failure-time law")]
    public static Answers Curved(Case c) => Build.At(new CurvedWienerProcess(c["a"], c["sigma"], c["b"]).TimeToReach(c["c"]), c["t"]);

    [Item("W12", "Free trend: gamma process")]
    [Item("W13", "Free trend: Wiener process")]
    [Item("W14", "Free trend: geometric Brownian motion")]
    public static Answers Estimate(Case c)
    {
        double start = c.Or("x0", 0);
        Readings readings = Readings.From(
            c["units"].Items.SelectMany((unit, u) => unit["t"].Numbers.Zip(unit["x"].Numbers, (t, x) => new Reading($"{u}", t, x))));
        var data = new KnotReadings(readings.WithStartLevel(start), new LevelScale(start, Power: c.Has("x0") ? 0 : 1), []);
        var found = FreeTrendEstimate.Of(c.Has("form") ? Words.Parse<FreeForm>(c["form"].Text, "form") : FreeForm.Gamma, data.Sums());
        return new()
        {
            ["knots"] = found.Ages,
            ["eta"] = found.Values,
            ["log_trend"] = found.Values,
            ["xi"] = found.Dispersion,
            ["sigma2"] = found.Dispersion,
            ["mean"] = c.Has("x0") ? found.GeometricMeans(start) : found.Means,
            ["pseudo_loglik"] = found.PseudoLogLikelihood(data.Sums()) + data.LogJacobian,
        };
    }

    [Item("W15", "Free trend: failure-time law")]
    public static Answers Law(Case c)
    {
        ModelSpec spec = c["form"].Text switch
        {
            "gamma" => new ModelSpec("gamma-process").With("shape_rate", 1.0).With("scale", (double)c["xi"]),
            string form => new ModelSpec(form == "clock" ? "wiener-process" : CurvedWienerProcess.Name)
                .With("drift", 1.0).With("volatility", (double)c["sigma"]),
        };
        var trend = new FreeClock(c["knots"].Numbers[1..], c["values"].Numbers[1..], Extrapolation.None);
        Lifetime life = Build.Model<WearProcess>(trend.Write(spec)).TimeToReach(c["c"]);
        return new() { ["cdf"] = c["t"].Numbers.Select(time => life.Cdf(time)) };
    }
}
