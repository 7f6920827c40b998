using Wearline.CrossChecks;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Accuracy;

internal static class BayesianItems
{
    private static readonly double[] Levels = [0.05, 0.5, 0.95];

    [Item("B4", "The Jeffreys prior")]
    public static Answers Jeffreys(Case c) => new() { ["value"] = GammaPrior.JeffreysFactor(c["s"]) };

    [Item("B5", "A prior from an engineer's ranges")]
    public static Answers Stated(Case c)
    {
        (double, double) Range(string key) => (c[key].Numbers[0], c[key].Numbers[1]);
        GammaPrior prior = GammaPrior.FromRanges(Range("rate_interval"), Range("cv_interval"), c["t_ref"], c["mass"]);
        return new()
        {
            ["a0"] = prior.ShapeRate?.Shape,
            ["b0"] = prior.ShapeRate?.Rate,
            ["p"] = prior.Slowness.Shape,
            ["q"] = prior.Slowness.Rate
        };
    }

    [Item("B6", "The posterior by Markov chains")]
    public static Answers Sampler(Case c)
    {
        Simulated[] means =
            [.. Posterior(c).CheckBySampling().Select(check => new Simulated(check.Chains.Mean, check.Chains.SimulationError, 0))];
        return new() { ["mean_alpha"] = means[0], ["mean_log_xi"] = means[1] };
    }

    [Item("B7", "The posterior by quadrature")]
    public static Answers Quadrature(Case c)
    {
        GammaQuadrature posterior = Posterior(c).Quadrature;
        return new()
        {
            ["mean_alpha"] = posterior.Mean((logAlpha, _) => Math.Exp(logAlpha)),
            ["mean_log_alpha"] = posterior.Mean((logAlpha, _) => logAlpha),
            ["mean_log_xi"] = posterior.Mean((_, logXi) => logXi),
            ["mean_inverse_xi"] = posterior.Mean((_, logXi) => Math.Exp(-logXi)),
            ["alpha_q05_q50_q95"] = Levels.Select(posterior.ShapeRateQuantile),
            ["rate_q05_q50_q95"] = Levels.Select(posterior.WearRateQuantile),
        };
    }

    [Item("B8", "The predictive failure law")]
    public static Answers Predictive(Case c)
    {
        var fit = Posterior(c).Fit;
        object Cdf(Fit<Lifetime> life) => c["t"].Numbers.Select(life.Predictive(law => law).Cdf);
        return new()
        {
            ["cdf_new"] = Cdf(WeightedModels.Of(fit, (double)c["c"]).NewLife),
            ["cdf_from_level"] = () => Cdf(WeightedModels.Of(fit, (double)c["c"]).RemainingLife(1, c["level"])),
            ["cdf_undetected"] = () =>
                Cdf(WeightedModels.Of(fit, (double)c["c"]).RemainingLife(c["undetected_age"], c["z"], belowLimit: true)),
        };
    }

    [Item("B9", "Replacement dates under three losses")]
    public static Answers Dates(Case c)
    {
        GammaPosterior posterior = Posterior(c);
        var dates = ReplacementDates.Of(posterior.Fit.Predictive(process => process.TimeToReach(c["c"])), c["cost_late"], c["cost_early"]);
        return new()
        {
            ["date_quadratic"] = dates.Quadratic,
            ["date_quadratic_approx"] = posterior.Fit.Weighted.Sum(node => node.Weight * node.Model.Approximate(c["c"]).FirstOrderMean),
            ["date_absolute"] = dates.Absolute,
            ["date_asymmetric"] = dates.Asymmetric,
            ["loss_asymmetric"] = dates.AsymmetricLoss,
        };
    }

    private static GammaPosterior Posterior(Case c)
    {
        Node prior = c["prior"];
        return GammaPosterior.Of(DetectionLimitItems.Readings(c), prior["kind"].Text == "jeffreys"
            ? GammaPrior.Jeffreys(prior.Optional("step"))
            : GammaPrior.Of((prior["a0"], prior["b0"]), (prior["p"], prior["q"])));
    }
}
