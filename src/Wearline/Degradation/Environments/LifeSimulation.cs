namespace Wearline.Degradation;

/// <summary>The life of a unit in an environment that has no exact law. Path k always has stream k, so results repeat.</summary>
/// <param name="process">The model.</param>
/// <param name="presence">What is known of the environment now.</param>
/// <param name="now">The unit's age and exposure.</param>
/// <param name="drawDistance">The wear that is left until the threshold.</param>
internal sealed class LifeSimulation(ModulatedGammaProcess process, Presence presence, Moment now, Func<Random, double> drawDistance)
{
    private const int PilotPaths = 256;
    private const int GridTimes = 80;
    private const int MaxPieces = 5_000_000;

    /// <summary>The passage is located to this fraction of the time up to it.</summary>
    private const double Resolution = 1e-6;

    private int PathsInGroup => (process.Paths + SimulatedLifetime.Groups - 1) / SimulatedLifetime.Groups;

    public Lifetime Run()
    {
        RandomEnvironment environment = process.Environment;
        if (environment.LongRunMeans(presence.Chances ?? environment.Initial, process.NetRates).Min() <= 0)
        {
            throw new NotEstimableException(
                "In this environment wear can stop growing for good, so a unit may never fail, and simulation cannot tell how often. "
                + (process.Recovers
                    ? "Recovery must be slower than wear in the long run."
                    : "Use a linear trend and phase-type sojourns."));
        }

        return process.Recovers ? FromLives() : FromShapes();
    }

    /// <summary>Given the environment's path the cdf is Q(shape, x), so only that path is drawn, and the cdf is averaged.</summary>
    private SimulatedLifetime FromShapes()
    {
        double[] pilot =
            [.. Enumerable.Range(0, PilotPaths).Select(k => DrawLife(new RandomStream(seed: 2, k))).Where(life => life > 0).Order()];
        (double least, double middle, double most) = (pilot[0], pilot[pilot.Length / 2], pilot[^1]);
        double[] times = Grid.Logarithmic(least * Math.Pow(least / middle, 0.8), most * Math.Pow(most / middle, 0.8), GridTimes);
        double[][] sums = Chunks.Map(SimulatedLifetime.Groups, group => SumOfCdfs(group, times));
        return new SimulatedLifetime(without =>
            times.Select((time, i) => (time, sums.Where((_, group) => group != without).Average(sum => sum[i]) / PathsInGroup)));
    }

    private double[] SumOfCdfs(int group, double[] times)
    {
        (double[] sum, double[] shapes, double[] points) = (new double[times.Length], new double[times.Length], new double[times.Length]);
        for (int path = group * PathsInGroup; path < (group + 1) * PathsInGroup; path++)
        {
            var random = new RandomStream(seed: 1, path);
            Array.Fill(points, Math.Max(drawDistance(random) / process.Scale, 1e-300));
            process.Gains(process.Environment.Spells(presence, now.Age, random), now, times, shapes, []);
            for (int i = 1; i < shapes.Length; i++)
            {
                shapes[i] = Math.Min(shapes[i] + shapes[i - 1], 1e100);
            }

            IncompleteGamma.Q(shapes, points, shapes);
            Spans.AddScaled(sum, 1, shapes);
        }

        return sum;
    }

    private double DrawLife(Random random)
    {
        double shape = new GammaPassage(1, Math.Max(drawDistance(random) / process.Scale, 1e-300)).Sample(random);
        (Moment at, double life) = (now, 0);
        foreach ((int state, double length) in process.Environment.Spells(presence, now.Age, random))
        {
            if (process.Pacing.Span(at, state, shape) is var span && span <= length)
            {
                return life + span;
            }

            shape = Math.Max(0, shape - process.Pacing.Gain(at, state, length));
            (at, life) = (process.Pacing.After(at, state, length), life + length);
        }

        return double.PositiveInfinity;
    }

    /// <summary>With recovery the whole path matters. The law goes through order statistics that are evenly spread in log odds.</summary>
    private SimulatedLifetime FromLives()
    {
        double[][] lives = Chunks.Map(SimulatedLifetime.Groups, group =>
            Enumerable.Range(group * PathsInGroup, PathsInGroup).Select(path => DrawPassage(new RandomStream(seed: 1, path))).ToArray());
        double reach = Math.Log(PathsInGroup * SimulatedLifetime.Groups / 10.0);
        double[] shares = [.. Grid.Linear(-reach, reach, 31).Select(logOdds => 1 / (1 + Math.Exp(-logOdds)))];
        return new SimulatedLifetime(without =>
        {
            double[] sorted = [.. lives.Where((_, group) => group != without).SelectMany(group => group).Order()];
            return shares.Select(share => (int)(share * sorted.Length)).Select(rank => (sorted[rank], (rank + 1.0) / (sorted.Length + 1)));
        });
    }

    private double DrawPassage(Random random)
    {
        double room = drawDistance(random);
        double time = 0;
        int pieces = 0;
        foreach ((int state, double length) in process.Environment.Spells(presence, now.Age, random))
        {
            Regime regime = process.Environment.Regimes[state];
            double stride = (room + process.Scale) / (regime.ShapeRate * process.Scale);
            for (double left = length; left > 0 && pieces++ < MaxPieces; left -= stride)
            {
                double span = Math.Min(left, stride);
                double up = ModulatedGammaProcess.Draw(regime.ShapeRate * span, process.Scale, random);
                double down = ModulatedGammaProcess.Draw(regime.RecoveryRate * span, process.RecoveryScale, random);
                if (FirstPassage(new Piece(time, span, room, up, down), regime, random) is double passage)
                {
                    return passage;
                }

                (time, room) = (time + span, room - up + down);
            }
        }

        throw new ConvergenceException("The simulation of wear that so nearly recovers", MaxPieces);
    }

    // Wear cannot pass the threshold within a piece whose whole rise falls short of it. Any other piece is halved by gamma bridges,
    // so no crossing is missed, as it would be on a grid (Avramidis and L'Ecuyer, 2006).
    private static double? FirstPassage(Piece piece, Regime regime, Random random)
    {
        (double start, double span, double room, double up, double down) = piece;
        if (up < room || up == 0)
        {
            return null;
        }

        if (span <= Resolution * start || span * regime.ShapeRate < 1e-30)
        {
            return up - down >= room ? start + (span / 2) : null;
        }

        double FirstHalf(double total, double rate) => total > 0 ? total * random.NextBeta(rate * span / 2, rate * span / 2) : 0;
        (double rise, double fall) = (FirstHalf(up, regime.ShapeRate), FirstHalf(down, regime.RecoveryRate));
        return FirstPassage(new Piece(start, span / 2, room, rise, fall), regime, random)
            ?? FirstPassage(new Piece(start + (span / 2), span / 2, room - rise + fall, up - rise, down - fall), regime, random);
    }

    /// <summary>A stretch in one state, with the wear left at its start, and the wear and the recovery within it.</summary>
    private readonly record struct Piece(double Start, double Span, double Room, double Up, double Down);
}
