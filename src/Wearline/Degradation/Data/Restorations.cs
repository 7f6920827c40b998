using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>The replacements and repairs that nobody marked, found where the level goes back and stays there.</summary>
internal sealed class Restorations
{
    /// <summary>These give the usual step and its scatter closely enough.</summary>
    private const int MostSampledReadings = 5000;

    /// <summary>Fewer steps give no scatter to judge a fall by.</summary>
    private const int LeastSteps = 10;

    /// <summary>A fall must be this many standard deviations of a step, which gauge error all but never gives.</summary>
    private const double ClearFall = 5;

    /// <summary>
    /// It must also undo this share of the unit's range, since parts such as rested batteries recover a little by themselves; or the
    /// second share, at its last reading, which nothing confirms.
    /// </summary>
    private const double LeastRepair = 1.0 / 3;
    private const double LeastRecovery = 0.5;

    // A rule such as "repair at 5" shows as this many falls, in this share of the steps that begin past some level,
    // and in no more than this share of the others. Gauge error gives falls at all levels.
    private const int LeastTriggered = 5;
    private const double ShareTriggered = 0.8;
    private const double ShareUntriggered = 0.02;

    private readonly Readings readings;
    private readonly WrongReadings rules;
    private readonly List<(UnitReadings Unit, int Index)> found = [];
    private double usualStep;
    private double stepSd = double.PositiveInfinity;
    private double trigger = double.PositiveInfinity;

    private Restorations(Readings readings, WrongReadings rules) => (this.readings, this.rules) = (readings, rules);

    /// <summary>The first reading after each.</summary>
    public IReadOnlyList<(UnitReadings Unit, int Index)> Found => found;

    /// <summary>Those after which a unit has no more wear than a new part would have by the next inspection.</summary>
    public int ReplacementCount => found.Count(one => IsLikeNew(one.Unit, one.Index));

    public static Restorations In(Readings readings, WrongReadings rules)
    {
        var restorations = new Restorations(readings, rules);
        restorations.Learn();
        foreach (UnitReadings unit in readings.AsSpan())
        {
            for (int i = 1; i < unit.Count; i++)
            {
                if (restorations.IsRestored(unit, i))
                {
                    restorations.found.Add((unit, i));
                }
            }
        }

        return restorations;
    }

    /// <summary>
    /// The readings cut at each. A later spell begins at the age at which the fleet has as much wear (its virtual age; Kijima, 1989).
    /// The last keeps the unit's name, and the others are removed units.
    /// </summary>
    public Readings Split()
    {
        ILookup<int, int> cuts = found.ToLookup(one => one.Unit.Row, one => one.Index);
        List<(UnitReadings Unit, int From, int To)> spells = [];
        foreach (UnitReadings unit in readings.Units)
        {
            int[] bounds = [0, .. cuts[unit.Row], unit.Count];
            spells.AddRange(bounds.Zip(bounds.Skip(1), (from, to) => (unit, from, to)));
        }

        double rate = spells.Sum(spell => Wear(spell.Unit, spell.To - 1) - Wear(spell.Unit, spell.From))
            / spells.Sum(spell => spell.Unit.Times[spell.To - 1] - spell.Unit.Times[spell.From]);
        double[] shifts =
            [.. spells.Select(spell => spell.From == 0 ? 0 : spell.Unit.Times[spell.From] - AgeAt(spell.Unit, spell.From, rate))];
        (int Spell, int Index)[] entries =
            [.. spells.SelectMany((spell, k) =>
                Enumerable.Range(spell.Unit.Offset + spell.From, spell.To - spell.From).Select(i => (k, i)))];
        ReadingColumns columns = readings.Columns.Gather([.. entries.Select(entry => entry.Index)]) with
        {
            Source = readings.Source with { HasVirtualAges = true },
            Units = TableOf(spells, shifts),
            Times = [.. entries.Select(entry => Math.Max(readings.Columns.Times[entry.Index] - shifts[entry.Spell], 0))],
        };
        return Readings.Group(columns, [.. entries.Select(entry => entry.Spell)]);
    }

    private UnitTable TableOf(List<(UnitReadings Unit, int From, int To)> spells, double[] shifts)
    {
        bool IsLast(int k) => spells[k].To == spells[k].Unit.Count;
        List<string> names = [];
        for (int k = 0, number = 0; k < spells.Count; k++)
        {
            number = spells[k].From == 0 ? 1 : number + 1;
            names.Add(IsLast(k) ? spells[k].Unit.Name : $"{spells[k].Unit.Name} (spell {number})");
        }

        UnitTable table = readings.Table.Gather(names, [.. spells.Select(spell => spell.Unit.Row)]);
        double days = readings.Source.CalendarUnit is TimeUnit unit ? Timeline.SecondsIn(unit) / Timeline.SecondsIn(TimeUnit.Days) : 0;
        return table with
        {
            Origins = table.Origins?.Select((origin, k) => origin + (days * shifts[k])).ToArray(),
            Statuses = [.. spells.Select((spell, k) => IsLast(k) ? spell.Unit.Status : ServiceStatus.Removed)],
            FailureAges = table.FailureAges?.Select((age, k) => IsLast(k) ? age - shifts[k] : double.NaN).ToArray(),
        };
    }

    private double AgeAt(UnitReadings unit, int i, double rate)
    {
        double age = rate > 0 ? Math.Max(0, unit.Times[0] + ((Wear(unit, i) - Wear(unit, 0)) / rate)) : 0;
        return IsLikeNew(unit, i) ? Math.Min(age, unit.Times[i] - unit.Times[i - 1]) : age;
    }

    private bool IsLikeNew(UnitReadings unit, int i) => Wear(unit, i) - Wear(unit, 0) < LeastRecovery * (Wear(unit, i - 1) - Wear(unit, 0));

    private double Wear(UnitReadings unit, int i) => rules.Sign * unit.Values[i];

    private void Learn()
    {
        List<(double From, double Step)> steps = [];
        foreach (UnitReadings unit in readings.Sample(MostSampledReadings).Units)
        {
            for (int i = 1; i < unit.Count; i++)
            {
                steps.Add((Wear(unit, i - 1), Wear(unit, i) - Wear(unit, i - 1)));
            }
        }

        int falls = steps.Count(step => step.Step < 0);
        if (steps.Count < LeastSteps || falls == 0)
        {
            return;
        }

        // Readings that repeat, as from a coarse gauge, would make every step seem a leap. The factor makes the deviation a normal's.
        double[] moves = [.. steps.Select(step => step.Step).Where(step => step != 0)];
        usualStep = moves.Median();
        stepSd = Math.Max(1.4826 * moves.Select(step => Math.Abs(step - usualStep)).Median(), moves.Select(Math.Abs).Median() / 2);

        steps.Sort((one, other) => other.From.CompareTo(one.From));
        (int above, int fallsAbove, int seen) = (0, 0, 0);
        for (int k = 0; k < steps.Count; k++)
        {
            seen += steps[k].Step < 0 ? 1 : 0;
            bool isBorder = k + 1 == steps.Count || steps[k + 1].From < steps[k].From;
            if (isBorder && (2 * seen) - (k + 1) > (2 * fallsAbove) - above)
            {
                (above, fallsAbove) = (k + 1, seen);
            }
        }

        int below = steps.Count - above;
        if (fallsAbove >= LeastTriggered && fallsAbove >= ShareTriggered * above && below >= Math.Max(LeastSteps, above)
            && falls - fallsAbove <= ShareUntriggered * below)
        {
            trigger = steps[above - 1].From;
        }
    }

    private bool IsRestored(UnitReadings unit, int i)
    {
        double fall = Wear(unit, i - 1) - Wear(unit, i);
        if (Wear(unit, i - 1) >= trigger)
        {
            // A unit that wore on at its usual rate was passed over.
            return fall > -usualStep / 2;
        }

        if (!(fall > 0) || unit.IsBelowLimit(i) || unit.IsBelowLimit(i - 1))
        {
            return false;
        }

        if (rules.IsLeap(unit, i))
        {
            if (rules.Mistyped(unit.Values, i) is not null)
            {
                return false;
            }

            if (fall > LeastRecovery * WrongReadings.Range(unit.Values))
            {
                return true;
            }
        }

        if (i < 2 || fall < ClearFall * stepSd)
        {
            return false;
        }

        // One wrong reading is a fall with a leap before or after it.
        bool IsOrdinary(int at) => Wear(unit, at) - Wear(unit, at - 1) < Math.Max(fall / 2, usualStep + (ClearFall * stepSd / 2));
        double range = WrongReadings.Range(unit.Values);
        return IsOrdinary(i - 1) && (i + 1 == unit.Count ? fall > LeastRecovery * range : fall > LeastRepair * range && IsOrdinary(i + 1));
    }
}
