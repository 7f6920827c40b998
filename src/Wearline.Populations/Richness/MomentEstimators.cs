namespace Wearline.Populations;

/// <summary>The estimators of the number of species in Paroissin (2015, section 9.2), solved by bracketing.</summary>
internal static class MomentEstimators
{
    public static SpeciesModel GivenTheta(int draws, int seen, double theta, bool unbiased)
    {
        Require.That(seen >= 1 && seen <= draws, seen, "The number of species seen", $"from 1 to {draws}");
        if (seen == draws && seen > 1 && !unbiased)
        {
            return SpeciesModel.Unbounded(double.PositiveInfinity);
        }

        double Excess(double more) => new SpeciesModel(seen + more, theta).ExpectedNew(draws) - seen;
        return new SpeciesModel(unbiased ? Unbiased(draws, seen, theta) : seen == 1 ? 1 : seen + Roots.OfIncreasing(Excess, seen), theta);
    }

    /// <summary>With theta tied to n by an estimate of the homozygosity. The published fixed-point iteration crawls or diverges.</summary>
    public static SpeciesModel Joint(Spectrum sample, double homozygosity, bool unbiased)
    {
        (int draws, int seen) = (sample.Individuals, sample.Species);
        SpeciesModel At(double n) => SpeciesModel.WithPull(n, Math.Max(0, (homozygosity - (1 / n)) / (1 - homozygosity)));
        double Gap(double u)
        {
            SpeciesModel model = At(seen * Math.Exp(u));
            return unbiased ? 1 - (Unbiased(draws, seen, model.Theta) / model.Species) : model.ExpectedNew(draws) - seen;
        }

        double far = Math.Log(RichnessProfile.Most / seen);
        return At(
            homozygosity == 0 || Gap(far) < 0 ? double.PositiveInfinity : Gap(0) >= 0 ? seen : seen * Math.Exp(Roots.Between(Gap, 0, far)));
    }

    // seen + B(draws, seen - 1)/B(draws, seen), with B the generalised Stirling numbers. They overflow, so their ratios are carried.
    private static double Unbiased(int draws, int seen, double theta)
    {
        Require.That(
            (double)draws * seen <= SpeciesModel.MostSteps,
            draws,
            "For this estimator, the sample's size times its species",
            "at most 3e8");
        double[] ratios = new double[seen + 1];
        for (int j = 1; j < draws; j++)
        {
            double drawn = j / theta;
            for (int q = Math.Min(j + 1, seen); q >= 2; q--)
            {
                double below = ratios[q - 1] + q - 1 + drawn;
                ratios[q] = q == j + 1 ? below : ratios[q] * below / (ratios[q] + q + drawn);
                ratios[q] = ratios[q] < 1e-300 ? 0 : ratios[q];
            }
        }

        return seen + ratios[seen];
    }
}
