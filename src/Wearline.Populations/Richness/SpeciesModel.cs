namespace Wearline.Populations;

/// <summary>A population of n species whose shares are symmetric Dirichlet(theta), and the laws of samples from it.</summary>
public sealed class SpeciesModel
{
    /// <summary>Sums and recursions over draws stop at about this many steps.</summary>
    internal const double MostSteps = 3e8;

    /// <param name="species">n, at least 1.</param>
    /// <param name="theta">The larger, the more even the shares; infinite for equal ones.</param>
    public SpeciesModel(double species, double theta)
        : this(
            Require.That(species >= 1 && double.IsFinite(species), species, "The number of species", "1 or more"),
            Require.That(theta > 0, theta, "theta", "above 0"),
            species * theta)
    {
    }

    private SpeciesModel(double species, double theta, double lambda) => (Species, Theta, Lambda) = (species, theta, lambda);

    /// <summary>n; infinite for an unbounded population.</summary>
    public double Species { get; }

    /// <summary>The evenness of the shares; 0 for an unbounded population.</summary>
    public double Theta { get; }

    /// <summary>n times theta, which stays finite as n grows without bound.</summary>
    public double Lambda { get; }

    // After j draws that show q species, the next is new with the chance (1 - q Share)/(1 + j Pull). That covers both infinite cases.
    internal double Share => 1 / Species;

    internal double Pull => 1 / Lambda;

    /// <summary>The limit of ever more species, ever less even (Ewens).</summary>
    public static SpeciesModel Unbounded(double lambda) =>
        new(double.PositiveInfinity, 0, Require.That(lambda > 0, lambda, "lambda", "above 0"));

    /// <summary>The log of the chance of a sample's spectrum.</summary>
    public double LogProbability(Spectrum sample)
    {
        double ways = GammaFunctions.LogGamma(sample.Individuals + 1.0)
            - sample.Classes.Sum(
                one => (one.Species * GammaFunctions.LogGamma(one.Count + 1.0)) + GammaFunctions.LogGamma(one.Species + 1.0));
        return sample.Species >= Species + 1 ? double.NegativeInfinity : ways + LogChanceOfSequence(sample);
    }

    /// <summary>
    /// The chance that the next individual is of a new species, after <paramref name="draws"/> that showed <paramref name="seen"/>.
    /// </summary>
    public double NoveltyProbability(int draws, int seen) => Math.Max(0, 1 - (seen * Share)) / (1 + (draws * Pull));

    /// <summary>The mean number of new species in <paramref name="further"/> draws; with no draws so far, of all those seen.</summary>
    public double ExpectedNew(int further, int draws = 0, int seen = 0)
    {
        Require.That(further >= 0 && further <= MostSteps, further, "The number of further draws", $"from 0 to {MostSteps}");
        double sum = 0;
        for (double j = draws; j < (double)draws + further; j++)
        {
            sum += Share == 0 ? 1 / (1 + (j * Pull)) : Elementary.Log1p(-Share / (1 + (j * Pull)));
        }

        return Share == 0 ? sum : -(Species - seen) * Elementary.Expm1(sum);
    }

    /// <summary>The chance of seeing exactly 0, 1, 2, ... species in <paramref name="draws"/> draws.</summary>
    public IReadOnlyList<double> SpeciesSeen(int draws)
    {
        double[] chances = new double[1 + (int)Math.Min(Species, Require.AtLeast(draws, 0, "The number of draws"))];
        Require.That((double)draws * chances.Length <= 10 * MostSteps, draws, "Draws times species", $"at most {10 * MostSteps}");
        chances[0] = 1;
        for (int j = 0; j < draws; j++)
        {
            Advance(chances, j);
        }

        return chances;
    }

    /// <summary>
    /// The mean number of species that are seen exactly <paramref name="count"/> times in <paramref name="draws"/> draws.
    /// </summary>
    public double ExpectedSpectrum(int draws, int count)
    {
        Require.That(count >= 0 && count <= draws, count, "The count", $"from 0 to {draws}");
        double others = Rising.LogProduct(1 - Share, Pull, draws - count) - Rising.LogProduct(1, Pull, draws);
        return count == 0
            ? Species * Math.Exp(others)
            : Math.Exp(others + Rising.LogProduct(Share + Pull, Pull, count - 1)
                - GammaFunctions.LogBeta(count, draws - count + 1.0)) / count;
    }

    /// <summary>A random sample, by Polya's urn.</summary>
    public Spectrum Sample(int draws, Random random)
    {
        int[] speciesOf = new int[Require.AtLeast(draws, 1, "The number of draws")];
        List<int> counts = [];
        for (int j = 0; j < draws; j++)
        {
            bool repeats = random.NextDouble() * (1 + (j * Pull)) > 1;
            speciesOf[j] = repeats ? speciesOf[random.Next(j)] : (int)Math.Min(random.NextDouble() * Species, counts.Count);
            if (speciesOf[j] == counts.Count)
            {
                counts.Add(0);
            }
            counts[speciesOf[j]]++;
        }

        return Spectrum.FromCounts(counts);
    }

    internal static SpeciesModel WithPull(double species, double pull) =>
        double.IsInfinity(species) ? Unbounded(1 / pull) : new SpeciesModel(species, 1 / (species * pull));

    internal double LogChanceOfSequence(Spectrum sample) =>
        Rising.LogProduct(1 - ((sample.Species - 1) * Share), Share, sample.Species) - Rising.LogProduct(1, Pull, sample.Individuals)
        + sample.Classes.Sum(one => one.Species * Rising.LogProduct(Share + Pull, Pull, one.Count - 1));

    /// <summary>The law of the number of species seen, one draw on. The published alternating sum cancels to nonsense in doubles.</summary>
    internal void Advance(double[] chances, int draws)
    {
        (double share, double drawn) = (Share, draws * Pull);
        double scale = 1 / (1 + drawn);
        for (int q = Math.Min(draws + 1, chances.Length - 1); q >= 0; q--)
        {
            double chance = ((chances[q] * ((q * share) + drawn)) + (q > 0 ? chances[q - 1] * (1 - ((q - 1) * share)) : 0)) * scale;
            chances[q] = chance < 1e-305 ? 0 : chance;
        }
    }
}
