namespace Wearline.Populations;

/// <summary>A sample by how many species (or failure modes) were seen once, twice and so on.</summary>
public sealed class Spectrum
{
    private const int MostIndividuals = 100_000_000;

    /// <summary>From the number of species seen each number of times.</summary>
    public Spectrum(IReadOnlyDictionary<int, int> speciesByCount)
    {
        foreach ((int count, int species) in speciesByCount)
        {
            Require.AtLeast(Math.Min(count, species), 0, "Each count");
        }

        Classes = [.. speciesByCount.Where(pair => pair.Key > 0 && pair.Value > 0).Select(pair => (pair.Key, pair.Value)).Order()];
        double individuals = Classes.Sum(one => (double)one.Count * one.Species);
        Individuals =
            (int)Require.That(individuals is >= 1 and <= MostIndividuals, individuals, "The sample's size", $"from 1 to {MostIndividuals}");
        Species = Classes.Sum(one => one.Species);
    }

    /// <summary>The size of the sample.</summary>
    public int Individuals { get; }

    /// <summary>The number of species seen.</summary>
    public int Species { get; }

    /// <summary>The chance that two of the individuals are of one species.</summary>
    public double Homozygosity => Classes.Sum(one => one.Species * (double)one.Count * (one.Count - 1)) / Individuals / (Individuals - 1);

    /// <summary>Simpson's index, with each species weighted for its chance of being seen. It is too high by about 1/Individuals.</summary>
    public double Simpson => Corrected(share => share * share);

    /// <summary>Shannon's index in nats, weighted likewise.</summary>
    public double Shannon => Corrected(share => -share * Math.Log(share));

    /// <summary>Good and Turing's chance that the next individual is new, which needs no model, with Esty's standard error.</summary>
    public Estimate GoodTuring(double confidence = 0.95)
    {
        double chance = (double)this[1] / Individuals;
        double error = Math.Sqrt((this[1] * (1 - chance)) + (2.0 * this[2])) / Individuals;
        double reach = error * Significance.CriticalValue(Require.Confidence(confidence));

        // With no singleton, or nothing else, that error is 0; the binomial bound for no event in so many trials stands in.
        double least = -Math.Log((1 - confidence) / 2) / Individuals;
        return new Estimate(chance, error, Math.Max(0, chance - Math.Max(reach, least)), Math.Min(1, chance + Math.Max(reach, least)));
    }

    internal (int Count, int Species)[] Classes { get; }

    /// <summary>The number of species seen exactly <paramref name="count"/> times.</summary>
    public int this[int count] => Array.Find(Classes, one => one.Count == count).Species;

    /// <summary>From the number of individuals of each species.</summary>
    public static Spectrum FromCounts(IEnumerable<int> counts) => new(counts.CountBy(count => count).ToDictionary());

    /// <summary>From the species of each individual.</summary>
    public static Spectrum FromLabels(IEnumerable<string> labels) => FromCounts(labels.CountBy(label => label).Select(pair => pair.Value));

    /// <summary>The mean number of species in a random part of the sample.</summary>
    public double Rarefied(int individuals)
    {
        double LogWays(int among) => GammaFunctions.LogGamma(among + 1) - GammaFunctions.LogGamma(among - individuals + 1);
        Require.That(individuals >= 0 && individuals <= Individuals, individuals, "The part", $"from 0 to {Individuals}");
        double ChanceSeen(int others) => others < individuals ? 1 : 1 - Math.Exp(LogWays(others) - LogWays(Individuals));
        return Classes.Sum(one => one.Species * ChanceSeen(Individuals - one.Count));
    }

    // Each species' term, over its chance of being in the sample.
    private double Corrected(Func<double, double> term) => Classes.Sum(one =>
    {
        double share = (double)one.Count / Individuals;
        return one.Species * term(share) / -Elementary.Expm1(Individuals * Elementary.Log1p(-share));
    });
}
