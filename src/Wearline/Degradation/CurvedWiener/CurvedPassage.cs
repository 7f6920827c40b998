namespace Wearline.Degradation;

/// <summary>Brownian motion around a smooth rising mean, with a distance to climb. Times count from an age.</summary>
internal sealed record Climb(Clock Trend, double Age, double Drift, double Diffusion, double Distance)
{
    /// <summary>Near the median of the passage.</summary>
    public double TypicalTime => Math.Min(Trend.Span(Age, Distance / Drift), 2 * Distance * Distance / Diffusion);

    public double Mean(double from, double span) => Drift * Trend.Increment(Age + from, span);

    public double Rate(double time) => Drift * Trend.Rate(Age + time);

    /// <summary>How many standard deviations the mean is past the distance.</summary>
    public double Score(double time) => (Mean(0, time) - Distance) / Math.Sqrt(Diffusion * time);

    /// <summary>The kernel of the passage's equation, from the mean's rise over a lag and its rate at the end of that.</summary>
    public double Kernel(double lag, double rise, double rate) =>
        (rate - (rise / lag)) * Math.Exp(-rise * rise / (2 * Diffusion * lag)) / Math.Sqrt(2 * Math.PI * Diffusion * lag);

    /// <summary>The density that the passage would have if the mean were straight.</summary>
    public double StraightDensity(double time) =>
        Distance / time * Math.Exp(Gaussian.LogDensity(Score(time))) / Math.Sqrt(Diffusion * time);
}

/// <summary>The first passage of Brownian motion around a smooth mean. The grid is refined until the density adds up to 1.</summary>
internal sealed class CurvedPassage(Climb climb) : BulkLifetime
{
    private const int MostRefinements = 5;

    protected internal override double TypicalTime { get; } = climb.TypicalTime;

    private protected override double EarlyCut => 1e-10;

    private PassageDensity Solution => field ??= Enumerable.Range(0, MostRefinements)
        .Select(level => new PassageDensity(climb, TypicalTime, Math.ScaleB(0.08, -level)))
        .FirstOrDefault(solution => Math.Abs(solution.Total - 1) < 2e-7)
        ?? throw new ConvergenceException("The failure law of the curved trend", MostRefinements);

    private protected override double BulkCdf(double time) => Solution.Cdf(time);

    private protected override double BulkDensity(double time) => Solution.Density(time);
}
