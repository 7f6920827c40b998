using Wearline.CrossChecks;
using Wearline.Lifetimes;
using Wearline.States;
using Wearline.Systems;

namespace Wearline.Accuracy;

internal static class SystemItems
{
    [Item("M1", "Mean and covariance of a component's score")]
    public static Answers Score(Case c)
    {
        MarkovComponent part = Part(c);
        return new()
        {
            ["p"] = part.Chain.LawAt(0, c["t"]),
            ["m"] = part.MeanScore(c["t"]),
            ["v"] = part.ScoreVariance(c["t"]),
            ["dm"] = part.ScoreAt(c["t"]).Slope,
            ["cov_s_t"] = () => (object)part.ScoreCovariance(c["s"], c["t"]),
        };
    }

    [Item("M2", "Normal limit of a large system's life")]
    public static Answers Limit(Case c)
    {
        LargeSystemLimit limit = RedundantSystem.LimitOf(Part(c), c["alpha"], 1);
        return new() { ["t_alpha"] = limit.Time, ["sigma2"] = limit.StandardDeviation * limit.StandardDeviation };
    }

    [Item("M3", "Components with fixed and Erlang repair times")]
    public static Answers Repairs(Case c) => new()
    {
        ["m"] = () => (object)Component.WithFixedRepair(c["lambda"], 1 / c["mu"]).MeanScore(c["t"]),
        ["transform"] = () => (object)FailureFormulas.ErlangTransform(c["lambda"], c["mu"], c["r"].Whole, c["s"]),
    };

    [Item("M4", "Exact life of a k-out-of-n system")]
    public static Answers ExactLife(Case c)
    {
        Lifetime life = new RedundantSystem(SystemStructure.KOutOfN(c["k"], c["n"].Whole), Part(c)).TimeToFailure;
        return new()
        {
            ["working_states"] = (SystemChain.FromCounts(Part(c), c["n"].Whole, c["k"]) as ChainLifetime)?.Chain.States.Length ?? 0,
            ["mean"] = life.Mean,
            ["sd"] = Math.Sqrt(life.Variance),
            ["cdf"] = c["times"].Numbers.Select(life.Cdf),
            ["survival"] = c["times"].Numbers.Select(life.Survival),
            ["pdf"] = c["times"].Numbers.Select(life.Density),
        };
    }

    [Item("M5", "Availability of structures")]
    public static Answers Availability(Case c) =>
        new() { ["unavailability"] = Arrangement(c).Unavailability(c["q"]), ["availability"] = Arrangement(c).Availability(c["q"]) };

    [Item("M6", "The zero-one window")]
    public static Answers Window(Case c)
    {
        FailureWindow window = new RedundantSystem(Arrangement(c), Component.Repairable(c["lambda"], c["mu"])).Window(c["eps"]);
        return new() { ["t_eps"] = window.From, ["t_one_minus_eps"] = window.To, ["width"] = window.Width };
    }

    [Item("M17", "Redundancy, with the parts' law known")]
    public static Answers KnownLaw(Case c) =>
        Profile(Redundancy.WithKnownLaw(c["times"].Numbers, c["n"].Whole, Component.Unrepaired(new Weibull(c["shape"], c["scale"]))));

    [Item("M18", "Redundancy, with the parts' law fitted")]
    public static Answers FittedLaw(Case c) =>
        Profile(Redundancy.WithFamily(c["times"].Numbers, c["n"].Whole, Words.Parse<PartFamily>(c["family"].Text, "family")));

    [Item("M19", "Redundancy, with the parts' mean life known")]
    public static Answers KnownMean(Case c) => Profile(Redundancy.WithKnownMean(c["times"].Numbers, c["n"].Whole, c["mttf"]));

    private static Answers Profile(Redundancy estimate) => new()
    {
        ["k"] = estimate.K,
        ["loglik"] = estimate.Candidates.Select(one => one.LogLikelihood),
        ["scale"] = estimate.Candidates.Select(one => (one.Part as Weibull)?.Scale ?? one.PartMean),
        ["shape"] = estimate.Candidates.Select(one => (one.Part as Weibull)?.Shape ?? 1),
        ["mttf_k"] = estimate.Candidates.Select(one => one.PartMean),
    };

    private static MarkovComponent Part(Case c) => (MarkovComponent)Component.FromRates(c["Q"].Matrix, c["f"].Numbers);

    private static SystemStructure Arrangement(Case c) => c["kind"].Text switch
    {
        "k_out_of_n" => SystemStructure.KOutOfN(c["k"], c["n"].Whole),
        "consecutive_linear" => SystemStructure.Consecutive(c["k"].Whole, c["n"].Whole),
        "consecutive_circular" => SystemStructure.Consecutive(c["k"].Whole, c["n"].Whole, circular: true),
        "series_of_parallel" => SystemStructure.SeriesOfParallel(c["r"].Whole, c["l"].Whole),
        "parallel_of_series" => SystemStructure.ParallelOfSeries(c["r"].Whole, c["l"].Whole),
        string other => throw new KeyNotFoundException($"There is no structure '{other}'."),
    };
}
