namespace Wearline.Degradation;

/// <summary>Joins the stresses that units have had to those that they will have.</summary>
internal static class PlannedStress
{
    /// <summary>
    /// Readings whose units keep their recorded stresses up to their last reading, and have the planned ones from then on.
    /// A planned stress that the readings do not record holds for the whole life.
    /// </summary>
    public static Readings Apply(Readings readings, WearProcess process, IReadOnlyList<Condition> planned) =>
        planned.Count == 0 ? readings : WithProfiles(readings, process, planned);

    /// <summary>Readings in which a unit's first reading alone knows all the stresses that the unit had later.</summary>
    public static Readings WithHistories(Readings readings, WearProcess process) =>
        process.Conditions.Count == 0 || readings.Table.Profiles is not null ? readings : WithProfiles(readings, process, []);

    private static Readings WithProfiles(Readings readings, WearProcess process, IReadOnlyList<Condition> planned)
    {
        Condition? Future(string name) => planned.LastOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var profiles = new IReadOnlyList<Condition>?[readings.Table.Names.Count];
        foreach (UnitReadings unit in readings.Units)
        {
            profiles[unit.Row] = [.. process.Conditions.Select(stress => Profile(unit, stress.Name, Future(stress.Name)))];
        }

        return readings.With(readings.Table with { Profiles = profiles });
    }

    private static Condition Profile(UnitReadings unit, string name, Condition? future)
    {
        if (future is not null && !unit.Columns.Conditions.ContainsKey(name))
        {
            return new Condition(name, future.Values, future.Changes);
        }

        // A reading's stress held since the reading before.
        var recorded = new StressFactor(name);
        List<(double From, double Value)> spells =
            [.. Enumerable.Range(0, unit.Count).Select(i => (i == 0 ? 0 : unit.Times[i - 1], recorded.Of(unit, i)))];
        if (future is not null)
        {
            double last = unit.Times[^1];
            spells.AddRange(future.Changes.Where(age => age > last).Prepend(last).Select(age => (age, future.At(age))));
        }

        (double From, double Value)[] lasting = [.. spells.Where((spell, i) => i == spells.Count - 1 || spells[i + 1].From > spell.From)];
        (double From, double Value)[] changes = [.. lasting.Where((spell, i) => i == 0 || spell.Value != lasting[i - 1].Value)];
        return new Condition(name, [.. changes.Select(spell => spell.Value)], [.. changes.Skip(1).Select(spell => spell.From)]);
    }
}
