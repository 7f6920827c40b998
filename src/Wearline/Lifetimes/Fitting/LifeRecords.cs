using Wearline.Degradation;

namespace Wearline.Lifetimes;

/// <summary>What is known of one life: it ends after the age <paramref name="Lower"/>, and by the age <paramref name="Upper"/>.</summary>
/// <param name="Lower">The last age at which the unit is known to have worked; equal to the upper one for an exact failure time.</param>
/// <param name="Upper">The first age at which it is known to have failed; infinite while it still works.</param>
public readonly record struct LifeRecord(double Lower, double Upper)
{
    /// <summary>The age at which observation began. A unit that failed before then would not be in the records.</summary>
    public double Entry { get; init; }

    /// <summary>The number of units that the record stands for.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The unit's name, if it has one.</summary>
    public string? Unit { get; init; }

    /// <summary>How it failed, where the records say so.</summary>
    public string? Mode { get; init; }

    internal bool IsRunning => double.IsPositiveInfinity(Upper);

    internal bool IsExact => Lower == Upper;

    /// <summary>The last age at which the unit was seen.</summary>
    internal double LastSeen => IsRunning ? Lower : Upper;

    /// <summary>A failure at a known age.</summary>
    public static LifeRecord Failed(double age) => new(age, age);

    /// <summary>A unit that still worked at this age.</summary>
    public static LifeRecord Running(double age) => new(age, double.PositiveInfinity);
}

/// <summary>The failure records of a fleet, in any mixture of exact, censored and late-entered lives.</summary>
public sealed class LifeRecords
{
    private readonly Func<int, string> place;

    internal LifeRecords(IEnumerable<LifeRecord> records, IReadOnlyDictionary<string, double[]>? covariates, Func<int, string> place)
    {
        this.place = place;
        Records = [.. records.Select(Checked)];
        Covariates = new Dictionary<string, double[]>(covariates ?? new Dictionary<string, double[]>(), StringComparer.OrdinalIgnoreCase);
        long units = Records.Sum(record => (long)record.Count);
        UnitCount = (int)Require.That(units is >= 1 and <= int.MaxValue, units, "The number of units", $"from 1 to {int.MaxValue}");
        FailureCount = Records.Sum(record => record.IsRunning ? 0 : record.Count);
        foreach ((string name, double[] values) in Covariates)
        {
            Require.That(values.Length == Records.Count, values.Length, $"The number of values of {name}", $"{Records.Count}");
        }
    }

    /// <summary>The records, in order. One whose interval began before its entry now begins at its entry.</summary>
    public IReadOnlyList<LifeRecord> Records { get; }

    /// <summary>The number of units.</summary>
    public int UnitCount { get; }

    /// <summary>The number of units that have failed.</summary>
    public int FailureCount { get; }

    /// <summary>What the reader of the file chose or skipped.</summary>
    public IReadOnlyList<Note> Notes { get; internal init; } = [];

    internal IReadOnlyDictionary<string, double[]> Covariates { get; }

    /// <summary>For each column of words, the covariates that mark all of its values but the first.</summary>
    internal IReadOnlyDictionary<string, string[]> Categories { get; init; } = new Dictionary<string, string[]>();

    internal string? FileName { get; init; }

    /// <summary>Null unless the records come from a warranty chart.</summary>
    internal WarrantyPeriods? Periods { get; init; }

    internal bool HasModes => Records.Any(record => record.Mode is not null);

    internal string TimeLabel { get; init; } = "time";

    internal string UnitLabel { get; init; } = "unit";

    /// <summary>Records, with for each covariate one value a record.</summary>
    /// <exception cref="InputException">A record is impossible; the message names it.</exception>
    public static LifeRecords From(IEnumerable<LifeRecord> records, IReadOnlyDictionary<string, double[]>? covariates = null) =>
        new(records, covariates?.ToDictionary(pair => pair.Key, pair => pair.Value.ToArray()), row => $"record {row + 1}");

    internal string Place(int row) => place(row);

    /// <summary>The same records with ages in another unit, where their own is known.</summary>
    internal LifeRecords In(TimeUnit unit)
    {
        if (TimeLabels.UnitOf(TimeLabel) is not TimeUnit own || own == unit)
        {
            return this;
        }

        double factor = Timeline.SecondsIn(own) / Timeline.SecondsIn(unit);
        LifeRecord Converted(LifeRecord one) =>
            one with { Lower = factor * one.Lower, Upper = factor * one.Upper, Entry = factor * one.Entry };
        return new LifeRecords(Records.Select(Converted), Covariates, place)
        {
            Notes = [.. Notes, new Note(NoteKind.TimeConverted,
                $"Ages in {Words.Of(own)} were converted to the model's {Words.Of(unit)}.")],
            Categories = Categories,
            FileName = FileName,
            TimeLabel = Words.Of(unit),
            UnitLabel = UnitLabel,
        };
    }

    internal double Covariate(string name, int row) => !Covariates.TryGetValue(name, out double[]? values)
        ? throw new InputException($"The model needs a column '{name}', which {FileName ?? "the data"} lacks.")
        : double.IsFinite(values[row])
            ? values[row]
            : throw new InputException($"{place(row)}: {name} is missing. Fill it in, or remove the row.");

    private LifeRecord Checked(LifeRecord record, int row)
    {
        static string Age(double age) => Words.Number(age, 10);
        string? fault =
            !(record.Lower >= 0 && double.IsFinite(record.Lower) && record.Upper >= 0 && record.Entry >= 0)
                ? "an age is negative or missing. Ages count from when the unit was new"
            : record.Upper < record.Lower
                ? $"the upper age, {Age(record.Upper)}, is below the lower one, {Age(record.Lower)}. Correct one of them"
            : record.LastSeen < record.Entry || (record.Upper == record.Entry && !record.IsExact)
                ? $"the time, {Age(record.LastSeen)}, is not after the entry age, {Age(record.Entry)}. Both are ages, counted "
                    + "from when the unit was new: the time is not the length of the observation"
            : record.Count < 0 ? $"the count is {record.Count}. It must be 0 or more"
            : null;
        return fault is null
            ? record with { Lower = Math.Max(record.Lower, record.Entry) }
            : throw new InputException($"{place(row)}: {fault}.");
    }
}
