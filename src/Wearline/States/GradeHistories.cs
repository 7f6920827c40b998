namespace Wearline.States;

/// <summary>The graded inspections of a fleet, unit by unit and in order of time.</summary>
public sealed class GradeHistories
{
    private static readonly string[] NotRatedCodes =
        ["N", "NR", "NI", "U", "X", "none", "unknown", "not rated", "not inspected", "not applicable"];

    internal GradeHistories(GradeColumns columns)
    {
        Columns = columns;
        List<int>[] rows = [.. columns.Units.Select(_ => new List<int>())];
        for (int row = 0; row < columns.Times.Length; row++)
        {
            rows[columns.UnitOf[row]].Add(row);
        }

        List<int> repeats = [];
        RowsOfUnit = Array.ConvertAll(rows, unit => InOrder(unit, repeats));
        List<Note> notes = [.. columns.Notes];
        if (repeats.Count > 0)
        {
            notes.Add(new Note(
                NoteKind.RowsLeftOut, $"{Words.Count(repeats.Count, "row")} that only repeat another counted once: {Places(repeats)}."));
        }

        if (RowsOfUnit.Any(unit => unit.Zip(unit.Skip(1)).Any(pair => pair.Second < pair.First)))
        {
            notes.Add(new Note(NoteKind.Reordered, "The rows of each unit were sorted by time."));
        }

        Notes = notes;
    }

    /// <summary>The units, in order of first appearance.</summary>
    public IReadOnlyList<string> Units => Columns.Units;

    /// <summary>What was assumed in reading the records.</summary>
    public IReadOnlyList<Note> Notes { get; }

    internal GradeColumns Columns { get; }

    internal int[][] RowsOfUnit { get; }

    /// <summary>From records in any order.</summary>
    /// <exception cref="InputException">A unit has two different records at one time.</exception>
    public static GradeHistories From(IEnumerable<GradeRecord> records) => new(ToColumns([.. records]));

    /// <summary>Such as "bridges.csv, line 12, unit '1-32'".</summary>
    internal string Where(int row) =>
        $"{(Columns.FileName is null ? "" : Columns.FileName + ", ")}{Columns.Place(row)}, unit '{Units[Columns.UnitOf[row]]}'";

    internal string Places(IReadOnlyList<int> rows) =>
        Words.List(rows.Select((row, i) => i < 4 ? Columns.Place(row) : ""), 4);

    /// <summary>The histories of every so many units.</summary>
    internal GradeHistories EveryNth(int step)
    {
        int[] rows = [.. RowsOfUnit.Where((_, unit) => unit % step == 0).SelectMany(own => own)];
        T[] Kept<T>(T[] values) => Array.ConvertAll(rows, row => values[row]);
        return new GradeHistories(Columns with
        {
            UnitOf = Kept(Columns.UnitOf),
            Times = Kept(Columns.Times),
            LabelOf = Kept(Columns.LabelOf),
            Kinds = Columns.Kinds is null ? null : Kept(Columns.Kinds),
            Covariates = [.. Columns.Covariates.Select(covariate => KeyValuePair.Create(covariate.Key, Kept(covariate.Value)))],
        });
    }

    /// <summary>The covariates that a name stands for: itself, or the indicators of its words.</summary>
    internal KeyValuePair<string, double[]>[] CovariatesNamed(string name)
    {
        KeyValuePair<string, double[]>[] found = [.. Columns.Covariates.Where(covariate =>
            covariate.Key.Equals(name, StringComparison.OrdinalIgnoreCase)
            || covariate.Key.StartsWith(name + ":", StringComparison.OrdinalIgnoreCase))];
        return found.Length > 0 ? found : throw new InputException($"The records have no covariate named '{name}'.");
    }

    /// <summary>The set of states that each label stands for; empty for "not rated". Any other is an error at its first row.</summary>
    internal ulong[] SetsOfLabels(StateNames states, IReadOnlyDictionary<string, IReadOnlyList<string>>? codes, string remedy)
    {
        foreach (string code in codes?.Keys.Where(code => states.Find(code) >= 0) ?? [])
        {
            throw new InputException($"'{code}' is a state, so it cannot also stand for a set of states. Use another code.");
        }

        ulong SetOf(string label, int index)
        {
            IReadOnlyList<string> members = states.Find(label) >= 0 ? [label]
                : codes?.FirstOrDefault(code => StateNames.Key(code.Key) == StateNames.Key(label)).Value ?? label.Split('|');
            if (members is [string only] && states.Find(only) < 0 && MeansNotRated(only, states))
            {
                return 0;
            }

            return members.Count > 0 && members.All(member => states.Find(member) >= 0)
                ? states.SetOf(members, "")
                : throw new InputException(
                    $"{Where(Array.IndexOf(Columns.LabelOf, index))}: '{label}' is not one of the states {states}. Correct it, {remedy}, "
                    + $"or say which states it stands for with {OptionId.StateSet} {label}={states[0]}/{states[1]}.");
        }

        return [.. Columns.Labels.Select(SetOf)];
    }

    // Beside numbered grades, such as the N of the National Bridge Inventory.
    private static bool MeansNotRated(string label, StateNames states) => NotRatedCodes.Contains(label, StringComparer.OrdinalIgnoreCase)
        && states.Names.All(name => Words.AsNumber(name) is not null);

    private static GradeColumns ToColumns(GradeRecord[] records)
    {
        OrderedDictionary<string, int> units = [], labels = [];
        static int Number(OrderedDictionary<string, int> seen, string name) => seen.TryAdd(name, seen.Count) ? seen.Count - 1 : seen[name];
        int[] unitOf = Array.ConvertAll(records, record => Number(units, record.Unit));
        int[] labelOf = Array.ConvertAll(records, record => string.IsNullOrWhiteSpace(record.State) ? -1 : Number(labels, record.State));
        double[] times = Array.ConvertAll(records, record => Require.Finite(record.Time, $"Each time of unit '{record.Unit}'"));
        double[] Values(string name) =>
            Array.ConvertAll(records, record => record.Covariates?.GetValueOrDefault(name, double.NaN) ?? double.NaN);
        return new GradeColumns([.. units.Keys], unitOf, times, [.. labels.Keys], labelOf)
        {
            Kinds = Array.ConvertAll(records, record => record.Kind),
            Covariates = [.. records.SelectMany(r => r.Covariates?.Keys ?? []).Distinct().Select(n => KeyValuePair.Create(n, Values(n)))],
        };
    }

    private int[] InOrder(List<int> rows, List<int> repeats)
    {
        double[] times = Columns.Times;
        rows.Sort((a, b) => times[a] != times[b] ? times[a].CompareTo(times[b]) : a - b);
        List<int> kept = new(rows.Count);
        foreach (int row in rows)
        {
            bool again = kept.Count > 0 && times[kept[^1]] == times[row];
            if (again && !AreSame(kept[^1], row))
            {
                throw new InputException(
                    $"{Where(row)}: a second, different record at {Columns.TimeLabel} {Words.Number(times[row], 10)}; the first is at "
                    + $"{Columns.Place(kept[^1])}. Correct a time, or remove one of them.");
            }

            (again ? repeats : kept).Add(row);
        }

        return [.. kept];
    }

    private bool AreSame(int a, int b) => Columns.LabelOf[a] == Columns.LabelOf[b] && Columns.Kinds?[a] == Columns.Kinds?[b]
        && Columns.Covariates.All(covariate => covariate.Value[a].Equals(covariate.Value[b]));
}
