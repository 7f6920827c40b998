namespace Wearline.Degradation;

/// <summary>A model of how a unit's level moves with age. Levels and thresholds are always in the readings' own values.</summary>
public abstract class WearProcess : IDescribed
{
    /// <summary>The most readings that one simulation may make.</summary>
    internal const int MaxSimulatedReadings = 100_000_000;

    private protected WearProcess(LevelScale levels) => Levels = levels;

    /// <summary>The level of a new unit.</summary>
    public double Start
    {
        get => Levels.Start;
        init => Levels = Levels with { Start = Require.Finite(value, "start") };
    }

    /// <summary>Which way the level moves.</summary>
    public Direction Direction
    {
        get => Levels.Direction;
        init => Levels = Levels with { Direction = value };
    }

    ModelSpec IDescribed.Spec => Describe();

    internal LevelScale Levels { get; private init; }

    /// <summary>
    /// Whether a reading is only an estimate of the true level, so that one past the threshold is not yet a sure failure.
    /// </summary>
    internal bool HasGaugeError => Gauge.HasError;

    internal virtual Gauge Gauge => Gauge.Exact;

    /// <summary>Whether each unit has a rate of its own.</summary>
    internal virtual bool UnitsDiffer => false;

    /// <summary>Whether this model could be fitted again with a rate for each unit.</summary>
    internal virtual bool CanLetUnitsDiffer => false;

    /// <summary>The columns that group units under this model, outermost first.</summary>
    internal virtual IReadOnlyList<string> GroupColumns => [];

    /// <summary>The stresses under which a new unit is taken to work.</summary>
    internal virtual IReadOnlyList<Condition> Conditions => [];

    /// <summary>The life of a new unit: the time until its level first reaches <paramref name="threshold"/>.</summary>
    public Lifetime TimeToReach(double threshold) => NewUnit().TimeToReach(Require.Finite(threshold, "The threshold"));

    /// <summary>The life left to a unit that started as new, and was read at <paramref name="level"/> at <paramref name="age"/>.</summary>
    public Lifetime RemainingLife(double threshold, double age, double level) =>
        Outlook(ReadOnce(age, level), underOwnConditions: false).TimeToReach(Require.Finite(threshold, "The threshold"));

    /// <summary>The life left to a unit after its last reading, from all of its readings.</summary>
    public Lifetime RemainingLife(double threshold, UnitReadings unit) =>
        Outlook(unit).TimeToReach(Require.Finite(threshold, "The threshold"));

    /// <summary>
    /// Readings of new units named 1, 2, ..., at time 0 and at each of <paramref name="times"/>. The same seed gives the same readings.
    /// </summary>
    public Readings Simulate(int units, IReadOnlyList<double> times, long seed)
    {
        double[] ages = [0, .. times.SkipWhile((time, i) => i == 0 && time == 0)];
        foreach ((double before, double time) in ages.Zip(ages.Skip(1)))
        {
            Require.That(time > before && double.IsFinite(time), time, "Each time", $"above the one before it, {Words.Exact(before)}");
        }

        long size = (long)Require.AtLeast(units, 1, "The number of units") * ages.Length;
        Require.That(
            size <= MaxSimulatedReadings, size, "Units times inspections", $"at most {MaxSimulatedReadings} (simulate in several runs)");
        var table = new UnitTable([.. Enumerable.Range(1, units).Select(unit => Words.Exact(unit))]);
        var columns = new ReadingColumns(new ReadingSource(), table, new double[size], new double[size]);
        int[] unitOfRow = new int[size];
        UnitOutlook outlook = NewUnit();
        Chunks.MapRanges(units, 1024, (first, end) =>
        {
            for (int unit = first, row = first * ages.Length; unit < end; unit++, row += ages.Length)
            {
                ages.CopyTo(columns.Times, row);
                unitOfRow.AsSpan(row, ages.Length).Fill(unit);
                columns.Values[row] = Start;
                outlook.SamplePath(
                    ages.AsSpan(1), columns.Values.AsSpan(row + 1, ages.Length - 1), asRead: true, new RandomStream(seed, unit));
            }

            return end;
        });
        if (Array.FindIndex(columns.Values, value => !double.IsFinite(value)) is var wild and >= 0)
        {
            throw new InputException(
                $"Under this model the level is infinite by time {Words.Number(columns.Times[wild])}. Simulate earlier times.");
        }

        // A reading's condition is the one that held since the reading before.
        double[] Held(Condition condition) => Array.ConvertAll(columns.Times, time => condition.At(Math.BitDecrement(time)));
        return Readings.Group(columns with { Conditions = Conditions.ToDictionary(condition => condition.Name, Held) }, unitOfRow);
    }

    /// <summary>The expression that describes this model.</summary>
    public override string ToString() => Describe().ToString();

    /// <summary>A unit that started as new, and has been read once since.</summary>
    internal UnitReadings ReadOnce(double age, double level)
    {
        Reading now = new("unit", Require.NonNegative(age, "The age"), Require.Finite(level, "The level"));
        return Readings.From(age > 0 ? [new Reading("unit", 0, Start), now] : [now]).Units[0];
    }

    /// <summary>Whether the unit's outlook is that of one that was read only at its last reading.</summary>
    internal virtual bool DependsOnLastReadingOnly(UnitReadings unit) => false;

    /// <summary>What this kind of model assumes or approximates in a life, that its user should know.</summary>
    internal virtual IEnumerable<Note> Caveats(Threshold threshold) => [];

    internal abstract ModelSpec Describe();

    internal abstract UnitOutlook NewUnit();

    /// <summary>A new unit of a group, as <see cref="PathUnits.GroupKeys"/> names it.</summary>
    internal virtual UnitOutlook NewUnitIn(IReadOnlyList<string> group) => NewUnit();

    /// <param name="unit">Its readings so far.</param>
    /// <param name="underOwnConditions">Whether its stresses come from its readings, and stay as at the last; else they are the
    /// model's.</param>
    internal abstract UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true);

    /// <summary>
    /// For each reading after the first, the normal score of its value given the earlier ones; NaN where it has none.
    /// Under the right model these are independent standard normals. Null for a model that cannot give them.
    /// </summary>
    internal virtual double[]? Residuals(UnitReadings unit) => null;
}
