using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Models;

namespace Wearline.Workflows;

/// <summary>Tells whether a table holds failure records or ages, and reads it as such.</summary>
internal sealed class RecordsReader(RecordsInput records, ReadingsInput readings)
{
    private bool readDates;

    /// <summary>Whether an option was given that neither ages, nor dated lives, nor a warranty chart can have.</summary>
    private bool NamesLevels => (readings with
    {
        Installed = null,
        AsOf = null,
        TimeUnit = null,
        Layout = readings.Layout == Layout.Warranty ? null : readings.Layout,
    }).ImpliesReadings;

    /// <summary>Whether the table is to be read as lives; with <paramref name="surely"/>, only if it cannot hold readings.</summary>
    public bool Applies(Table table, bool surely, IEnumerable<string> otherColumns) =>
        records.IsGiven
        || readings.Layout == Layout.Warranty
        || (!NamesLevels && !LayoutChoice.IsRegister(table) && SeemsLives(table, surely, otherColumns));

    /// <summary>Failure records, with the form of the law to fit to them.</summary>
    public (LifeRecords Records, LifetimeOptions Form) Read(Table table, ProcessOptions process)
    {
        if (NamesLevels || NeedsLevels(process))
        {
            throw new InputException(
                "Failure records have no levels, so they take no option of readings or of a wear process. Drop those.");
        }

        StressFactor[] factors = [.. records.Covariates ?? [], .. process.Stresses ?? []];
        LifeRecords lives = LifetimesFile.Read(table, Columns(factors.Select(factor => factor.Name)));
        var form = new LifetimeOptions
        {
            Fixed = process.Fixed,
            Use = process.Use,
            Covariates = factors,
            Intervals = records.Intervals,
            Ranks = records.Ranks,
        };
        return (lives, form);
    }

    /// <summary>The ages of units in service, with each covariate of the model that is not <paramref name="planned"/> for all.</summary>
    public LifeRecords ReadAges(Table table, Fit<Lifetime> life, IEnumerable<Condition> planned, IEnumerable<string> otherColumns)
    {
        if (records.Covariates is not null)
        {
            throw new InputException($"The model says which covariates it has. Drop {OptionId.Covariates}.");
        }

        string[] own = ConditionColumns.Unplanned(IConditional.UseOf(life.Model), planned);
        LifetimesFileOptions columns = Columns(own.Concat(otherColumns)) with { InService = true };
        readDates = DatedLives.Find(table, columns) is not null;
        LifeRecords ages = LifetimesFile.Read(table, columns);
        return TimeLabels.UnitOf(life.Evidence.TimeLabel) is TimeUnit fitted ? ages.In(fitted) : ages;
    }

    /// <summary>What must be said of the options where the table was read as ages.</summary>
    public Note[] NotesOnAges() => Unused.If(
        readDates || readings.Layout == Layout.Warranty ? NamesLevels : readings.ImpliesReadings,
        $"The table is read as ages, with no levels, so the options of readings other than {OptionId.Unit} and {OptionId.Time} play no "
        + "part.");

    // A law takes covariates, their values in use, and fixed parameters. Every other option is about levels.
    private static bool NeedsLevels(ProcessOptions process) => process.Outside([OptionId.Stress, OptionId.Use, OptionId.Fix]).Length > 0;

    private bool SeemsLives(Table table, bool surely, IEnumerable<string> otherColumns) =>
        (!readings.ImpliesReadings && LifetimeRoles.HoldLifetimes(table, Columns(otherColumns), surely))
        || DatedLives.Find(table, Columns(otherColumns) with { InService = true }) is { IsPlain: true };

    private LifetimesFileOptions Columns(IEnumerable<string> others) => new()
    {
        Unit = readings.Unit,
        Time = readings.Time,
        Event = records.Event,
        Censored = records.Censored,
        Mode = records.Mode,
        Installed = readings.Installed,
        AsOf = readings.AsOf,
        TimeUnit = readings.TimeUnit,
        Warranty = readings.Layout == Layout.Warranty,
        Entry = records.Entry,
        Count = records.Count,
        Lower = records.Lower,
        Upper = records.Upper,
        Covariates = [.. others],
    };
}
