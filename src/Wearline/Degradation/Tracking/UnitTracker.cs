namespace Wearline.Degradation;

/// <summary>Walks once through one unit's readings. The likelihood, the residuals and the outlook all come from that walk.</summary>
internal abstract class UnitTracker
{
    private readonly Clock clock;

    private protected UnitTracker(ClockProcess process, UnitReadings unit, bool underOwnConditions)
    {
        Process = process;
        Unit = unit;
        (clock, Prior) = process.Pace(underOwnConditions ? unit : null);
    }

    private protected ClockProcess Process { get; }

    private protected UnitReadings Unit { get; }

    /// <summary>The unit's law before any of its readings.</summary>
    private protected UnitLaw Prior { get; }

    /// <summary>Whether the first reading is the known level of a new unit, and so free of gauge error and rounding.</summary>
    private protected bool StartsExactly => Unit.Times[0] == 0 && Unit.Values[0] == Process.Start && !Unit.IsBelowLimit(0);

    private protected abstract UnitState State { get; }

    public static UnitTracker Start(ClockProcess process, UnitReadings unit, bool underOwnConditions)
    {
        if (unit.IsBelowLimit(0))
        {
            throw new InputException(
                $"{unit.Place(0)}: the unit's first reading is below the detection limit, so its start is unknown. Give "
                + $"{OptionId.StartLevel}.");
        }

        bool hidesFalls = unit.Columns.BelowLimit is not null && !(process.Law.Rises && process.Direction == Direction.Up);
        return process.HasGaugeError || hidesFalls
            ? new FilteredTracker(process, unit, underOwnConditions)
            : new ExactTracker(process, unit, underOwnConditions);
    }

    public double LogLikelihood()
    {
        double sum = 0;
        for (int i = 1; i < Unit.Count; i++)
        {
            double advance = Advance(i);
            if (!double.IsFinite(advance))
            {
                return double.NegativeInfinity;
            }

            sum += Absorb(i, advance, score: true);
        }

        return sum;
    }

    public double[] Residuals()
    {
        double[] scores = new double[Unit.Count - 1];
        for (int i = 1; i < Unit.Count; i++)
        {
            double advance = Advance(i);
            scores[i - 1] = Unit.IsBelowLimit(i) ? double.NaN : Residual(i, advance);
            Absorb(i, advance, score: false);
        }

        return scores;
    }

    public UnitOutlook Outlook()
    {
        for (int i = 1; i < Unit.Count; i++)
        {
            Absorb(i, Math.Min(Advance(i), 1e100), score: false);
        }

        return new ClockOutlook(Process, clock, Unit.Times[^1], State);
    }

    /// <summary>The normal score of a step that is seen through normal noise.</summary>
    private protected static double Score(StepLaw step, double seen, double noiseVariance)
    {
        if (noiseVariance == 0)
        {
            return Gaussian.Score(step.TailsAt(seen));
        }

        double plain = (seen - step.Mean) / Math.Sqrt(step.Variance + noiseVariance);
        if (!step.Rises || noiseVariance > step.Variance)
        {
            return plain;
        }

        GaussRule rule = GaussRule.Hermite(9);
        Tails[] tails = Array.ConvertAll(rule.Nodes, z => step.TailsAt(seen + (z * Math.Sqrt(noiseVariance))));
        double Mixed(Func<Tails, double> tail) => Math.Log(tails.Zip(rule.Weights, (one, weight) => weight * tail(one)).Sum());
        return seen < 0
            ? Math.Min(plain, seen / Math.Sqrt(noiseVariance))
            : Gaussian.Score(Tails.FromSmaller(Mixed(t => t.Lower), Mixed(t => t.Upper)));
    }

    /// <summary>
    /// Takes in a reading, and with <paramref name="score"/> gives its log density, or log chance, given the earlier ones.
    /// </summary>
    private protected abstract double Absorb(int index, double advance, bool score);

    /// <summary>The normal score of a measured reading that has not been taken in yet.</summary>
    private protected abstract double Residual(int index, double advance);

    private protected double WearAt(int index) => Process.Levels.WearAt(Unit.Values[index]);

    /// <summary>One step of the gauge at a reading, on the scale of wear.</summary>
    private protected double GaugeStep(int index) => Process.Gauge.StepAt(Process.Levels, Unit.Values[index]);

    private protected double LogJacobian(int index) =>
        Process.Levels.IsTransformed ? Math.Log(Process.Levels.Slope(Unit.Values[index])) : 0;

    private double Advance(int index) => clock.Increment(Unit.Times[index - 1], Unit.Times[index] - Unit.Times[index - 1]);
}
