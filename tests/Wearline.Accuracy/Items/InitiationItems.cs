using Wearline.CrossChecks;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;

namespace Wearline.Accuracy;

internal static class InitiationItems
{
    [Item("W6", "Initiation process: counts")]
    public static Answers Counts(Case c)
    {
        OnsetHistories histories = Histories(c);
        int[] seen = histories.FirstSeen(histories.Schedules[0].Ages[1..]);
        return new()
        {
            ["K"] = seen,
            ["N0"] = histories.QuietCount,
            ["N1"] = seen[^1],
            ["N2plus"] = seen[..^1].Sum(),
            ["Q"] = histories.Spans.Length,
        };
    }

    [Item("W7", "Initiation process: law of the onset")]
    public static Answers Onset(Case c)
    {
        if (!c.Has("x"))
        {
            return new() { ["variance"] = WearFormulas.PlannedRateVariance(c["rate"], c["delta"], c["m"]) };
        }

        var found = new OnsetEstimate(Histories(c), c["law"].Text);
        return new Answers { ["loglik"] = found.LogLikelihood }.And(Build.Model<Lifetime>(found.Spec) switch
        {
            Weibull law => new()
            {
                ["shape"] = law.Shape,
                ["scale"] = law.Scale,
                ["cov_shape_scale"] = found.CovarianceOf(near => [((Weibull)near).Shape, ((Weibull)near).Scale]).ToRowArrays(),
            },
            Lifetime law => new() { ["rate"] = law.Hazard(0), ["se_rate"] = Math.Sqrt(found.CovarianceOf(near => [near.Hazard(0)])[0, 0]) },
        });
    }

    [Item("W8", "Initiation process: drift and variance")]
    public static Answers Wear(Case c)
    {
        OnsetHistories found = Histories(c);
        return new()
        {
            ["mu"] = found.Drift,
            ["sigma2"] = found.Diffusion,
            ["se_mu"] = found.DriftError,
            ["se_sigma2"] = found.DiffusionError
        };
    }

    [Item("W9", "Initiation process: failure-time law")]
    public static Answers Law(Case c) => Build.At(Process(c, c["sigma"]).TimeToReach(c["c"]), c["t"]);

    [Item("W10", "Initiation process: mean life and its interval")]
    public static Answers MeanLife(Case c)
    {
        Estimate mean = Histories(c).PublishedMeanLife(c["law"].Text, c["c"], 0.95);
        return new() { ["mttf"] = mean.Value, ["se"] = mean.StandardError, ["ci95"] = new[] { mean.Lower, mean.Upper } };
    }

    [Item("W11", "Initiation process: full likelihood")]
    public static Answers Likelihood(Case c) => new() { ["loglik"] = Histories(c).LogLikelihood(Process(c, Math.Sqrt(c["sigma2"]))) };

    private static InitiationProcess Process(Case c, double volatility) => new(new Weibull(c["shape"], c["scale"]), c["mu"], volatility);

    private static OnsetHistories Histories(Case c) => new(
        Readings.From(c["x"].Matrix.SelectMany((row, unit) => row.Select((x, k) => new Reading($"{unit}", (k + 1) * c["delta"], x))))
            .WithStartLevel(0),
        new LevelScale());
}
