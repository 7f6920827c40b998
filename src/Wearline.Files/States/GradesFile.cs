using Wearline.States;

namespace Wearline.Files;

/// <summary>Which columns hold graded inspections. One that is not named is recognised from the headers.</summary>
public sealed record GradesFileOptions : TableOptions
{
    /// <summary>The column that names the unit.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of times.</summary>
    public string? Time { get; init; }

    /// <summary>The column of grades.</summary>
    public string? State { get; init; }

    /// <summary>A column that gives each row's <see cref="ObservationKind"/>, as its word or as 1, 2 or 3. It is never guessed.</summary>
    public string? Kind { get; init; }

    /// <summary>The columns to read as covariates. One of words gives an indicator, column:word, for each but its commonest.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];
}

/// <summary>Graded inspections from files, and forecasts to them.</summary>
public static class GradesFile
{
    private const int MostWords = 20;

    internal static readonly ColumnRole UnitRole = new(
        OptionId.Unit, "the unit's name", "unit", "id", "asset", "serial", "item", "part", "subject", "patient", "ptnum", "bridge", "pipe",
        "structure");

    private static readonly ColumnRole StateRole = new(OptionId.State,
        "the grade", "state", "grade", "rating", "condition", "cond", "status", "class");

    internal static ColumnRole TimeRole { get; } = new(
        OptionId.Time, "the time of each record", "time", "t", "age", "hours", "days", "months", "month", "years", "year",
        "cycles", "step", "km", "date");

    /// <summary>Reads a table with a row for each inspection.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place.</exception>
    public static GradeHistories Load(string path, GradesFileOptions? options = null)
    {
        options ??= new GradesFileOptions();
        return Read(TableFile.Read(InputFile.Open(path), options), options);
    }

    internal static GradeHistories Read(Table table, GradesFileOptions options)
    {
        string[] requests = [.. options.Covariates.Select(CovariateChoice.NameIn).Distinct(StringComparer.OrdinalIgnoreCase)];
        Column? kind = options.Kind is null ? null : table.Named(options.Kind, OptionId.Kind);
        Column?[] taken = [kind, .. requests.Select(request => ColumnOf(table, request))];
        Column state = table.Require(StateRole, options.State, taken);
        Column time = table.Require(TimeRole, options.Time, [state, .. taken]);
        Column unit = table.Require(UnitRole, options.Unit, [state, time, .. taken]);
        if (unit == time || unit == state || time == state)
        {
            throw new InputException(
                $"{table.Name}: {OptionId.Unit}, {OptionId.Time} and {OptionId.State} must be three different columns.");
        }

        (List<string> units, int[] unitOf) = unit.RequireFilled().Labels();
        (List<string> labels, int[] labelOf) = state.Labels();
        var columns = new Note(NoteKind.Columns,
            $"Read units from '{unit.Header}', times from '{time.Header}' and grades from '{state.Header}'.");

        // Dates have no origin of their own here, and years are what an as-of date and a horizon are given in.
        double[]? months = MonthCodes.Years(time.RequireFilled());
        bool dated = months is not null || (ColumnHints.IsCalendar(time) && !ColumnHints.IsYears(time));
        double[] times = months ?? (dated ? Array.ConvertAll(time.Dates(), DateColumn.YearOf) : time.Numbers());
        List<Note> notes = [.. table.Notes, columns];
        notes.AddRange(
            dated ? [new Note(NoteKind.Ages, "Dates became calendar years with fractions, so all rates and times are in years.")] : []);
        return new GradeHistories(new GradeColumns(units, unitOf, times, labels, labelOf)
        {
            Kinds = kind is null ? null : Kinds(kind),
            Covariates = [.. requests.SelectMany(request => Covariates(table, request, notes))],
            FileName = table.Name,
            IsCalendar = dated || ColumnHints.IsYears(time),
            TimeLabel = dated ? "years" : time.Header,
            Place = table.Place,
            Notes = notes,
        });
    }

    internal static void WriteRisks(IReadOnlyList<GradeRisk> units, Stream stream) => CsvWriter.Write(
        stream,
        ["unit", "time", "state", "failure_probability", "lower", "upper", "status"],
        units.Count,
        (csv, row) =>
        {
            (string unit, double time, string state, Estimate risk, Prognosis.UnitStatus status) = units[row];
            csv.Text(unit).Number(time).Text(state).Number(risk.Value).Number(risk.Lower ?? double.NaN)
                .Number(risk.Upper ?? double.NaN).Text(Words.Of(status));
        });

    // A saved model asks for an indicator by its own name, column:word.
    private static Column ColumnOf(Table table, string request) =>
        table.Columns.FirstOrDefault(column => request.StartsWith(column.Header + ":", StringComparison.OrdinalIgnoreCase))
        ?? table.Named(request, OptionId.Covariates);

    private static IEnumerable<KeyValuePair<string, double[]>> Covariates(Table table, string request, List<Note> notes)
    {
        Column column = ColumnOf(table, request);
        bool isIndicator = request.StartsWith(column.Header + ":", StringComparison.OrdinalIgnoreCase);
        if (!isIndicator && column.IsNumeric)
        {
            return [new(request, column.Numbers())];
        }

        (List<string> words, int[] wordOf) = column.Labels();
        double Mark(int label, string word) =>
            label < 0 ? double.NaN : words[label].Equals(word, StringComparison.OrdinalIgnoreCase) ? 1 : 0;
        KeyValuePair<string, double[]> Indicator(string name, string word) => new(name, [.. wordOf.Select(label => Mark(label, word))]);
        if (isIndicator)
        {
            return [Indicator(request, request[(column.Header.Length + 1)..])];
        }

        string[] byCount = [.. wordOf.Where(i => i >= 0).CountBy(i => words[i], StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(word => word.Value).ThenBy(word => word.Key, StringComparer.Ordinal).Select(word => word.Key)];
        if (byCount.Length is < 2 or > MostWords)
        {
            string fault = $"{table.Name}: the covariate '{column.Header}' holds {Words.Count(byCount.Length, "different word")}";
            throw byCount.Length < 2
                ? new NotEstimableException($"{fault}, so the data cannot determine its effect. Leave it out.")
                : new InputException($"{fault}. Give numbers, or group them into at most {MostWords}.");
        }

        notes.Add(new Note(
            NoteKind.Categories,
            $"Each word of '{column.Header}' is compared with '{byCount[0]}'. A word that the fit never saw counts as that one."));
        return [.. byCount.Skip(1).Select(word => Indicator($"{request}:{word}", word))];
    }

    private static ObservationKind[] Kinds(Column column)
    {
        (List<string> words, int[] wordOf) = column.Labels();
        ObservationKind[] kinds = [.. words.Select((word, i) => Words.AsNumber(word) is double code and (1 or 2 or 3)
            ? (ObservationKind)(code - 1)
            : Words.Parse<ObservationKind>(word, $"{column.Place(Array.IndexOf(wordOf, i))}: the kind"))];
        return Array.ConvertAll(wordOf, i => i < 0 ? ObservationKind.Snapshot : kinds[i]);
    }
}
