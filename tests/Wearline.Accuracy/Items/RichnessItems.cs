using System.Globalization;
using Wearline.CrossChecks;
using Wearline.Inference;
using Wearline.Populations;

namespace Wearline.Accuracy;

internal static class RichnessItems
{
    [Item("D14", "Species: the chance of a spectrum")]
    public static Answers Probability(Case c) => new() { ["log_probability"] = Model(c).LogProbability(Sample(c)) };

    [Item("D15", "Species: the number seen")]
    public static Answers Seen(Case c)
    {
        IReadOnlyList<double> law = Model(c).SpeciesSeen(c["k"].Whole);
        return new()
        {
            ["pmf"] = c["p"].Items.Select(p => law.ElementAtOrDefault(p.Whole)),
            ["mean"] = Model(c).ExpectedNew(c["k"].Whole),
            ["variance"] = Model(c).VarianceOfSeen(c["k"].Whole),
        };
    }

    [Item("D16", "Species: two estimators for a known evenness")]
    public static Answers KnownTheta(Case c) => new()
    {
        ["n_hp"] = MomentEstimators.GivenTheta(c["k"].Whole, c["p"].Whole, c["theta"], unbiased: false).Species,
        ["n_ksr"] = MomentEstimators.GivenTheta(c["k"].Whole, c["p"].Whole, c["theta"], unbiased: true).Species,
    };

    [Item("D17", "Species: homozygosity, Simpson's and Shannon's indices")]
    public static Answers Indices(Case c)
    {
        var sample = Sample(c);
        return new()
        {
            ["k"] = sample.Individuals,
            ["p"] = sample.Species,
            ["homozygosity"] = sample.Homozygosity,
            ["simpson"] = sample.Simpson,
            ["shannon"] = sample.Shannon,
        };
    }

    [Item("D18", "Species: joint moment estimators")]
    public static Answers Joint(Case c) => Enum.GetValues<RichnessMethod>().Skip(1).Aggregate(
        new Answers(), (all, method) => all.And(new() { [Snake(method)] = Of(RichnessEstimate.Of(Sample(c), method)) }));

    [Item("D19", "Species: joint maximum likelihood")]
    public static Answers Likelihood(Case c) => Of(RichnessEstimate.Of(Sample(c)));

    [Item("D20", "Species: forecasts and stopping rules")]
    public static Answers Forecasts(Case c)
    {
        SpeciesModel model = Model(c);
        return new()
        {
            ["unseen"] = () => (object)(model.Species - c["p"]),
            ["prob_next_is_new"] = () => (object)model.NoveltyProbability(c["k"].Whole, c["p"].Whole),
            ["expected_new"] = () => (object)model.ExpectedNew(c["further_draws"].Whole, c["k"].Whole, c["p"].Whole),
            ["mean_draws_rarest"] = () => (object)model.MeanDrawsToSeeRarest(),
            ["mean_draws_all"] = () => (object)model.MeanDrawsToSeeAll(),
            ["draws_all_at_level"] = () => (object?)model.DrawsToSeeAll(c["level"]),
            ["draws_novelty"] = () => (object)model.DrawsUntilNoveltyIsRare(c["epsilon"]),
            ["probability"] = () => model.RarestUnseenProbability(c["k"].Whole) is Estimate p
                ? (object)new Simulated(p.Value, p.StandardError ?? 0, c.Whole.Or("simulation_se", 0))
                : null,
        };
    }

    [Item("D21", "Species: the expected spectrum")]
    public static Answers Expected(Case c) =>
        new() { ["expected"] = c.Whole["expected"]["expected"].Items.Select((_, q) => Model(c).ExpectedSpectrum(c["k"].Whole, q)) };

    private static SpeciesModel Model(Case c) => new(c["n"], c["theta"]);

    private static Spectrum Sample(Case c) =>
        new(c["spectrum"].Element.EnumerateObject().ToDictionary(
            one => int.Parse(one.Name, CultureInfo.InvariantCulture), one => one.Value.GetInt32()));

    private static string Snake<T>(T value)
        where T : struct, Enum => Words.Of(value).Replace('-', '_');

    private static Answers Of(RichnessEstimate found) => new()
    {
        ["status"] = Snake(found.Status),
        ["n"] = found.Model.Species,
        ["theta"] = found.Model.Theta,
        ["lambda"] = found.Model.Lambda,
        ["loglik"] = found.LogLikelihood,
        ["n_interval_95"] = new[] { found.Species.Lower, found.Species.Upper },
    };
}
