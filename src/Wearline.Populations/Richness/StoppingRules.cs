namespace Wearline.Populations;

/// <summary>How long to go on sampling.</summary>
public static class StoppingRules
{
    /// <summary>
    /// The further draws after which the chance of a new species is expected to be at most <paramref name="chance"/>.
    /// Infinite if that takes more than 1e15.
    /// </summary>
    public static double DrawsUntilNoveltyIsRare(this SpeciesModel model, double chance, int draws = 0, int seen = 0)
    {
        double goal = Math.Log(Require.OpenProbability(chance, "The chance of a new species") / model.NoveltyProbability(draws, seen));
        double start = 1 + (draws * model.Pull);
        bool Enough(double further) =>
            Rising.LogProduct(start - model.Share, model.Pull, further)
                - Rising.LogProduct(start + model.Pull, model.Pull, further) <= goal;

        // The two logs are each about as large as the count, so past 1e9 their difference is taken from its power law.
        const double Far = 1e9;
        if (!Enough(Far))
        {
            double power = 1 + (model.Share * model.Lambda);
            double beyond = start * model.Lambda * Math.Exp(-goal / power);
            return beyond < 1e15 ? Math.Max(Far, Math.Round(beyond)) : double.PositiveInfinity;
        }

        (long low, long high) = (-1, 0);
        for (; !Enough(high); high = (2 * high) + 1)
        {
            low = high;
        }

        return Roots.FirstHolding(further => Enough(further), low, high);
    }

    /// <summary>The draws, from the start, that show every species with a given chance; null if there are too many to count.</summary>
    public static int? DrawsToSeeAll(this SpeciesModel model, double chance)
    {
        Require.OpenProbability(chance, "The chance of seeing all");
        if (model.Species * model.Species > SpeciesModel.MostSteps)
        {
            return null;
        }

        double[] chances = new double[1 + Whole(model)];
        chances[0] = 1;
        for (int draws = 0; draws * model.Species < SpeciesModel.MostSteps / 3; draws++)
        {
            model.Advance(chances, draws);
            if (chances[^1] >= chance)
            {
                return draws + 1;
            }
        }

        return null;
    }

    /// <summary>The mean number of draws that show every species; infinite for theta at most 1.</summary>
    public static double MeanDrawsToSeeAll(this SpeciesModel model) => Limiting(model) ?? (model.Pull == 0
        ? model.Species * (Math.Log(model.Species + 1) - GammaFunctions.LogMinusDigamma(model.Species + 1) + GammaFunctions.EulerGamma)
        : (model.Lambda - 1) * Elementary.Expm1(-Enumerable.Range(1, Whole(model)).Sum(j => Elementary.Log1p(-1 / (model.Theta * j)))));

    /// <summary>The mean number of draws until the rarest species shows; infinite for theta at most 1.</summary>
    public static double MeanDrawsToSeeRarest(this SpeciesModel model)
    {
        (double n, double theta) = (model.Species, model.Theta);
        if ((Limiting(model) ?? (model.Pull == 0 ? n : null)) is double known)
        {
            return known;
        }

        // The mean of 1/min of n gamma weights, with the two ends of the integral in closed form.
        (double low, double high) = (1e-12 / n, theta + (10 * Math.Sqrt(theta)) + 50);
        double Integrand(double u) => -Elementary.Expm1(n * IncompleteGamma.Logs(theta, Math.Exp(u)).LogUpper) * Math.Exp(-u);
        IEnumerable<double> cuts = Grid.Linear(-8, 2, 6).Select(z => Math.Log(theta) + (z / Math.Sqrt(theta)));
        double near = n * Math.Exp(((theta - 1) * Math.Log(low)) - GammaFunctions.LogGammaOnePlus(theta)) / (theta - 1);
        return (model.Lambda - 1) * (near + Quadrature.Integrate(Integrand, Math.Log(low), Math.Log(high), cuts) + (1 / high));
    }

    /// <summary>The chance that the rarest species is still unseen after so many draws, by simulation, with its standard error.</summary>
    public static Estimate RarestUnseenProbability(this SpeciesModel model, int draws, int runs = 20_000, long seed = 1)
    {
        WeightLaw law = model.Pull == 0 ? WeightLaw.Constant() : WeightLaw.Gamma(model.Theta);
        WeightLaw[] laws = [.. Enumerable.Repeat(law, Whole(model))];
        return Simulation.Mean(runs, seed, random => Math.Pow(1 - WeightLaw.DrawShares(laws, random).Min(), draws));
    }

    private static double? Limiting(SpeciesModel model) => model.Species == 1 ? 1 : model.Theta <= 1 ? double.PositiveInfinity : null;

    private static int Whole(SpeciesModel model) => (int)Require.That(
        model.Species == Math.Floor(model.Species) && model.Species <= 1e8, model.Species,
        "The number of species", "a whole number up to 1e8");
}
