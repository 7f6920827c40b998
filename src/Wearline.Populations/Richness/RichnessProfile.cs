namespace Wearline.Populations;

/// <summary>The likelihood of the number of species, at the best evenness for each, or at a known one.</summary>
internal sealed class RichnessProfile
{
    /// <summary>More species than this cannot be told from infinitely many.</summary>
    public const double Most = 1e10;

    private readonly Spectrum sample;
    private readonly double? theta;
    private readonly double top;
    private readonly double limit;

    public RichnessProfile(Spectrum sample, double? theta)
    {
        (this.sample, this.theta) = (sample, theta);
        double seen = sample.Species;
        double near =
            seen * Math.Exp(LineSearch.Scan(u => -Height(seen * Math.Exp(u)), Grid.Linear(0, Math.Log(Most / seen), 40), 1e-7).Point);
        double best = Enumerable.Range(-1, 4).Select(step => Math.Max(seen, Math.Floor(near) + step)).MaxBy(Height);
        limit = Height(double.PositiveInfinity);

        // Far out the profile is flat to rounding, which must not pass for a peak.
        bool peaks = Height(best) > limit + 1e-9 + (1e-13 * sample.Individuals);
        (Best, top) = peaks ? (At(best), Height(best)) : (At(double.PositiveInfinity), limit);
    }

    public SpeciesModel Best { get; }

    /// <summary>The whole numbers of species whose likelihood is within the chi-square cut of the top.</summary>
    public (double Lower, double Upper) Interval(double confidence)
    {
        double floor = top - (Math.Pow(Significance.CriticalValue(confidence), 2) / 2);
        double Edge(double from, double to) => Math.Exp(Roots.Between(u => Height(Math.Exp(u)) - floor, Math.Log(from), Math.Log(to)));
        double peak = Math.Min(Best.Species, 1e6 * Most);
        return (
            Height(sample.Species) >= floor ? sample.Species : Math.Ceiling(Edge(sample.Species, peak)),
            Math.Max(limit, Height(1e6 * Most)) >= floor ? double.PositiveInfinity : Math.Floor(Edge(peak, 1e6 * Most)));
    }

    private double Height(double species) => At(species).LogChanceOfSequence(sample);

    private SpeciesModel At(double species)
    {
        if (theta is double known)
        {
            return double.IsInfinity(species) ? SpeciesModel.Unbounded(species) : new SpeciesModel(Math.Max(species, 1), known);
        }

        // Minus the score in the pull. Where it is positive from the start, the sample is more even than equal shares make it.
        double Fall(double pull) =>
            Rising.Slope(1, pull, sample.Individuals) - sample.Classes.Sum(one => one.Species * Rising.Slope(1 / species, pull, one.Count));
        bool even = sample.Species == sample.Individuals || species * sample.Homozygosity <= 1;
        return SpeciesModel.WithPull(species, even ? 0 : Roots.OfIncreasing(pull => pull * Fall(pull), sample.Homozygosity));
    }
}
