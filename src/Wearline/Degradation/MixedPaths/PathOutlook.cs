namespace Wearline.Degradation;

/// <summary>The outlook of a unit of a <see cref="MixedPathProcess"/>: a few normal states, each about its own pace.</summary>
internal sealed class PathOutlook(PathTracker unit, (double Weight, PathState State)[] parts) : UnitOutlook
{
    public override double Level
    {
        get
        {
            PathState middle = parts[parts.Length / 2].State;
            CurvePoint now = unit.At(unit.Age, middle.LogPace);
            return LevelAt(now.Wear + middle.Mean.Wear(now.Lean));
        }
    }

    private MixedPathProcess Process => unit.Process;

    public override Lifetime TimeToReach(double threshold)
    {
        double limit = Process.Warped(threshold - unit.StartShift);
        return MixtureLifetime.Of(parts.Select(part => (part.Weight, PathPassage.Of(unit, part.State, limit))));
    }

    // The age of the reading is not given, so the error is that at the clock's reading for a fleet with this much wear.
    public override double Read(double level, Random random)
    {
        double wear = Process.Warped(level - unit.StartShift);
        double scale = Process.Clock.Scale;
        double gained = Process.Curve.At(scale).Value - Process.Curve.At(0).Value;
        double clock = gained > 0 ? scale * Math.Clamp((wear - Process.Curve.At(0).Value) / gained, 0, 10) : scale;
        return Rounded(LevelAt(wear + (Math.Sqrt(Process.Errors.Error(clock, double.MinValue).Variance) * random.NextNormal())));
    }

    public override void SamplePath(ReadOnlySpan<double> spans, Span<double> levels, bool asRead, Random random)
    {
        PathState state = Pick(random);
        PathScatter scatter = Process.Scatter;
        double size = UnitScale.Of(scatter, state.Count, state.Surprise).Draw(random);
        Departure own = state.Mean.Plus(size, state.Doubt.Draw(random));
        double clock = unit.At(unit.Age, state.LogPace).Clock;
        for (int i = 0; i < spans.Length; i++)
        {
            CurvePoint point = unit.At(unit.Age + spans[i], state.LogPace);
            double h = Math.Max(point.Clock - clock, 0);
            clock = point.Clock;

            // Over h the rate moves by one normal step, and the level by half of that times h, and by a part of its own.
            double rateStep = size * scatter.RateDrift * Math.Sqrt(h) * random.NextNormal();
            double ownVariance = h * ((scatter.Volatility * scatter.Volatility) + (scatter.RateDrift * scatter.RateDrift * h * h / 12));
            double levelStep = (h * rateStep / 2) + (size * Math.Sqrt(ownVariance) * random.NextNormal());
            own = own.After(h).Plus(1, new Departure(levelStep, rateStep, 0));

            double wear = point.Wear + own.Wear(point.Lean);
            if (asRead)
            {
                (double bias, double variance) = unit.Error(unit.Age + spans[i], clock);
                levels[i] = Rounded(LevelAt(wear + bias + (size * Math.Sqrt(variance) * random.NextNormal())));
            }
            else
            {
                levels[i] = LevelAt(wear);
            }
        }
    }

    private double LevelAt(double wear) => Process.LevelAt(wear) + unit.StartShift;

    private double Rounded(double level) => Process.Errors.Resolution is var step and > 0 ? Math.Round(level / step) / (1 / step) : level;

    private PathState Pick(Random random)
    {
        double left = random.NextDouble();
        foreach ((double weight, PathState state) in parts)
        {
            left -= weight;
            if (left < 0)
            {
                return state;
            }
        }

        return parts[^1].State;
    }
}
