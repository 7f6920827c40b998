namespace Wearline.Degradation;

/// <summary>A process whose steps, for a given unit, are independent and stationary on a clock that follows the trend.</summary>
public abstract class ClockProcess : WearProcess, IConditional
{
    private protected ClockProcess(ProcessSetup setup, LevelScale levels)
        : base(levels) => Setup = setup;

    internal ProcessSetup Setup { get; }

    internal ChanceCache RoundedChances => field ??= new ChanceCache();

    /// <summary>The law of a new unit at the reference stress.</summary>
    internal abstract UnitLaw Law { get; }

    /// <summary>Its owner.</summary>
    internal abstract ProcessFamily Family { get; }

    internal override Gauge Gauge => Setup.Gauge;

    internal override bool UnitsDiffer => Law.UnitsDiffer;

    internal override bool CanLetUnitsDiffer => !Setup.Clock.HasEnd;

    internal override IReadOnlyList<Condition> Conditions => Setup.Stress?.Use ?? [];

    /// <summary>The same process for units that work under other stresses.</summary>
    /// <exception cref="InputException">A condition names a stress that the model lacks.</exception>
    public ClockProcess Under(params IReadOnlyList<Condition> conditions) =>
        conditions.Count == 0 ? this : Family.Build(Stress.WithUse(Setup.Stress, conditions).Write(Describe()));

    IReadOnlyList<Condition> IConditional.Use => Conditions;

    object IConditional.Under(IReadOnlyList<Condition> conditions) => Under(conditions);

    /// <summary>The log-likelihood of every reading after each unit's first.</summary>
    internal double LogLikelihood(Readings readings) => readings.MapChunks(units =>
    {
        double sum = 0;
        foreach (UnitReadings unit in units)
        {
            sum += Track(unit, underOwnConditions: true).LogLikelihood();
        }

        return sum;
    }).Sum();

    // Where units differ, the first reading counts too, and must be that of a new unit.
    internal override bool DependsOnLastReadingOnly(UnitReadings unit) =>
        !HasGaugeError && Setup.Stress is null && unit.Columns.BelowLimit is null
        && (!UnitsDiffer || (unit.Times[0] == 0 && unit.Values[0] == Start));

    internal override double[] Residuals(UnitReadings unit) => Track(unit, underOwnConditions: true).Residuals();

    internal override UnitOutlook NewUnit()
    {
        (Clock clock, UnitLaw law) = Pace(null);
        return new ClockOutlook(this, clock, 0, new ExactState(0, law));
    }

    internal override UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true) =>
        Track(unit, underOwnConditions).Outlook();

    /// <summary>The clock and law of a unit under its own stresses or, for null, under the model's.</summary>
    internal (Clock Clock, UnitLaw Law) Pace(UnitReadings? unit) => Setup.Stress?.Apply(Setup.Clock, Law, unit) ?? (Setup.Clock, Law);

    /// <summary>The walk through one unit's readings. A process whose past says more than its total wear supplies its own.</summary>
    internal virtual UnitTracker Track(UnitReadings unit, bool underOwnConditions) => UnitTracker.Start(this, unit, underOwnConditions);

    private protected ModelSpec Complete(ModelSpec own) => Levels.Write(Setup.Write(own));
}
