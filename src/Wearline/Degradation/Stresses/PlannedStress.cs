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
        process.Conditions.Count == 0 || readings.Source.Profiles is not null ? readings : WithProfiles(readings, process, []);

    private static Readings WithProfiles(Readings readings, WearProcess process, IReadOnlyList<Condition> planned)
    {
        Condition Profile(UnitReadings unit, string name)
        {
            Condition? future = planned.LastOrDefault(condition => condition.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (future is not null && !unit.Columns.Conditions.ContainsKey(name))
            {
                return new Condition(name, future.Values, future.Changes);
            }

            double now = unit.Times[^1];
            var recorded = new StressFactor(name);
            List<(double From, double Value)> steps =
                [.. Enumerable.Range(0, unit.Count).Select(i => (i == 0 ? 0 : unit.Times[i - 1], recorded.Of(unit, i)))];
            steps.AddRange(future?.Changes.Where(age => age > now).Prepend(now).Select(age => (age, future.At(age))) ?? []);
            (double From, double Value)[] held = [.. steps.Where((step, i) => i == steps.Count - 1 || steps[i + 1].From > step.From)];
            held = [.. held.Where((step, i) => i == 0 || step.Value != held[i - 1].Value)];
            return new Condition(name, [.. held.Select(step => step.Value)], [.. held.Skip(1).Select(step => step.From)]);
        }

        return readings.WithProfiles(readings.Units.ToDictionary(
            unit => unit.Name, unit => (IReadOnlyList<Condition>)[.. process.Conditions.Select(stress => Profile(unit, stress.Name))]));
    }
}
