namespace Wearline.Degradation;

/// <summary>A line of the record of an environment.</summary>
/// <param name="Unit">The unit's name; null in a record that holds for all units.</param>
/// <param name="Time">The unit's age.</param>
/// <param name="State">The state that holds from then on, until the next line.</param>
public readonly record struct EnvironmentEntry(string? Unit, double Time, string State);

/// <summary>The record of when an environment switched. It must hold every switch, not only the state at inspections.</summary>
public sealed class EnvironmentLog
{
    internal EnvironmentLog(IEnumerable<EnvironmentEntry> entries) => Entries = [.. entries];

    /// <summary>The lines.</summary>
    public IReadOnlyList<EnvironmentEntry> Entries { get; }

    /// <summary>A record from its lines, in any order.</summary>
    public static EnvironmentLog From(IEnumerable<EnvironmentEntry> entries) => new(entries);

    /// <summary>Where a line is, for messages.</summary>
    internal Func<int, string> Place { get; init; } = row => $"Entry {row + 1} of the environment's record";

    internal string? TimeLabel { get; init; }

    internal IReadOnlyList<Note> Notes { get; init; } = [];
}

/// <summary>A record laid against readings: the switches and times in each state, overall and between readings.</summary>
internal sealed class EnvironmentTally
{
    private readonly EnvironmentLog log;

    public EnvironmentTally(EnvironmentLog log, Readings readings)
    {
        this.log = log;
        Names = StatesOf(log);
        Switches = [.. Names.Names.Select(_ => new double[Names.Count])];
        (Times, Starts) = (new double[Names.Count], new double[Names.Count]);
        IsShared = log.Entries.All(entry => entry.Unit is null);

        // The two files may spell a unit differently, as 1 and 1.0. That is allowed where it can mean only one unit.
        ILookup<string, string> spellings = readings.Units.ToLookup(unit => StateNames.Key(unit.Name), unit => unit.Name);
        string Owner(string name) => spellings[StateNames.Key(name)].ToArray() is [string only] ? only : name;
        Dictionary<string, Switch[]> paths =
            log.Entries.Index().GroupBy(line => Owner(line.Item.Unit ?? "")).ToDictionary(unit => unit.Key, PathOf);
        Dictionary<string, double> ends = IsShared ? new() { [""] = readings.Units.Max(unit => unit.Times[^1]) }
            : readings.Units.ToDictionary(unit => unit.Name, unit => unit.Times[^1]);
        UnreadUnits = [.. paths.Keys.Where(name => !ends.ContainsKey(name))];
        foreach ((string name, Switch[] path) in paths)
        {
            Count(path, Math.Max(path[^1].Time, ends.GetValueOrDefault(name)));
        }

        Steps = [.. readings.Units.Where(unit => unit.Count > 1).SelectMany(
            unit => StepsOf(unit, paths.GetValueOrDefault(IsShared ? "" : unit.Name)))];
    }

    public StateNames Names { get; }

    /// <summary>Whether all units had one environment, which then counts once.</summary>
    public bool IsShared { get; }

    public string[] UnreadUnits { get; }

    public double[][] Switches { get; }

    public double[] Times { get; }

    /// <summary>The number of records that begin in each state.</summary>
    public double[] Starts { get; }

    /// <summary>The lengths of the stays in each state whose start and end were both seen.</summary>
    public List<(int State, double Length)> Stays { get; } = [];

    /// <summary>For each reading after a unit's first, the time in each state since the one before.</summary>
    public (UnitReadings Unit, int Index, double[] Times)[] Steps { get; }

    private static StateNames StatesOf(EnvironmentLog log)
    {
        string[] names = [.. log.Entries.Select(entry => entry.State).DistinctBy(StateNames.Key)];
        return names.Length < 2
            ? throw new NotEstimableException(
                "The record shows fewer than two states, so it tells nothing of their effect. Fit a gamma-process.")
            : new StateNames(names.OrderBy(Words.AsNumber).ThenBy(StateNames.Key, StringComparer.Ordinal));
    }

    private Switch[] PathOf(IEnumerable<(int Index, EnvironmentEntry Item)> lines)
    {
        Switch[] path =
            [.. lines.OrderBy(line => line.Item.Time).Select(line => new Switch(line.Item.Time, Names.Find(line.Item.State), line.Index))];
        foreach ((int i, Switch line) in path.Index())
        {
            if (!(line.Time >= 0 && double.IsFinite(line.Time)))
            {
                throw new InputException(
                    $"{log.Place(line.Row)}: a time is the unit's age, and must be 0 or more; got {Words.Exact(line.Time)}.");
            }

            if (i > 0 && line.Time == path[i - 1].Time && line.State != path[i - 1].State)
            {
                throw new InputException(
                    $"{log.Place(line.Row)}: both {Names[path[i - 1].State]} and {Names[line.State]} begin at "
                    + $"{Words.Number(line.Time, 10)}. Correct one of them or, if they are of different units, name the column of units.");
            }
        }

        return path;
    }

    private void Count(Switch[] path, double end)
    {
        Starts[path[0].State]++;
        double? entered = null;
        foreach ((int i, Switch line) in path.Index())
        {
            Times[line.State] += (i + 1 < path.Length ? path[i + 1].Time : end) - line.Time;
            if (i > 0 && path[i - 1].State != line.State)
            {
                Switches[path[i - 1].State][line.State]++;
                Stays.AddRange(entered is double from ? [(path[i - 1].State, line.Time - from)] : []);
                entered = line.Time;
            }
        }
    }

    private IEnumerable<(UnitReadings, int, double[])> StepsOf(UnitReadings unit, Switch[]? path)
    {
        if (path is null || path[0].Time > unit.Times[0])
        {
            throw new InputException(
                $"{unit.Place(0)}: the record of the environment does not give the unit's state at this age. Add a line for it.");
        }

        for (int i = 1, line = 0; i < unit.Count; i++)
        {
            double[] times = new double[Names.Count];
            for (double from = unit.Times[i - 1]; from < unit.Times[i];)
            {
                double next = line + 1 < path.Length ? path[line + 1].Time : double.PositiveInfinity;
                double until = Math.Clamp(next, from, unit.Times[i]);
                times[path[line].State] += until - from;
                (from, line) = (until, next <= until ? line + 1 : line);
            }

            yield return (unit, i, times);
        }
    }

    private readonly record struct Switch(double Time, int State, int Row);
}
