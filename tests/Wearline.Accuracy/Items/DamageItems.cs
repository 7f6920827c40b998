using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.States;

namespace Wearline.Accuracy;

internal static class DamageItems
{
    [Item("M11", "One damage mechanism")]
    public static Answers Single(Case c)
    {
        var damage = new StagedDamage(c["rates"].Numbers);
        return new()
        {
            ["p"] = damage.StageProbabilities(c["t"]),
            ["pdf"] = damage.TimeToFailure.Density(c["t"]),
            ["survival"] = damage.TimeToFailure.Survival(c["t"]),
        };
    }

    [Item("M12", "Two competing mechanisms")]
    public static Answers Pair(Case c)
    {
        CompetingDamage damage = CompetingDamage.From(c["theta"].Numbers);
        Answers contributions = [];
        foreach (string state in CompetingDamage.States.Names)
        {
            contributions[$"{state[0]},{state[1]}"] =
                damage.Likelihood(new(c["t"], (DamageLevel)(state[0] - '0'), (DamageLevel)(state[1] - '0')));
        }

        return new() { ["contribution"] = contributions, ["reliability"] = damage.TimeToFailure.Survival(c["t"]) };
    }

    [Item("M13", "Fit of competing mechanisms")]
    public static Answers Fitted(Case c)
    {
        if (c.Has("theta"))
        {
            double[] point = Array.ConvertAll(c["theta"].Numbers, Math.Log);
            return new() { ["loglik"] = DamageFitter.PairLikelihood(Records(c)).Evaluate(point, new double[6]) };
        }

        Fit<CompetingDamage> fit = CompetingDamage.Fit(Records(c), c["model"].Text == "dependent");
        Estimate[] reliability =
            [.. ReliabilityPoint.Of(fit.Select(model => model.TimeToFailure), c["times"].Numbers).Select(p => p.Reliability)];
        return new()
        {
            ["theta"] = fit.Parameters.Values.Select(estimate => estimate.Value),
            ["se_log"] = fit.Parameters.Values.Select(estimate => estimate.StandardError / estimate.Value),
            ["loglik"] = fit.LogLikelihood,
            ["reliability"] = reliability.Select(estimate => estimate.Value),
            ["reliability_se"] = reliability.Select(estimate => estimate.StandardError),
            ["lower95"] = reliability.Select(estimate => estimate.Lower),
            ["upper95"] = reliability.Select(estimate => estimate.Upper),
        };
    }

    [Item("M14", "Test of independence of two mechanisms")]
    public static Answers Independence(Case c)
    {
        IndependenceTest test = IndependenceTest.Of(Records(c));
        return new()
        {
            ["c"] = test.Coupling.Value,
            ["c_interval95"] = new[] { test.Coupling.Lower, test.Coupling.Upper },
            ["wald_p"] = test.WaldPValue,
            ["lr"] = test.LikelihoodRatio,
            ["lr_p"] = test.LikelihoodRatioPValue,
        };
    }

    [Item("M15", "Reliability under periodic inspection")]
    public static Answers Maintained(Case c)
    {
        Lifetime life = new StagedDamage(c["rates"].Numbers).InspectedEvery(c["period"]).TimeToFailure;
        double[] times = c["times"].Numbers;
        return new() { ["reliability"] = times.Select(life.Survival), ["cdf"] = times.Select(life.Cdf), ["mttf"] = life.Mean };
    }

    [Item("M16", "Intrinsic wear from field rates")]
    public static Answers Intrinsic(Case c)
    {
        var field = new StagedDamage(c["field_rates"].Numbers);
        if (c.Has("rates"))
        {
            var distance = new ReliabilityDistance(field.TimeToFailure, field.Rates.Max(), c["period"]);
            return new() { ["distance"] = distance.To(c["rates"].Numbers) };
        }

        IntrinsicWear fit = IntrinsicWear.Of(field, c["period"]);
        return new()
        {
            ["distance"] = fit.Distance,
            ["first_two_sorted"] = fit.Model.Rates.Take(2),
            ["a23"] = fit.Model.Rates[2],
            ["on_bound"] = fit.IsOnBound,
        };
    }

    private static DamageRecord[] Records(Case c) =>
        [.. c["records"].Matrix.Select(row => new DamageRecord(row[0], (DamageLevel)row[1], (DamageLevel)row[2]))];
}
