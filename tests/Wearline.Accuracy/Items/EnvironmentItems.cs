using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;

namespace Wearline.Accuracy;

internal static class EnvironmentItems
{
    [Item("E1", "Random environment: chances of the states, and moments of the wear")]
    public static Answers Moments(Case c)
    {
        ModulatedGammaProcess process = Process(c);
        (double mean, double variance) = process.WearMoments(c["t"]);
        return new() { ["p_state1"] = process.StateProbabilities(c["t"])[1], ["mean"] = mean, ["variance"] = variance };
    }

    [Item("E3", "Random environment: life with a single jump")]
    [Item("E5", "Random environment: life with two states")]
    [Item("E7", "Random environment: life with any number of states")]
    public static Answers Life(Case c) => Build.At(Process(c).TimeToReach(c["c"]), c["t"]);

    [Item("E4", "Random environment: Laplace transform of the wear")]
    public static Answers Laplace(Case c) => new() { ["laplace"] = Process(c).MomentGenerating(-c["z"], c["t"]) };

    [Item("E6", "Random environment: occupation time, by Pedler's density and by uniformization")]
    public static Answers Occupation(Case c)
    {
        var law = new OccupationTime(c["lambda"], c["mu"], c.Or("t", 0));
        if (c.Has("n"))
        {
            return new() { ["omega"] = law.Visits().ElementAt(c["n"].Whole) };
        }

        (double sum, double bound) = law.Series(c["u"], c["N"].Whole);
        return new()
        {
            ["partial_sum"] = sum,
            ["error_bound"] = bound,
            ["exact_cdf"] = law.Cdf(c["u"]),
            ["density"] = law.Density(c["u"]),
            ["atom"] = law.StayingProbability,
        };
    }

    [Item("E8", "Random environment: sojourns that are not exponential")]
    public static Answers Sojourns(Case c)
    {
        if (c.Has("cv"))
        {
            PhaseType matched = PhaseType.Matching(c["mean"], c["cv"]);
            return new() { ["start"] = matched.Start, ["subgenerator"] = matched.Rows };
        }

        // The three variants have the same inputs, and differ only in what the case says of itself.
        bool isSimulated = c.Whole.Has("simulation_se");
        bool isExponential = c.Whole["name"].Text.Contains("exponential", StringComparison.Ordinal);
        Lifetime Sojourn(Weibull law) => isSimulated ? law : isExponential ? new Exponential(law.Mean) : PhaseType.Matching(law);
        Regime[] regimes = [.. c["weibull_shape_scale"].Matrix.Zip(c["alphas"].Numbers)
            .Select((pair, i) => new Regime($"{i}", pair.Second) { Sojourn = Sojourn(new Weibull(pair.First[0], pair.First[1])) })];
        Lifetime life = new ModulatedGammaProcess(new RandomEnvironment(regimes, Initial(c)), c["xi"]).TimeToReach(c["c"]);
        Estimate cdf = Fit.Known(life).Estimate(law => law.Cdf(c["t"]), Domain.Probability);
        return isSimulated
            ? new() { ["cdf"] = new Simulated(cdf.Value, cdf.StandardError ?? 0, c.Whole["simulation_se"]) }
            : Build.At(life, c["t"]);
    }

    [Item("E9", "Random environment: mean life and its bounds")]
    public static Answers Bounds(Case c)
    {
        (Lifetime shortest, Lifetime? longest) = Process(c).LifeBounds(c["c"]);
        return new()
        {
            ["mttf"] = Process(c).TimeToReach(c["c"]).Mean,
            ["lower"] = shortest.Mean,
            ["upper"] = longest?.Mean ?? double.PositiveInfinity,
        };
    }

    [Item("E10", "Random environment: remaining life")]
    public static Answers Remaining(Case c) => Build.At(Process(c).In($"{c["state"].Whole}").RemainingLife(c["c"], 1, c["level"]), c["h"]);

    [Item("E11", "Random environment: fit from a record of the states")]
    public static Answers Recorded(Case c)
    {
        Readings readings = Build.Readings(c["units"], "times", "levels");
        var log = EnvironmentLog.From(c["units"].Items.SelectMany((unit, u) =>
            unit["switch_times"].Numbers.Zip(unit["states"].Items, (time, state) => new EnvironmentEntry($"{u}", time, $"{state.Whole}"))));
        Fit<ModulatedGammaProcess> fit = ModulatedGammaProcess.Fit(readings, log);
        var tally = new EnvironmentTally(log, readings);
        RandomEnvironment environment = fit.Model.Environment;
        return Build.Estimate("xi", fit.Parameters["scale"]).And(new()
        {
            ["generator"] = environment.Markov.Dense(environment.Names.Count).Chunk(environment.Names.Count),
            ["switch_counts"] = tally.Switches,
            ["time_in_state"] = tally.Times,
            ["alphas"] = environment.ShapeRates,
            ["se_alphas"] = environment.Names.Names.Select(name => fit.Parameters[ModulatedSpec.ShapeRate(name)].StandardError),
            ["loglik_wear"] = fit.Evidence.Context.Number(ModulatedFitter.WearLikelihoodKey),
        });
    }

    [Item("E14", "Random environment: wear less recovery")]
    public static Answers Recovery(Case c)
    {
        Regime[] regimes =
            [.. Regimes(c, c["alphas_up"].Numbers).Zip(c["alphas_down"].Numbers, (regime, rate) => regime with { RecoveryRate = rate })];
        var process = new ModulatedGammaProcess(new RandomEnvironment(regimes, Initial(c)), c["xi_up"], recoveryScale: c["xi_down"]);
        return new() { ["mgf"] = process.MomentGenerating(c["theta"], c["t"]) };
    }

    private static ModulatedGammaProcess Process(Case c) => new(
        new RandomEnvironment(Regimes(c, c.Has("alphas") ? c["alphas"].Numbers : [c["alpha"], c["alpha"] * c["b"]]), Initial(c)),
        c["xi"],
        c.Or("beta", 1),
        c.Has("clock") ? Words.Parse<RegimeClock>(c["clock"].Text, "clock") : RegimeClock.Exposure);

    private static Regime[] Regimes(Case c, double[] shapeRates)
    {
        double[][] rates = c.Has("G") ? c["G"].Matrix : [[0, c["lambda"]], [c.Or("mu", 0), 0]];
        return [.. rates.Select((row, from) => new Regime($"{from}", shapeRates[from])
        {
            SwitchRates = row.Index().Where(to => to.Index != from).ToDictionary(to => $"{to.Index}", to => to.Item),
        })];
    }

    private static Dictionary<string, double> Initial(Case c) => c.Has("nu")
        ? c["nu"].Numbers.Index().ToDictionary(state => $"{state.Index}", state => state.Item)
        : new() { [$"{(int)c.Or("start", 0)}"] = 1 };
}
