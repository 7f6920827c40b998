using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Which of the entries' columns describe whole units, and how those become the table of units.</summary>
internal sealed record UnitFacts
{
    /// <summary>A nominal value is taken for the start only if a typical reading is within these multiples of it.</summary>
    private const double LeastShareOfNominal = 0.3;
    private const double MostShareOfNominal = 1.3;

    /// <summary>The header of the condition that holds the thresholds.</summary>
    public string? Threshold { get; init; }

    /// <summary>The header of the condition that holds the start levels.</summary>
    public string? Start { get; init; }

    public string? Status { get; init; }

    /// <summary>What each entry says of its unit.</summary>
    public ServiceStatus?[]? Statuses { get; init; }

    /// <summary>The header of the text that each name in the options stands for.</summary>
    public IReadOnlyDictionary<string, string> Groups { get; init; } = new Dictionary<string, string>();

    public IEnumerable<(string Header, string Role)> Roles =>
        new[] { (Threshold, "threshold"), (Start, "start"), (Status, "status") }
            .Where(fact => fact.Item1 is not null).Select(fact => (fact.Item1!, fact.Item2))
            .Concat(Groups.Values.Select(header => (header, "group")));

    /// <summary>The same for entries that lie on these rows; -1 for one that lies on none.</summary>
    public UnitFacts Gather(int[] rows) =>
        this with { Statuses = Statuses is null ? null : Array.ConvertAll(rows, row => row < 0 ? null : Statuses[row]) };

    /// <summary>All that the entries say of their units. Their times are ages by now.</summary>
    public static UnitTable TableOf(Entries entries, ReadingsFileOptions options, List<Note> notes)
    {
        Lazy<string?[]> Attribute(Func<int, string?> textOf) => new(() =>
            Array.ConvertAll(Latest(entries, entry => textOf(entry) is not null), entry => entry < 0 ? null : textOf(entry)));
        UnitFacts facts = entries.Facts;
        double[]? limits = facts.Threshold is null ? null : Steady(entries, facts.Threshold, notes);
        UnitTable table = entries.UnitTable with
        {
            Attributes = entries.Texts.ToDictionary(column => column.Key, column => Attribute(column.Value)),
            Costs = entries.Costs.ToDictionary(column => column.Key, column => PerUnit(entries, entries.Conditions[column.Value])),
            Groups = facts.Groups.Count == 0
                ? entries.UnitTable.Groups
                : [.. options.Groups.Select(name => facts.Groups[name]).Distinct()],
            Thresholds = options.ThresholdColumn is null ? null : limits,
            Limits = options.ThresholdColumn is null ? limits : null,
            Starts = Starts(entries, options, notes),
            AreStartsAssumed = options.StartLevelColumn is null,
        };
        if (table.Limits is not null && !options.IsThicknessRegister)
        {
            notes.Add(new Note(
                NoteKind.Columns, $"'{facts.Threshold}' is taken for each unit's threshold, unless {OptionId.Threshold} gives another."));
        }

        notes.AddRange(facts.Groups.Values.SelectMany(header => Ungrouped(table, header)));
        return facts.Statuses is null ? table : WithStatuses(table, entries, notes);
    }

    // A fact may be written once for a unit, or change as a status does. So each unit's latest entry that gives it holds; -1 if none does.
    private static int[] Latest(Entries entries, Func<int, bool> isGiven)
    {
        int[] latest = new int[entries.Names.Count];
        Array.Fill(latest, -1);
        foreach ((int entry, int unit) in entries.Units.Index())
        {
            if (unit >= 0 && isGiven(entry) && (latest[unit] < 0 || !(entries.Times[entry] < entries.Times[latest[unit]])))
            {
                latest[unit] = entry;
            }
        }

        return latest;
    }

    private static double[] PerUnit(Entries entries, double[] cells) =>
        Array.ConvertAll(Latest(entries, entry => !double.IsNaN(cells[entry])), entry => entry < 0 ? double.NaN : cells[entry]);

    // The same for a fact that should not change.
    private static double[] Steady(Entries entries, string header, List<Note> notes)
    {
        double[] cells = entries.Conditions[header];
        double[] own = PerUnit(entries, cells);
        bool Differs(int entry) => entries.Units[entry] is >= 0 and var unit && !double.IsNaN(cells[entry]) && cells[entry] != own[unit];
        int[] odd = [.. Enumerable.Range(0, cells.Length).Where(Differs).DistinctBy(entry => entries.Units[entry])];
        if (odd.Length > 0)
        {
            IEnumerable<string> units = odd.Select(entry => $"{entries.Names[entries.Units[entry]]} ({entries.Source.Place(entry)})");
            notes.Add(new Note(
                NoteKind.LikelyTypo, $"'{header}' changes within {Words.List(units, 5)}. Each unit's latest value was taken."));
        }

        return own;
    }

    private static double[]? Starts(Entries entries, ReadingsFileOptions options, List<Note> notes)
    {
        if (entries.Facts.Start is not string header)
        {
            return null;
        }

        double[] starts = Steady(entries, header, notes);
        IEnumerable<double> shares = Enumerable.Range(0, entries.Units.Length).Where(entry => entries.Units[entry] >= 0)
            .Select(entry => entries.Values[entry] / starts[entries.Units[entry]]).Where(double.IsFinite);
        if (options.StartLevelColumn is not null || shares.Median() is >= LeastShareOfNominal and <= MostShareOfNominal)
        {
            return starts;
        }

        notes.Add(new Note(
            NoteKind.ColumnUnused,
            $"Not used: column '{header}', as the readings are far from it. If it is each unit's level when new, name it with "
            + $"{(options.IsThicknessRegister ? OptionId.Nominal : OptionId.StartLevel)}."));
        return null;
    }

    private static IEnumerable<Note> Ungrouped(UnitTable table, string header)
    {
        string?[] groups = table.Attributes[header].Value;
        string[] lacking = [.. table.Names.Where((_, row) => groups[row] is null)];
        return lacking.Length == 0 ? [] : [new Note(NoteKind.Columns, $"No '{header}' is given for {Words.List(lacking)}.")];
    }

    private static UnitTable WithStatuses(UnitTable table, Entries entries, List<Note> notes)
    {
        ServiceStatus?[] said = entries.Facts.Statuses!;
        int[] last = Latest(entries, entry => said[entry] is not null);
        int[] lastFailure = Latest(entries, entry => said[entry] == ServiceStatus.Failed);
        int[] lastRead = Latest(entries, entry => !double.IsNaN(entries.Values[entry]));
        ServiceStatus[] statuses = table.Statuses?.ToArray() ?? new ServiceStatus[table.Names.Count];
        double[] failureAges = new double[statuses.Length];
        List<string> revived = [];
        for (int unit = 0; unit < statuses.Length; unit++)
        {
            ServiceStatus status = last[unit] < 0 || lastRead[unit] < 0 ? ServiceStatus.Running : said[last[unit]]!.Value;

            // A part that failed and was then replaced or taken out is still a failure, but is in service no more.
            bool hasFailed = lastFailure[unit] >= 0 && status != ServiceStatus.Running;
            failureAges[unit] = hasFailed ? double.MaxNumber(entries.Times[lastFailure[unit]], entries.Times[lastRead[unit]]) : double.NaN;
            statuses[unit] = statuses[unit] == ServiceStatus.Removed ? ServiceStatus.Removed : status;
            if (lastFailure[unit] >= 0 && lastRead[unit] >= 0 && !hasFailed)
            {
                revived.Add($"{table.Names[unit]} ({entries.Source.Place(lastFailure[unit])})");
            }
        }

        int failed = failureAges.Count(age => !double.IsNaN(age));
        int removed = statuses.Where((status, unit) => status == ServiceStatus.Removed && double.IsNaN(failureAges[unit])).Count();
        notes.Add(new Note(
            NoteKind.Status,
            $"By '{entries.Facts.Status}', {failed} of {Words.Count(statuses.Length, "unit")} failed and {removed} left service unfailed."
            + (removed > 0 ? " Those count in a fit, but get no forecast." : "")));
        if (revived.Count > 0)
        {
            notes.Add(new Note(
                NoteKind.StatusUnclear,
                $"Marked as failed and later as running, so the failure was not counted: {Words.List(revived, 5)}. If a new part was "
                + "fitted, mark that in a column named 'replaced'."));
        }

        return table with
        {
            Statuses = statuses.Any(status => status != ServiceStatus.Running) ? statuses : null,
            FailureAges = failed > 0 ? failureAges : null,
        };
    }
}
