using System.Collections.Concurrent;
using System.Numerics;

namespace Wearline.Lifetimes;

/// <summary>
/// A law from a costly Laplace transform, to an absolute error of 1e-6. One Fourier series serves each band of times. It is worked out
/// when first needed, and lengthened until a shorter one agrees with it.
/// </summary>
/// <param name="transform">E exp(-rate times the life) at each of some complex rates, which share their real part.</param>
/// <param name="typicalTime">Near the median.</param>
/// <param name="spread">About the standard deviation of the log of the life.</param>
/// <param name="mean">The mean life.</param>
/// <param name="failureProbability">The chance of ever failing.</param>
internal sealed class BandedLifetime(
    Func<Complex[], Complex[]> transform, double typicalTime, double spread, Func<double> mean, double failureProbability = 1)
    : BulkLifetime
{
    private const double Ratio = 3;
    private const double Damping = 18.4;
    private const double Tolerance = 2e-7;
    private const int MostTerms = 5000;
    private const int MostBands = 200;

    /// <summary>A band that reaches a tail this small is the last, since the law is continued from a larger one.</summary>
    private const double LeastTail = 5e-6;

    private readonly ConcurrentDictionary<int, Lazy<Series>> bands = new();
    private readonly Lazy<double> mean = new(mean);

    /// <summary>The bands are centred on this time, and on its multiples by powers of 3.</summary>
    public double Unit { get; init; } = typicalTime;

    public override double FailureProbability => failureProbability;

    public override double Mean => mean.Value;

    protected internal override double TypicalTime { get; } = typicalTime;

    private protected override double BulkCdf(double time) =>
        SeriesAt(time) is Series series ? series.Cdf(time) : time < TypicalTime ? 0 : failureProbability;

    private protected override double BulkDensity(double time) => SeriesAt(time)?.Density(time) ?? 0;

    // Null beyond the last band on that side.
    private Series? SeriesAt(double time)
    {
        for (int index = 0; Math.Abs(index) < MostBands;)
        {
            Series series = bands.GetOrAdd(index, static (key, life) => new(() => life.Build(key)), this).Value;
            bool earlier = time < series.Band.Low && index <= 0;
            if (!earlier && !(time > series.Band.High && index >= 0))
            {
                return series;
            }

            if ((earlier ? series.First : failureProbability - series.Last) < LeastTail)
            {
                return null;
            }

            index += earlier ? -1 : 1;
        }

        throw new ConvergenceException("The search for the tail of this life", MostBands);
    }

    private Series Build(int index)
    {
        double high = Unit * Math.Pow(Ratio, Math.Round(Math.Log(TypicalTime / Unit, Ratio)) + index + 0.5);
        int first = 8 + (Math.Abs(index) > 1 ? 0 : (int)Math.Min(3 / spread, MostTerms / 2));
        for (int resolved = first; resolved <= MostTerms; resolved = (2 * resolved) + 16)
        {
            var band = new FourierBand(high / Ratio, high, resolved, Damping);
            Complex[] values = transform([.. Enumerable.Range(0, band.Count).Select(band.Node)]);
            (Series series, Series shorter) = (new(band, values), new(band with { Resolved = (resolved * 7 / 8) - 5 }, values));
            if (Grid.Linear(band.Low, high, 41).All(time => Math.Abs(series.Cdf(time) - shorter.Cdf(time)) < Tolerance))
            {
                return series;
            }
        }

        throw new ConvergenceException($"The inversion of this life near time {Words.Number(high)}", MostTerms);
    }

    private sealed class Series
    {
        private readonly Complex[] cdfTerms;
        private readonly Complex[] densityTerms;

        public Series(FourierBand band, Complex[] values)
        {
            Band = band;
            densityTerms = [.. Enumerable.Range(0, band.Count).Select(j => (j == 0 ? 1 : 2) * band.Weight(j) * values[j])];
            cdfTerms = [.. densityTerms.Select((term, j) => term / band.Node(j))];
            (First, Last) = (Cdf(band.Low), Cdf(band.High));
        }

        public FourierBand Band { get; }

        public double First { get; }

        public double Last { get; }

        public double Cdf(double time) => Sum(cdfTerms, time);

        public double Density(double time) => Sum(densityTerms, time);

        private double Sum(Complex[] terms, double time)
        {
            (Complex turn, Complex sum) = (Complex.FromPolarCoordinates(1, Math.PI * time / Band.High), 0);
            for (int j = terms.Length - 1; j >= 0; j--)
            {
                sum = (sum * turn) + terms[j];
            }

            return sum.Real * Math.Exp(Damping / 2 * time / Band.High);
        }
    }
}
