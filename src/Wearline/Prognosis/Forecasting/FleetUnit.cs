using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>A unit in service, known by its readings or by its age alone.</summary>
internal sealed record FleetUnit(string Name, double Age, IReadOnlyList<Condition> Conditions, UnitReadings? Readings = null)
{
    private const int MostUnits = 5_000_000;

    /// <summary>Its last reading, unless that was below a detection limit.</summary>
    public double? Level => Readings is { } read && !read.IsBelowLimit(read.Count - 1) ? read.Values[^1] : null;

    /// <summary>The level at which it fails, if it has one of its own.</summary>
    public double? Threshold => Readings?.Threshold;

    /// <summary>The same for all units under the same conditions.</summary>
    public string ConditionKey => string.Join(' ', Conditions.Select(condition => Words.Exact(condition.Constant)));

    public static FleetUnit Of(UnitReadings unit, WearProcess process)
    {
        Condition[]? profiles = unit.Profiles(process.Conditions.Select(stress => stress.Name));
        Condition Latest(Condition stress, int k) =>
            new(stress.Name, profiles?[k].At(unit.Times[^1]) ?? new StressFactor(stress.Name).Of(unit, unit.Count - 1));
        return new FleetUnit(unit.Name, unit.Now, [.. process.Conditions.Select(Latest)], unit);
    }

    /// <summary>
    /// The running units of some records, with their own values of the model's covariates where the records have them.
    /// A record that stands for several units gives that many.
    /// </summary>
    public static List<FleetUnit> InService(LifeRecords records, Lifetime model)
    {
        int running = records.UnitCount - records.FailureCount;
        Require.That(running is >= 1 and <= MostUnits, running, "The number of units still running", $"from 1 to {MostUnits}");
        string[] covariates = [.. IConditional.UseOf(model).Select(one => one.Name).Where(records.Covariates.ContainsKey)];
        List<FleetUnit> units = [];
        HashSet<string> names = [];
        foreach ((int row, LifeRecord record) in records.Records.Index().Where(pair => pair.Item is { IsRunning: true, Count: > 0 }))
        {
            Condition[] conditions = [.. covariates.Select(one => new Condition(one, records.Covariate(one, row)))];
            units.AddRange(Names(records, row).Select(name => names.Add(name)
                ? new FleetUnit(name, record.Lower, conditions)
                : throw new InputException($"{records.Place(row)}: the unit '{name}' is in service twice. Give each unit one row.")));
        }

        return units;
    }

    /// <summary>The names of the running units of one record: its own or its row's number, with #1, #2, ... for several.</summary>
    public static IEnumerable<string> Names(LifeRecords records, int row)
    {
        LifeRecord record = records.Records[row];
        string name = record.Unit ?? $"{row + 1}";
        return !record.IsRunning ? [] : record.Count == 1 ? [name] : Enumerable.Range(1, record.Count).Select(i => $"{name}#{i}");
    }

    /// <summary>What a reader should know about using these records under a model.</summary>
    public static IEnumerable<Note> Remarks(LifeRecords records, Evidence evidence)
    {
        foreach (Note beyond in TestedRange.Beyond(evidence.Context, records.Covariates))
        {
            yield return beyond;
        }

        if (records.FailureCount > 0)
        {
            yield return new Note(
                NoteKind.FailedLeftOut,
                $"The records of {Words.Count(records.FailureCount, "failed unit")} are history, and are left out. Every other unit is "
                + "taken to be in service at its last age.");
        }

        if (evidence.TimeLabel is string fitted && (TimeLabels.UnitOf(fitted) is null || TimeLabels.UnitOf(records.TimeLabel) is null)
            && new[] { fitted, records.TimeLabel }.All(label => label is not ("time" or "age"))
            && !fitted.Equals(records.TimeLabel, StringComparison.OrdinalIgnoreCase))
        {
            yield return new Note(
                NoteKind.TimeUnit, $"The model was fitted in '{fitted}', and these ages are '{records.TimeLabel}'. They must be one unit.");
        }
    }

    public UnitOutlook Outlook(WearProcess process) => process.Outlook(Readings!.Value);

    /// <summary>What is left of a new unit's life at this unit's age.</summary>
    public Lifetime Remaining(Lifetime life)
    {
        if (Age == 0)
        {
            return life;
        }

        if (!double.IsFinite(life.LogSurvival(Age)))
        {
            throw new NotEstimableException(
                $"No unit reaches the age {Words.Number(Age)} of unit {Name} under this model. Check the unit of time.");
        }

        return life.After(Age);
    }
}
