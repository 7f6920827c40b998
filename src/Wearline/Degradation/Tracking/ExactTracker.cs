namespace Wearline.Degradation;

/// <summary>Follows readings that have no gauge error, though they may be rounded or below a detection limit.</summary>
internal sealed class ExactTracker : UnitTracker
{
    private readonly double firstWear;

    // Up to the last measured reading.
    private double wear;
    private double clock;
    private int measured;

    // Since then, for a run of readings below the limit.
    private double hiddenClock;
    private double hiddenRoom;

    public ExactTracker(ClockProcess process, UnitReadings unit, bool underOwnConditions)
        : base(process, unit, underOwnConditions) => wear = firstWear = WearAt(0);

    private protected override UnitState State
    {
        get
        {
            if (hiddenClock > 0 && hiddenRoom > 0)
            {
                UnitLaw law = Law;
                double span = hiddenClock;
                return new HiddenState(wear, hiddenRoom, law.Step(span), growth => law.After(span, growth));
            }

            double width = measured == 0 && StartsExactly ? 0 : GaugeStep(measured);
            return width > 0
                ? new UniformState(wear, width, Prior.After(clock, wear - firstWear, width * width / 12))
                : new ExactState(wear, Law);
        }
    }

    private UnitLaw Law => Prior.After(clock, wear - firstWear);

    private protected override double Absorb(int index, double advance, bool score)
    {
        double next = WearAt(index);
        if (Unit.IsBelowLimit(index))
        {
            // Only the last of a run counts, since wear never falls. A measurement after it is scored together with it.
            (hiddenClock, hiddenRoom) = (hiddenClock + advance, next - wear);
            return score && index == Unit.Count - 1 ? Law.Step(hiddenClock).TailsAt(hiddenRoom).LogLower : 0;
        }

        double term = score ? LogChance(index, advance, next - wear) : 0;
        (wear, clock, measured, hiddenClock) = (next, clock + hiddenClock + advance, index, 0);
        return term;
    }

    private protected override double Residual(int index, double advance) => hiddenClock > 0 || advance == 0
        ? double.NaN
        : Score(Law.Step(advance), WearAt(index) - wear, GaugeStep(index) * GaugeStep(index) / 6);

    private double LogChance(int index, double advance, double growth)
    {
        if (!(advance > 0))
        {
            return double.NegativeInfinity;
        }

        UnitLaw law = Law;
        StepLaw step = law.Step(hiddenClock + advance);
        double bridge = hiddenClock > 0 && hiddenRoom < growth ? law.LogBridgeBelow(hiddenClock, advance, hiddenRoom, growth) : 0;
        return bridge + (!Process.Gauge.Rounds
            ? step.LogDensity(growth) + LogJacobian(index)
            : LogRoundedChance(step, law == Prior ? 0 : clock, growth, GaugeStep(index)));
    }

    private double LogRoundedChance(StepLaw step, double history, double growth, double width)
    {
        double seen = Process.Levels.IsTransformed ? growth : Math.Round(growth / width) * width;
        bool fromOrigin = measured == 0 && StartsExactly;
        double Chance() => fromOrigin ? RoundedStep.LogChanceFromOrigin(step, seen, width) : RoundedStep.LogChance(step, seen, width);
        return Process.RoundedChances.Get(new(step.Mean, step.Variance, history, seen, width, fromOrigin), Chance);
    }
}
