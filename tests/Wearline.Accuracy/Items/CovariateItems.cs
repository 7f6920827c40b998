using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Models;

namespace Wearline.Accuracy;

internal static class CovariateItems
{
    private const string Column = "x";

    [Item("E12", "Time acceleration by stress (Bagdonavicius and Nikulin)")]
    public static Answers Acceleration(Case c)
    {
        var factor = new StressFactor(
            Column, c["link"].Text == "arrhenius" ? StressLink.ArrheniusKelvin : Words.Parse<StressLink>(c["link"].Text, "link"))
        {
            Reference = c["reference"],
        };
        if (c.Has("units"))
        {
            return Build.Parameters(
                GammaProcess.Fit(Stressed(c["units"]), Options(c, factor)), [.. GammaProcessItems.Names, ("b", factor.EffectName)]);
        }

        var stress = new Stress([factor], [c["b"]], [Profile(c.Inputs)], StressAction.Clock);
        var process = new GammaProcess(
            c["alpha"], c["xi"], 0, new ProcessSetup(new PowerClock(c.Or("beta", 1))) { Stress = stress }, new LevelScale());
        return Build.At(process.TimeToReach(c["c"]), c["t"]).And(new()
        {
            ["exposure"] = stress.Exposure(null).At(c["t"]),
            ["cdf_given_reading"] = () => (object)process.RemainingLife(c["c"], c["t0"], c["level"]).Cdf(c["t"] - c["t0"]),
        });
    }

    [Item("E13", "Gamma process with a random effect (Lawless and Crowder)")]
    public static Answers RandomEffect(Case c)
    {
        if (!c.Has("units"))
        {
            var process = new GammaProcess(
                c["alpha"], c["gamma"] / c["delta"], 1 / Math.Sqrt(c["delta"]),
                new ProcessSetup(new PowerClock(c.Or("beta", 1))), new LevelScale());
            return Build.At(process.RemainingLife(c["c"], c["t0"], c["level"]), c["t"] - c["t0"]);
        }

        double[] x = [.. c["units"].Items.SelectMany(unit => unit["times"].Items.Select(_ => unit.Or("x", 0)))];
        var factor = new StressFactor(Column) { Reference = 0 };
        Fit<GammaProcess> fit = GammaProcess.Fit(
            Build.Readings(c["units"], "times", "levels", conditions: new() { [Column] = x }),
            Options(c, x.Distinct().Count() > 1 ? factor : null) with { RandomEffect = true, StressActsOn = StressAction.Rate });
        return new Answers { ["beta"] = 1.0 }
            .And(Build.Parameters(fit, [.. GammaProcessItems.Names, ("b", factor.EffectName)]))
            .And(Build.Estimate("delta", fit.Estimate(process => 1 / (process.RateCv * process.RateCv))))
            .And(Build.Estimate("gamma", fit.Estimate(process => process.Scale / (process.RateCv * process.RateCv))));
    }

    private static ProcessOptions Options(Case c, StressFactor? factor) =>
        new() { Trend = Words.Parse<Trend>(c["shape"].Text, "shape"), Stresses = factor is null ? [] : [factor] };

    private static Condition Profile(Node node) => new(Column, node["stresses"].Numbers, node["stress_starts"].Numbers[1..]);

    // A stress may change between two readings, which a column of the readings cannot say, so each unit gets its profile.
    private static Readings Stressed(Node units)
    {
        Readings readings = Build.Readings(units, "times", "levels");
        Dictionary<string, IReadOnlyList<Condition>> profiles =
            readings.Units.Zip(units.Items).ToDictionary(pair => pair.First.Name, pair => (IReadOnlyList<Condition>)[Profile(pair.Second)]);
        return readings.WithProfiles(profiles);
    }
}
