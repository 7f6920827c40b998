using Wearline.CrossChecks;
using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;

namespace Wearline.Accuracy;

internal static class PerturbedItems
{
    [Item("P1", "Perturbed process: Laplace exponent")]
    public static Answers Exponent(Case c)
    {
        PerturbedMotion motion = Motion(c);
        return new()
        {
            ["psi"] = motion.Exponent((double)c["s"])
            .Real,
            ["mean_rate"] = motion.MeanRate,
            ["variance_rate"] = motion.VarianceRate
        };
    }

    [Item("P2", "Perturbed process: law of the level")]
    public static Answers Level(Case c)
    {
        PerturbedMotion motion = c.Has("model") ? Motion(c) : new PerturbedGammaProcess(c["alpha"], c["xi"], c["sigma"]).Motion;
        double log = LevelContour.LogDensity(motion, c["t"], c["x"]);
        Numerics.Tails tails = LevelContour.Tails(motion, c["t"], c["x"]);
        return new() { ["log_pdf"] = log, ["pdf"] = Math.Exp(log), ["cdf"] = tails.Lower, ["survival"] = tails.Upper };
    }

    [Item("P3", "Perturbed gamma process: moments")]
    public static Answers Moments(Case c)
    {
        var found = new PerturbedMoments(c["dt"].Numbers, c["dx"].Numbers);
        return new()
        {
            ["m1"] = found.M1,
            ["m2"] = found.M2,
            ["m3"] = found.M3,
            ["status"] = Words.Of(found.Status),
            ["alpha"] = found.ShapeRate,
            ["xi"] = found.Scale,
            ["sigma2"] = found.Diffusion,
            ["cov_alpha_xi_sigma2"] = () => (object)found.Covariance.ToRowArrays(),
        };
    }

    [Item("P4", "Perturbed gamma process: two-stage least squares")]
    public static Answers Regression(Case c)
    {
        var found = new PerturbedRegression(c["dt"].Numbers, c["dx"].Numbers, c["x"].Matrix);
        return new()
        {
            ["gamma"] = found.MeanRate,
            ["beta"] = found.Effects,
            ["xi"] = found.Scale,
            ["sigma2"] = found.Diffusion,
            ["alpha"] = found.ShapeRate,
            ["status"] = Words.Of(found.Status),
            ["se_gamma_beta_xi_sigma2"] = found.Covariance.Diagonal().PointwiseSqrt().ToArray(),
        };
    }

    [Item("P5", "Perturbed gamma process: maximum likelihood")]
    public static Answers Likelihood(Case c)
    {
        if (c.Has("alpha"))
        {
            var process = new PerturbedGammaProcess(c["alpha"], c["xi"], Math.Sqrt(c["sigma2"]));
            return new() { ["loglik"] = new PerturbedLikelihood(c["dt"].Numbers, c["dx"].Numbers).At(process) };
        }

        Readings steps =
            Readings.From(c["dt"].Numbers.Zip(c["dx"].Numbers).Select((step, i) => new Reading($"{i}", step.First, step.Second)));
        Fit<WearProcess> fit = PerturbedGammaProcess.Fit(steps.WithStartLevel(0), new ProcessOptions { Direction = Direction.Up });
        Estimate variance = fit.Estimate(process => Math.Pow(((PerturbedProcess)process).Volatility, 2));
        return Build.Parameters(fit, ("alpha", "shape_rate"), ("xi", "scale")).And(new()
        {
            ["sigma2"] = variance.Value,
            ["se_alpha_xi_sigma2"] = new[] { fit.Parameters["shape_rate"], fit.Parameters["scale"], variance }.Select(e => e.StandardError),
        });
    }

    [Item("P6", "Tests for a pure gamma or Wiener process")]
    public static Answers Tests(Case c)
    {
        var tests = PerturbationTests.Of(c["dt"].Numbers, c["dx"].Numbers);
        return new()
        {
            ["z_wiener"] = tests.PureWiener.Z,
            ["p_wiener"] = tests.PureWiener.PValue,
            ["z_gamma"] = tests.PureGamma.Z,
            ["p_gamma"] = tests.PureGamma.PValue,
        };
    }

    [Item("P7", "Scale functions")]
    public static Answers Scale(Case c)
    {
        ScaleFunctions scale = PassagesOf(c).Scale(c["delta"]);
        return new()
        {
            ["rho"] = scale.Rho,
            ["rho0"] = scale.Rho0,
            ["W_scaled"] = scale.WScaled,
            ["Z_scaled"] = scale.ZScaled,
            ["H"] = scale.H,
            ["u"] = scale.Potential,
        };
    }

    [Item("P8", "First passage: transform and mean")]
    [Item("P9", "First passage: law in time")]
    public static Answers First(Case c) => Passage(c, PassageKind.First);

    [Item("P10", "Overshoot and penalty")]
    public static Answers Overshoot(Case c)
    {
        Passages passages = PassagesOf(c);
        return new()
        {
            ["creep"] = passages.Creep(c["delta"]),
            ["jump"] = passages.OvershootAbove(0, c["delta"]),
            ["overshoot_above_z"] = passages.OvershootAbove(c["z"], c["delta"]),
            ["undershoot_above_z"] = passages.UndershootAbove(c["z"], c["delta"]),
        };
    }

    [Item("P11", "First passage: renewal equation")]
    public static Answers Renewal(Case c)
    {
        var equation = new RenewalEquation(Motion(c), c["delta"]);
        return Passage(c, PassageKind.First).And(new() { ["g"] = equation.Kernel(c["c"]), ["h"] = equation.Forcing(c["c"]) });
    }

    [Item("P12", "Last passage")]
    public static Answers Last(Case c) =>
        Passage(c, PassageKind.Last).And(new() { ["creep"] = () => (object)Motion(c).LastCreep(c["delta"], c["c"]) });

    [Item("P13", "Reflected first passage")]
    public static Answers ReflectedFirst(Case c) => Passage(c, PassageKind.ReflectedFirst);

    [Item("P14", "Reflected last passage")]
    public static Answers ReflectedLast(Case c) => Passage(c, PassageKind.ReflectedLast);

    [Item("P15", "Variance-gamma process: failure-time law")]
    public static Answers VarianceGamma(Case c) =>
        Build.At(new VarianceGammaProcess(c["alpha1"], c["xi1"], c["alpha2"], c["xi2"]).TimeToReach(c["c"]), c["t"]);

    [Item("P16", "Replacement at the first or last passage of a level")]
    public static Answers Replacement(Case c)
    {
        var policy = new LevelReplacement(c["cost_preventive"], c["cost_failure"], Words.Parse<PassageKind>(c["rule"].Text, "rule"));
        LevelCycle? cycle = c.Has("m") ? policy.At(PassagesOf(c), c["m"]) : policy.Optimize(PassagesOf(c));
        return new()
        {
            ["m"] = cycle?.Level,
            ["p_failure"] = cycle?.FailureProbability,
            ["cycle_length"] = cycle?.Length,
            ["cost_rate"] = cycle?.CostRate,
        };
    }

    private static Answers Passage(Case c, PassageKind kind)
    {
        Passages passages = PassagesOf(c);
        Lifetime time = passages.Time(kind);
        return c.Has("t") ? Build.At(time, c["t"]) : new() { ["laplace"] = passages.PresentValue(kind, c["delta"]), ["mean"] = time.Mean };
    }

    private static PerturbedMotion Motion(Case c) => new Passages(Process(c["model"]), 1).Motion;

    private static Passages PassagesOf(Case c) => new(Process(c["model"]), c["c"]);

    private static WearProcess Process(Node model) => model["kind"].Text switch
    {
        "wiener" => new WienerProcess(model["mu"], model["sigma"]),
        "gamma" => new PerturbedGammaProcess(model["alpha"], model["xi"], model["sigma"], model["mu"]),
        "phase-type" => new PerturbedPoissonProcess(model["rate"], model["a"].Numbers, model["T"].Matrix, model["sigma"], model["mu"]),
        string other => throw new KeyNotFoundException($"Unknown model {other}."),
    };
}
