namespace Wearline.Degradation;

/// <summary>The stresses that a unit's readings record.</summary>
internal static class UnitStresses
{
    /// <summary>The stress of a reading, which must be present and in range.</summary>
    public static double Of(this StressFactor factor, UnitReadings unit, int index)
    {
        double stress = unit.Condition(factor.Name)[index];
        if (stress > factor.Floor)
        {
            return stress;
        }

        throw new InputException(double.IsNaN(stress)
            ? $"{unit.Place(index)}: {factor.Name} is missing. Fill it in, or fit without that stress."
            : $"{unit.Place(index)}: {factor.Name} is {Words.Exact(stress)}, but the {Words.Of(factor.Link)} link needs it above "
                + $"{Words.Exact(factor.Floor)}.");
    }

    /// <summary>The clock and law of a unit under its own stresses or, for null, under <see cref="Stress.Use"/>.</summary>
    public static (Clock Clock, UnitLaw Law) Apply(this Stress stress, Clock trend, UnitLaw law, UnitReadings? unit)
    {
        PiecewiseClock exposure = stress.Exposure(unit);
        if (stress.Action == StressAction.Clock)
        {
            return (new ExposedClock(trend, exposure), law);
        }

        if (exposure.SteadyRate is double factor)
        {
            return (trend, law.Faster(factor));
        }

        throw new InputException(
            $"The stress of {(unit is { } read ? $"unit {read.Name}" : "this profile")} changes, which only a stress that acts on the "
            + $"clock may do. Use {OptionId.StressActsOn} clock.");
    }

    /// <summary>The age at the reference stresses that a unit has lived; for null, a new unit under <see cref="Stress.Use"/>.</summary>
    public static PiecewiseClock Exposure(this Stress stress, UnitReadings? unit)
    {
        if (unit is not UnitReadings read)
        {
            return stress.ExposureUnder(stress.Use);
        }

        if (read.Profiles(stress.Factors.Select(factor => factor.Name)) is { } profiles)
        {
            return stress.ExposureUnder(profiles);
        }

        // A reading's stress is the one that held since the reading before.
        int first = read.Count > 1 && read.Times[0] == 0 ? 1 : 0;
        List<double> changes = [];
        List<double> rates = [stress.Acceleration(k => stress.Factors[k].Of(read, first))];
        for (int i = first + 1; i < read.Count; i++)
        {
            if (read.Times[i - 1] > changes.LastOrDefault() && ChangesAt(stress, read, i))
            {
                changes.Add(read.Times[i - 1]);
                rates.Add(stress.Acceleration(k => stress.Factors[k].Of(read, i)));
            }
        }

        return new PiecewiseClock([.. changes], [.. rates]);
    }

    private static bool ChangesAt(Stress stress, UnitReadings unit, int index)
    {
        for (int k = 0; k < stress.Factors.Count; k++)
        {
            if (stress.Factors[k].Of(unit, index) != stress.Factors[k].Of(unit, index - 1))
            {
                return true;
            }
        }

        return false;
    }
}
