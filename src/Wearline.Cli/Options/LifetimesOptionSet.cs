using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Cli;

/// <summary>The options that say how a table holds failure records or ages. It shares --unit and --time with the readings.</summary>
internal sealed class LifetimesOptionSet(ReadingsOptionSet readings, bool fits) : IOptionSet
{
    private readonly Option<string?> events =
        Opt.Text("--event", "COLUMN", "Failure records: the column with 1 for failed, 0 for running.");
    private readonly Option<string?> entry = Opt.Text("--entry", "COLUMN", "Failure records: the age at which observation began.");
    private readonly Option<string?> count = Opt.Text("--count", "COLUMN", "Failure records: the number of units in each row.");
    private readonly Option<string?> lower = Opt.Text("--lower", "COLUMN", "Failure records: the last age known to be before the failure.");
    private readonly Option<string?> upper = Opt.Text("--upper", "COLUMN", "Failure records: the first age known to be after it.");
    private readonly Option<string[]> covariates =
        Opt.List("--covariates", "COLUMN[:LINK]", "Failure records: columns that change the pace of ageing, with links as for --stress.");

    public IEnumerable<object> Symbols => [events, entry, count, lower, upper, .. fits ? [covariates] : (object[])[]];

    private IEnumerable<Option> Given(Invocation call) => Symbols.Cast<Option>().Where(call.Has);

    /// <summary>Whether the table is to be read as lives; with <paramref name="surely"/>, only if it cannot hold readings.</summary>
    public bool Applies(Invocation call, Table table, bool surely, IEnumerable<string> otherColumns) =>
        IsGiven(call) || (!readings.IsGiven(call) && LifetimeRoles.HoldLifetimes(table, Columns(call, otherColumns), surely));

    public bool IsGiven(Invocation call) => Given(call).Any();

    public void RefuseForReadings(Invocation call, string model)
    {
        foreach (Option option in Given(call))
        {
            throw new InputException(
                $"{option.Name} is for failure records, and {model} is fitted to readings. Drop it, or fit a lifetime law.");
        }
    }

    /// <summary>Failure records, with the form of the law to fit to them.</summary>
    public (LifeRecords Records, LifetimeOptions Form) Read(Invocation call, Table table, ProcessOptions process)
    {
        if (readings.IsGiven(call) || process is not
            {
                Trend: null, Knots: [], RandomEffect: false, GaugeError: false, Resolution: null, Transform: null, NewLevel: null,
                Direction: null, StressActsOn: null, Onset: null, Extrapolation: Extrapolation.None,
            })
        {
            throw new InputException(
                "Failure records have no levels, so they take no option of readings or of a wear process. Drop those.");
        }

        StressFactor[] factors = [.. (call.Get(covariates) ?? []).Select(ProcessOptionSet.ParseStress), .. process.Stresses ?? []];
        return (
            LifetimesFile.Read(table, Columns(call, factors.Select(factor => factor.Name))),
            new LifetimeOptions { Fixed = process.Fixed, Use = process.Use, Covariates = factors });
    }

    /// <summary>The ages of units in service, with each covariate of the model that --use does not set for all.</summary>
    public LifeRecords ReadAges(
        Invocation call, Table table, Fit<Lifetime> life, IEnumerable<Models.Condition> planned, IEnumerable<string> otherColumns)
    {
        string[] own = ConditionColumns.Unplanned(AcceleratedLifetime.ConditionsOf(life.Model), planned);
        LifeRecords ages = LifetimesFile.Read(table, Columns(call, own.Concat(otherColumns)) with { InService = true });
        return TimeLabels.UnitOf(life.Evidence.TimeLabel) is TimeUnit fitted ? ages.In(fitted) : ages;
    }

    private LifetimesFileOptions Columns(Invocation call, IEnumerable<string> others) => new()
    {
        Unit = call.Get(readings.Unit),
        Time = call.Get(readings.Time),
        Event = call.Get(events),
        Entry = call.Get(entry),
        Count = call.Get(count),
        Lower = call.Get(lower),
        Upper = call.Get(upper),
        Covariates = [.. others],
    };
}
