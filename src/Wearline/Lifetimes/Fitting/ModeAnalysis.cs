namespace Wearline.Lifetimes;

/// <summary>The life that units would have if they could fail in one way only.</summary>
/// <param name="Name">The mode.</param>
/// <param name="FailureCount">The units that failed by it.</param>
/// <param name="Fit">Its law, with all other failures as suspensions.</param>
public sealed record ModeFit(string Name, int FailureCount, Fit<Lifetime> Fit);

/// <summary>Failure records by mode. The modes are taken as independent, so their survivals multiply.</summary>
public sealed class ModeAnalysis
{
    private const int MostModes = 30;

    private ModeAnalysis(IReadOnlyList<ModeFit> modes, Fit<Lifetime> combined) => (Modes, Combined) = (modes, combined);

    /// <summary>Each mode, in the order of their names.</summary>
    public IReadOnlyList<ModeFit> Modes { get; }

    /// <summary>The life of a unit that fails by whichever mode comes first.</summary>
    public Fit<Lifetime> Combined { get; }

    /// <summary>Fits the named law to each <see cref="LifeRecord.Mode"/>. One that cannot determine it gets a constant rate.</summary>
    /// <exception cref="InputException">A failure has no mode, or there are covariates.</exception>
    public static ModeAnalysis Of(string law, LifeRecords records, LifetimeOptions? options = null)
    {
        options ??= new LifetimeOptions();
        if (options.Covariates.Count > 0)
        {
            throw new InputException($"{OptionId.Mode} cannot go with covariates. Drop one, or fit a mode with its own event column.");
        }

        string[] names = NamesIn(records);
        List<Note> notes = [];
        ModeFit[] modes = Array.ConvertAll(names, name => FitMode(name, law, records, options, notes));
        notes.Add(new Note(
            NoteKind.Modes,
            $"The modes {Words.List(names, MostModes)} are taken as independent, and their survivals are multiplied. Intervals of that "
            + "product are Wald (Fisher matrix) bounds."));
        return new ModeAnalysis(modes, Combine(modes, records, notes));
    }

    private static string[] NamesIn(LifeRecords records)
    {
        (int Index, LifeRecord Item)[] failed = [.. records.Records.Index().Where(row => !row.Item.IsRunning && row.Item.Count > 0)];
        string ModeOf((int Index, LifeRecord Item) row) => row.Item.Mode
            ?? throw new InputException($"{records.Place(row.Index)}: this failure has no mode. Name one, such as 'other'.");
        string[] names = [.. failed.Select(ModeOf).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase)];
        return names.Length switch
        {
            0 => throw new NotEstimableException($"No unit has failed, so there are no modes to fit. Drop {OptionId.Mode}."),
            > MostModes => throw new InputException($"The records have {names.Length} modes. Group them into at most {MostModes}."),
            _ => names,
        };
    }

    private static ModeFit FitMode(string mode, string law, LifeRecords all, LifetimeOptions options, List<Note> notes)
    {
        // A unit that failed by another mode within an interval is known to have escaped this one up to its start only.
        LifeRecord Own(LifeRecord record) =>
            mode.Equals(record.Mode, StringComparison.OrdinalIgnoreCase) ? record : record with { Upper = double.PositiveInfinity };
        var records = new LifeRecords(all.Records.Select(Own), null, all.Place) { TimeLabel = all.TimeLabel };
        try
        {
            return new ModeFit(mode, records.FailureCount, LifetimeModels.Fit(law, records, options));
        }
        catch (NotEstimableException)
        {
            notes.Add(new Note(
                NoteKind.FewFailures,
                $"The mode '{mode}' has {Words.Count(records.FailureCount, "failure")}, too few for a {law} law, and is given a "
                + "constant rate."));
            Fit<Lifetime> constant = LifetimeModels.Fit("exponential", records, new LifetimeOptions { Intervals = options.Intervals });
            return new ModeFit(mode, records.FailureCount, constant);
        }
    }

    // The likelihood is a product over the modes, so their estimates are independent.
    private static Fit<Lifetime> Combine(ModeFit[] modes, LifeRecords records, List<Note> notes)
    {
        ModelSpec spec = new CompetingModes([.. modes.Select(mode => mode.Name)], [.. modes.Select(mode => mode.Fit.Spec)]).Spec;
        Parameter[] parameters = [.. modes.SelectMany((mode, k) => mode.Fit.Law.Coordinates.Parameters
            .Select(parameter => parameter with { Name = CompetingModes.ArgumentName(parameter.Name, k) }))];
        List<double[]> covariance = [];
        foreach (ModeFit mode in modes)
        {
            int before = covariance.Count;
            covariance.AddRange(mode.Fit.Law.NamedCovariance()
                .Select(row => (double[])[.. new double[before], .. row, .. new double[parameters.Length - before - row.Length]]));
        }

        ParameterLaw law = parameters.Length == 0
            ? ParameterLaw.Known(spec)
            : ParameterLaw.FromNamedCovariance(new Coordinates(spec, parameters), [.. covariance], records.FailureCount);
        var evidence = new Evidence(records.UnitCount, records.Records.Count, null)
        {
            Notes = [.. records.Notes, .. notes],
            Context = LifetimeModels.ContextOf(records),
        };
        return new Fit<Lifetime>(law, LifetimeLaws.Create, evidence);
    }
}
