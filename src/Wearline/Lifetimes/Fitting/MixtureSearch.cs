namespace Wearline.Lifetimes;

/// <summary>
/// Fits a mixture of two Weibull laws. Its likelihood has many peaks, and grows without bound where one law shrinks onto a single
/// failure. So the search starts from several splits of the failures, and passes over such spikes.
/// </summary>
internal static class MixtureSearch
{
    /// <summary>A steeper law puts its failures within a few per cent of one age, which is a chance cluster or rounding.</summary>
    private const double SteepestShape = 40;

    /// <summary>Each law has two parameters, and must stand for more failures than that.</summary>
    private const double LeastFailures = 2.5;

    private static readonly double[] Splits = [0.05, 0.15, 0.3, 0.5, 0.75];

    public static (ParameterLaw Law, double LogLikelihood) Fit(
        LifeRecords records, LifeLikelihood likelihood, IReadOnlyDictionary<string, double> known)
    {
        Coordinates Around(WeibullMixture law) => LifetimeModels.Holding(
            law.Spec,
            [
                new("weight", Domain.Probability), new("shape_1"), new("scale_1", Unit: law.First.Scale), new("shape_2"),
                new("scale_2", Unit: law.Second.Scale),
            ],
            known);
        (WeibullMixture Law, double Loss) Climb(WeibullMixture start)
        {
            Coordinates coordinates = Around(start);
            Minimum end = QuasiNewton.Minimize(MaximumLikelihood.Loss(coordinates, likelihood.Of), coordinates.Origin, tolerance: 1e-7);
            var law = (WeibullMixture)LifetimeLaws.Create(coordinates.SpecAt(end.Point));
            bool swaps = known.Count == 0 && law.First.Scale > law.Second.Scale && 1 - law.Weight < 1;
            return (swaps ? new WeibullMixture(1 - law.Weight, law.Second, law.First) : law, end.Value);
        }

        WeibullMixture[] starts = [.. Starts(records)];
        foreach ((WeibullMixture peak, double loss) in Chunks.Map(starts.Length, i => Climb(starts[i])).OrderBy(end => end.Loss))
        {
            Coordinates coordinates = Around(peak);
            if (coordinates.Parameters.Count == 0)
            {
                return (ParameterLaw.Known(coordinates.Template), -loss);
            }

            if (Math.Max(peak.First.Shape, peak.Second.Shape) > SteepestShape || !(FewerFailures(peak, records) >= LeastFailures))
            {
                continue;
            }

            try
            {
                return MaximumLikelihood.Conclude(
                    coordinates, MaximumLikelihood.Loss(coordinates, likelihood.Of), coordinates.Origin, records.FailureCount);
            }
            catch (Exception error) when (error is NotEstimableException or ConvergenceException)
            {
                // This peak is a ridge, and the next may be a true one.
            }
        }

        throw new NotEstimableException(
            "The records do not determine two Weibull populations, each with three failures or more. Fit one law, or hold the shapes at "
            + $"known values with {OptionId.Fix}.");
    }

    /// <summary>The number of failures that stand behind the less well known of the two laws.</summary>
    public static double FewerFailures(WeibullMixture law, LifeRecords records)
    {
        static double Chance(Lifetime life, LifeRecord record) =>
            record.IsExact ? life.Density(record.Lower) : life.Cdf(record.Upper) - life.Cdf(record.Lower);
        double first = records.Records.Where(record => !record.IsRunning && record.Count > 0)
            .Sum(record => record.Count * law.Weight * Chance(law.First, record) / Chance(law, record));
        return Math.Min(first, records.FailureCount - first);
    }

    private static IEnumerable<WeibullMixture> Starts(LifeRecords records)
    {
        (double LogAge, int Count)[] failures = [.. records.Records.Where(record => !record.IsRunning && record.Count > 0)
            .Select(record => (Math.Log((record.Lower + record.Upper) / 2), record.Count)).Order()];
        double running = records.UnitCount - records.FailureCount;
        IEnumerable<int> cuts = Splits.Select(share => Math.Max(3, (int)Math.Round(share * failures.Length))).Distinct();
        foreach (int cut in cuts.Where(cut => cut <= failures.Length - 2))
        {
            double early = failures[..cut].Sum(failure => failure.Count);
            Weibull late = Rough(failures[cut..]);

            // Running units put the later law's scale beyond its failures.
            double stretch = Math.Pow(1 + (running / (records.FailureCount - early)), 1 / late.Shape);
            late = new Weibull(late.Shape, stretch * late.Scale);
            yield return new WeibullMixture(early / records.UnitCount, Rough(failures[..cut]), late);
        }
    }

    // The log of a Weibull life has the standard deviation 1.28/shape, and a mean 0.577/shape below the log of the scale.
    private static Weibull Rough((double LogAge, int Count)[] failures)
    {
        double count = failures.Sum(failure => failure.Count);
        double mean = failures.Sum(failure => failure.Count * failure.LogAge) / count;
        double spread = Math.Sqrt(failures.Sum(failure => failure.Count * Math.Pow(failure.LogAge - mean, 2)) / count);
        double shape = Math.Clamp(1.28 / spread, 0.3, 10);
        return new Weibull(shape, Math.Exp(mean + (0.577 / shape)));
    }
}
