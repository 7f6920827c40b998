namespace Wearline.Degradation;

/// <summary>The steps between measured readings, as advances of the clock and amounts of wear.</summary>
internal sealed class Steps
{
    private readonly int[] unitEnds;

    /// <summary>Takes the trend, the stresses and the level's scale from a spec. Stress is put on the clock.</summary>
    public Steps(Readings readings, ModelSpec spec)
    {
        var reader = new SpecReader(spec);
        (ProcessSetup setup, LevelScale levels) = (ProcessSetup.Read(reader), LevelScale.Read(reader));
        (List<double> clocks, List<double> wears, List<int> ends) = (new(readings.Count), new(readings.Count), []);
        foreach (UnitReadings unit in readings.Units)
        {
            Clock clock = setup.Stress is null ? setup.Clock : new ExposedClock(setup.Clock, setup.Stress.Exposure(unit));
            (double time, double wear) = (unit.Times[0], levels.WearAt(unit.Values[0]));
            for (int i = 1; i < unit.Count; i++)
            {
                if (unit.Times[i] > time && !unit.IsBelowLimit(i))
                {
                    double next = levels.WearAt(unit.Values[i]);
                    clocks.Add(clock.Increment(time, unit.Times[i] - time));
                    wears.Add(next - wear);
                    LogJacobian += levels.IsTransformed ? Math.Log(levels.Slope(unit.Values[i])) : 0;
                    (time, wear) = (unit.Times[i], next);
                }
            }

            if (clocks.Count > ends.LastOrDefault())
            {
                ends.Add(clocks.Count);
            }
        }

        (Clocks, Wears, unitEnds) = ([.. clocks], [.. wears], [.. ends]);
        MeanRate = Wears.Sum() / Clocks.Sum();
    }

    public double[] Clocks { get; }

    public double[] Wears { get; }

    public double LogJacobian { get; }

    public double MeanRate { get; }

    /// <summary>The unbiased moment estimate of the variance of the wear in one unit of the clock.</summary>
    public double VarianceRate
    {
        get
        {
            double total = Clocks.Sum();
            return Sum(i => Math.Pow(Wears[i] - (MeanRate * Clocks[i]), 2)) / (total - Sum(i => Clocks[i] * (Clocks[i] / total)));
        }
    }

    /// <summary>Whether all steps wore at one rate, to rounding.</summary>
    public bool AreProportional => Sum(i => Math.Abs(Wears[i] - (MeanRate * Clocks[i]))) <= 1e-9 * Sum(i => Math.Abs(Wears[i]));

    public double Sum(Func<int, double> term)
    {
        double sum = 0;
        for (int i = 0; i < Clocks.Length; i++)
        {
            sum += term(i);
        }

        return sum;
    }

    /// <summary>A rough split of the scatter into its three sources, to start a search from. None is put at 0.</summary>
    public (double VarianceRate, double RateSd, double GaugeSd) Apportion(bool unitsDiffer, bool noisy)
    {
        double[] residuals = new double[Clocks.Length];
        double between = 0;
        double lagged = 0;
        for (int unit = 0, first = 0; unit < unitEnds.Length; first = unitEnds[unit++])
        {
            Range own = first..unitEnds[unit];
            double rate = Wears[own].Sum() / Clocks[own].Sum();
            between += (rate - MeanRate) * (rate - MeanRate) * Clocks[own].Sum();
            for (int i = first; i < unitEnds[unit]; i++)
            {
                residuals[i] = Wears[i] - ((unitsDiffer && unitEnds[unit] - first > 2 ? rate : MeanRate) * Clocks[i]);
                lagged += i > first ? residuals[i] * residuals[i - 1] : 0;
            }
        }

        // Gauge error enters two neighbouring steps with opposite signs.
        double squares = Sum(i => residuals[i] * residuals[i]);
        double gauge = noisy ? Math.Clamp(-lagged, 0.1 * squares, 0.4 * squares) : 0;
        double rateSd = Math.Max(0.8 * Math.Sqrt(between / Clocks.Sum()), 0.05 * Math.Abs(MeanRate));
        return ((squares - (2 * gauge)) / Clocks.Sum(), rateSd, Math.Sqrt(gauge / Clocks.Length));
    }
}
