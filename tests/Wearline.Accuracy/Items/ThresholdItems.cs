using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Accuracy;

internal static class ThresholdItems
{
    [Item("G11", "Gamma process with an exponential threshold")]
    [Item("G12", "Gamma process with a gamma threshold")]
    [Item("G13", "Gamma process with an Erlang-mixture threshold")]
    [Item("G14", "Gamma process with a phase-type threshold")]
    [Item("G15", "Gamma process with any threshold, by quadrature")]
    public static Answers Life(Case c)
    {
        Lifetime threshold = c.Has("rate") ? ErlangMixture.Approximating(Law(c["threshold"]), c["rate"]) : Law(c["threshold"]);
        return Build.At(Process(c).TimeToReach(threshold), c["t"])
            .And(new() { ["meanShapeTime"] = () => (object)new GammaProcess(1, c["xi"]).TimeToReach(threshold).Mean });
    }

    [Item("G16", "Ageing class of a gamma process")]
    public static Answers Class(Case c)
    {
        GammaProcess process = Process(c);
        Lifetime? law = c["threshold"]["law"].Text == "fixed" ? null : Law(c["threshold"]);
        Lifetime life = law is null ? process.TimeToReach(c["threshold"]["c"]) : process.TimeToReach(law);
        return new()
        {
            ["ageing"] = Ageing.Name(law is null ? Ageing.Of(process) : Ageing.Of(process, law)),
            ["hazard"] = c["times"].Numbers.Select(life.Hazard),
        };
    }

    [Item("G17", "Stochastic order of thresholds")]
    public static Answers Order(Case c) => new()
    {
        ["sfFirst"] = c["times"].Numbers.Select(Process(c).TimeToReach(Law(c["first"])).Survival),
        ["sfSecond"] = c["times"].Numbers.Select(Process(c).TimeToReach(Law(c["second"])).Survival),
        ["firstIsSmaller"] = StochasticOrder.Compare(Law(c["first"]), Law(c["second"])) is Ordering.Smaller or Ordering.Equal,
    };

    [Item("G18", "A gamma process that matches a lifetime law")]
    public static Answers Match(Case c)
    {
        if (c.Has("times"))
        {
            return new() { ["eta"] = c["times"].Numbers.Select(time => LifeMatch.ExactShape(Law(c["target"]), c["c"], c["xi"], time)) };
        }

        LifeMatch match = LifeMatch.Power(Law(c["target"]), c["c"], c["xi"]);
        return new()
        {
            ["alpha"] = match.Process.ShapeRate,
            ["beta"] = ((PowerClock)match.Process.Setup.Clock).Exponent,
            ["cvm"] = match.CramerVonMises,
            ["ksAtOptimum"] = match.KolmogorovSmirnov,
        };
    }

    private static GammaProcess Process(Case c) => Build.Gamma(c["shape"], c["xi"]);

    private static Lifetime Law(Node law) => law["law"].Text switch
    {
        "exponential" when law.Has("mean") => new Exponential(law["mean"]),
        "erlangMixture" => new ErlangMixture(law["weights"].Numbers, [.. law["orders"].Items.Select(order => order.Whole)], law["rate"]),
        "phaseType" => new PhaseType(law["start"].Numbers, law["generator"].Matrix),
        _ => Build.Lifetime(law),
    };
}
