using Wearline.Degradation;
using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;

namespace Wearline.Accuracy;

internal static class RealWearItems
{
    [Item("gamma-linear", "Public data: gamma process")]
    [Item("gamma-power", "Public data: gamma process, power trend")]
    [Item("wiener-linear", "Public data: Wiener process")]
    [Item("wiener-power", "Public data: Wiener process, power trend")]
    [Item("inverse-gaussian-linear", "Public data: inverse Gaussian process")]
    [Item("inverse-gaussian-power", "Public data: inverse Gaussian process, power trend")]
    public static Answers Plain(Case c)
    {
        int dash = c.Item.LastIndexOf('-');
        Readings readings = Load(c);
        Fit<WearProcess> fit = WearModels.Fit(
            $"{c.Item[..dash]}-process", readings, Options(c) with { Trend = Words.Parse<Trend>(c.Item[(dash + 1)..], "trend") });
        return Figures(c, readings, fit);
    }

    [Item("inverse-gaussian-power-arrhenius", "Public data: inverse Gaussian process under Arrhenius stress")]
    public static Answers Arrhenius(Case c)
    {
        var factor = new StressFactor(c["stress"].Text, StressLink.Arrhenius) { Reference = c["use_celsius"] };
        Readings readings = Load(c);
        if (c["blank_reading"].Text != "skipped")
        {
            readings = FillBlanks(c, readings, factor.Name);
        }

        Fit<InverseGaussianProcess> fit = InverseGaussianProcess.Fit(readings, Options(c) with
        {
            Trend = Trend.Power,
            Stresses = [factor],
            StressActsOn = StressAction.Rate,
            Use = [new(factor.Name, c["use_celsius"])],
        });
        return Figures(c, readings, fit.Select(process => (WearProcess)process))
            .And(Build.Estimate("a0", fit.Estimate(process => Math.Log(process.Drift), Domain.Real)))
            .And(Build.Estimate(
                "a1", fit.Estimate(process => Math.Log(process.Setup.Stress!.Acceleration(_ => c["top_celsius"])), Domain.Real)));
    }

    private static Readings FillBlanks(Case c, Readings readings, string stress)
    {
        Table table = TableFile.Read(InputFile.Open(c.File), new TableOptions());
        Column Named(string key) => table.Named(c[key].Text, key);
        double[] times = Named("time").Numbers();
        IEnumerable<Reading> all = Named("value").Numbers().Select((value, row) =>
            new Reading(Named("unit").Text(row), times[row], double.IsNaN(value) ? c["blank_reading"] : value));
        return Readings.From(all, new Dictionary<string, double[]> { [stress] = Named("stress").Numbers() }).WithStartLevel(
            readings.Source.StartLevel ?? 0);
    }

    private static Readings Load(Case c)
    {
        Readings readings =
            ReadingsFile.Load(c.File, new ReadingsFileOptions { Unit = c["unit"].Text, Time = c["time"].Text, Value = c["value"].Text });
        return c["add_origin"].IsTrue ? readings.WithStartLevel(c["start_level"]) : readings;
    }

    private static ProcessOptions Options(Case c) =>
        new() { Direction = Words.Parse<Direction>(c["direction"].Text, "direction"), NewLevel = c["start_level"] };

    private static Answers Figures(Case c, Readings readings, Fit<WearProcess> fit)
    {
        Lifetime Life() => fit.Model.TimeToReach(c["threshold"]);
        return Build.Parameters(fit, [.. GammaProcessItems.Names, .. WienerItems.Names]).And(new()
        {
            ["n_increments"] = new Survey(readings).StepCount,
            ["b10"] = () => (object)Life().Quantile(0.1),
            ["median"] = () => (object)Life().Quantile(0.5),
            ["mean"] = () => (object)Life().Mean,
        });
    }
}
