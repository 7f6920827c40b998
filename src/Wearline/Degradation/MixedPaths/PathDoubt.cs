namespace Wearline.Degradation;

/// <summary>How far a unit stands from its curve: in level, in rate and in the log of its pace.</summary>
internal readonly record struct Departure(double Level, double Rate, double Pace)
{
    public Departure After(double advance) => this with { Level = Level + (advance * Rate) };

    /// <param name="lean">The change of the curve's wear for each unit of log pace.</param>
    public double Wear(double lean) => Level + (lean * Pace);

    public Departure Plus(double times, Departure other) =>
        new(Level + (times * other.Level), Rate + (times * other.Rate), Pace + (times * other.Pace));
}

/// <summary>
/// The covariance of a <see cref="Departure"/>, and its Kalman recursion. A fit and a forecast walk a unit with the same one.
/// </summary>
internal struct PathDoubt
{
    public double LevelLevel;
    public double LevelRate;
    public double LevelPace;
    public double RateRate;
    public double RatePace;
    public double PacePace;

    /// <summary>Of a unit at age 0 that has not been read.</summary>
    public static PathDoubt OfNew(PathScatter scatter) => new()
    {
        LevelLevel = scatter.Start * scatter.Start,
        LevelRate = scatter.Correlation * scatter.Start * scatter.Rate,
        RateRate = scatter.Rate * scatter.Rate,
        PacePace = scatter.Pace * scatter.Pace,
    };

    /// <summary>Lets the clock advance by h.</summary>
    public void Advance(double h, PathScatter scatter)
    {
        double jumps = scatter.Volatility * scatter.Volatility * h;
        double drift = scatter.RateDrift * scatter.RateDrift * h;
        LevelLevel += (h * ((2 * LevelRate) + (h * RateRate))) + jumps + (drift * h * h / 3);
        LevelRate += (h * RateRate) + (drift * h / 2);
        LevelPace += h * RatePace;
        RateRate += drift;
    }

    /// <summary>The covariance of the departure with the wear.</summary>
    public readonly Departure WithWear(double lean) =>
        new(LevelLevel + (lean * LevelPace), LevelRate + (lean * RatePace), LevelPace + (lean * PacePace));

    public readonly double WearVariance(double lean) => Math.Max(WithWear(lean).Wear(lean), 0);

    /// <summary>Takes in a reading. Gives the variance that it had, and how far each unit of surprise in it moves the departure.</summary>
    public (double Variance, Departure Gain) Observe(double lean, double errorVariance)
    {
        Departure shared = WithWear(lean);
        double variance = Math.Max(shared.Wear(lean), 0) + errorVariance;
        if (variance == 0)
        {
            return default;
        }

        double precision = 1 / variance;
        var gain = new Departure(shared.Level * precision, shared.Rate * precision, shared.Pace * precision);
        LevelLevel -= gain.Level * shared.Level;
        LevelRate -= gain.Level * shared.Rate;
        LevelPace -= gain.Level * shared.Pace;
        RateRate -= gain.Rate * shared.Rate;
        RatePace -= gain.Rate * shared.Pace;
        PacePace -= gain.Pace * shared.Pace;
        return (variance, gain);
    }

    /// <summary>A normal draw of mean 0 with this covariance, by its Cholesky factor.</summary>
    public readonly Departure Draw(Random random)
    {
        static double Root(double variance) => Math.Sqrt(Math.Max(variance, 0));
        static double Over(double covariance, double sd) => sd > 0 ? covariance / sd : 0;
        (double first, double second, double third) = (random.NextNormal(), random.NextNormal(), random.NextNormal());
        double pace = Root(PacePace);
        double rateOnPace = Over(RatePace, pace);
        double levelOnPace = Over(LevelPace, pace);
        double rate = Root(RateRate - (rateOnPace * rateOnPace));
        double levelOnRate = Over(LevelRate - (levelOnPace * rateOnPace), rate);
        double level = Root(LevelLevel - (levelOnPace * levelOnPace) - (levelOnRate * levelOnRate));
        return new Departure(
            (levelOnPace * first) + (levelOnRate * second) + (level * third), (rateOnPace * first) + (rate * second), pace * first);
    }
}
