namespace Wearline.Populations;

/// <summary>How the number of species and their evenness are estimated.</summary>
public enum RichnessMethod
{
    /// <summary>Joint maximum likelihood, with a profile interval.</summary>
    Likelihood,

    /// <summary>Matches the mean number of species seen (Huillet and Paroissin), and the homozygosity.</summary>
    HpHomozygosity,

    /// <summary>The unbiased estimator of Keener, Rothman and Starr, and the homozygosity.</summary>
    KsrHomozygosity,

    /// <summary>The first with Simpson's index, whose bias nearly always makes the estimate unbounded.</summary>
    HpSimpson,

    /// <summary>The second with Simpson's index, likewise.</summary>
    KsrSimpson,
}

/// <summary>The kind of answer that a sample gives.</summary>
public enum RichnessStatus
{
    /// <summary>A finite number of species with uneven shares.</summary>
    Finite,

    /// <summary>The sample is as even as equal shares would make it.</summary>
    EqualShares,

    /// <summary>No finite number of species fits better than infinitely many.</summary>
    Unbounded,

    /// <summary>No species was seen twice, so the sample sets no upper limit at all.</summary>
    NoRepeats,
}

/// <summary>How many species there are, from a sample whose individuals are exchangeable.</summary>
/// <param name="Model">The fitted population, which gives forecasts and stopping rules.</param>
/// <param name="Species">Its number of species. The interval is the likelihood's whatever the method, and may have no upper end.</param>
/// <param name="LogLikelihood">The log chance of the spectrum under the model.</param>
public sealed record RichnessEstimate(SpeciesModel Model, Estimate Species, double LogLikelihood)
{
    /// <summary>The kind of answer.</summary>
    public RichnessStatus Status => (Model.Share == 0, Model.Pull == 0) switch
    {
        (true, true) => RichnessStatus.NoRepeats,
        (true, false) => RichnessStatus.Unbounded,
        (false, true) => RichnessStatus.EqualShares,
        _ => RichnessStatus.Finite,
    };

    /// <summary>Estimates the number of species, and theta unless it is given.</summary>
    /// <exception cref="NotEstimableException">Only one species was seen, and theta is not given.</exception>
    public static RichnessEstimate Of(
        Spectrum sample, RichnessMethod method = RichnessMethod.Likelihood, double? theta = null, double confidence = 0.95)
    {
        if (sample.Species < 2 && theta is null)
        {
            throw new NotEstimableException("Only one species was seen, which says nothing of how many rarer ones there are. Sample more.");
        }

        var profile = new RichnessProfile(sample, theta);
        bool ksr = method is RichnessMethod.KsrHomozygosity or RichnessMethod.KsrSimpson;
        SpeciesModel model = (method, theta) switch
        {
            (RichnessMethod.Likelihood, _) => profile.Best,
            (_, double known) => MomentEstimators.GivenTheta(sample.Individuals, sample.Species, known, ksr),
            (RichnessMethod.HpSimpson or RichnessMethod.KsrSimpson, _) => MomentEstimators.Joint(sample, sample.Simpson, ksr),
            _ => MomentEstimators.Joint(sample, sample.Homozygosity, ksr),
        };
        (double lower, double upper) = profile.Interval(Require.Confidence(confidence));
        return new RichnessEstimate(model, new Estimate(model.Species, null, lower, upper), model.LogProbability(sample));
    }

    /// <summary>
    /// The p-value, with its simulation error, of Pearson's statistic on the spectrum, by a bootstrap that refits each sample by
    /// likelihood. Null where the sample fills too few classes to test.
    /// </summary>
    public static Estimate? GoodnessOfFit(Spectrum sample, int runs = 200, long seed = 1)
    {
        static (double Statistic, int Classes) Misfit(Spectrum one) =>
            one.Species < 2 ? (0, 0) : Pearson(one, new RichnessProfile(one, null).Best);
        (double observed, int classes) = Misfit(sample);
        SpeciesModel? model = classes < 4 ? null : new RichnessProfile(sample, null).Best;
        return model is null
            ? null
            : Simulation.PValue(runs, seed, random => Misfit(model.Sample(sample.Individuals, random)).Statistic >= observed);
    }

    // Neighbouring counts are pooled until five species are expected, and so is the tail.
    private static (double Statistic, int Classes) Pearson(Spectrum sample, SpeciesModel model)
    {
        const double Least = 5;
        (double expectedLeft, double seenLeft) = (model.ExpectedNew(sample.Individuals), sample.Species);
        (double expected, double seen, double statistic, int classes) = (0, 0, 0, 1);
        for (int count = 1; count <= sample.Individuals && expectedLeft - expected >= Least; count++)
        {
            (expected, seen) = (expected + model.ExpectedSpectrum(sample.Individuals, count), seen + sample[count]);
            if (expected >= Least && expectedLeft - expected >= Least)
            {
                (statistic, classes) = (statistic + ((seen - expected) * (seen - expected) / expected), classes + 1);
                (expectedLeft, seenLeft, expected, seen) = (expectedLeft - expected, seenLeft - seen, 0, 0);
            }
        }

        return (statistic + ((seenLeft - expectedLeft) * (seenLeft - expectedLeft) / expectedLeft), classes);
    }
}
