namespace Wearline.Degradation;

/// <summary>A modulated process and its environment as flat arguments, in which every rate has a name and so can be estimated.</summary>
internal static class ModulatedSpec
{
    private const int MostPaths = 10_000_000;

    public static string ShapeRate(string state) => $"shape_rate_{state}";

    public static string SwitchRate(string from, string to) => $"rate_{from}_{to}";

    public static ModulatedGammaProcess Read(SpecReader spec)
    {
        if (spec.Has("environment"))
        {
            throw new InputException("environment= names a file, which only the command line opens. In code, use EnvironmentFile.Load.");
        }

        RandomEnvironment environment = ReadEnvironment(spec);
        (double scale, double recoveryScale) = (spec.Number("scale"), spec.Number("recovery_scale", 0));
        var pacing = new Pacing(environment.ShapeRates, TrendShape.ReadClock(spec), spec.Choice("clock", RegimeClock.Exposure));
        LevelScale levels = LevelScale.Read(spec);
        double paths = spec.Number("paths", ModulatedGammaProcess.DefaultPaths);
        Require.That(
            paths is >= 256 and <= MostPaths && double.IsInteger(paths), paths, "paths", $"a whole number from 256 to {MostPaths}");
        var presence = new Presence(
            spec.Has("present") ? PerState(spec, "present", environment.Names) : null,
            spec.Number(PresenceReader.Elapsed, 0),
            spec.Has(PresenceReader.Exposure) ? spec.Number(PresenceReader.Exposure) : null);
        return new ModulatedGammaProcess(environment, scale, recoveryScale, pacing, levels)
        {
            Paths = (int)paths,
            Presence = PresenceReader.Checked(new ModulatedGammaProcess(environment, scale, recoveryScale, pacing, levels), presence),
        };
    }

    public static ModelSpec Write(ModulatedGammaProcess process)
    {
        ModelSpec spec = Write(process.Environment)
            .With("scale", process.Scale)
            .With("recovery_scale", process.Recovers ? process.RecoveryScale : null)
            .With("clock", process.Pacing.Kind == RegimeClock.Exposure ? null : Words.Of(process.Pacing.Kind))
            .With("paths", process.Paths == ModulatedGammaProcess.DefaultPaths ? null : (double)process.Paths)
            .With("present", process.Presence.Chances?.Cast<object>().ToArray())
            .With(PresenceReader.Elapsed, process.Presence.Elapsed > 0 ? process.Presence.Elapsed : null)
            .With(PresenceReader.Exposure, process.Presence.Exposure);
        return process.Levels.Write(process.Pacing.Trend.Write(spec));
    }

    /// <summary>The arguments that describe an environment.</summary>
    public static ModelSpec Write(RandomEnvironment environment)
    {
        StateNames names = Unambiguous(environment.Names);
        ModelSpec spec = new ModelSpec(ModulatedGammaProcess.Name).With("states", names.Write(names.All));
        foreach ((int state, Regime regime) in environment.Regimes.Index())
        {
            spec = spec.With(ShapeRate(regime.Name), regime.ShapeRate)
                .With(RecoveryRate(regime.Name), regime.RecoveryRate > 0 ? regime.RecoveryRate : null)
                .With(Sojourn(regime.Name), regime.Sojourn is null
                    ? null
                    : (regime.Sojourn as IDescribed)?.Spec ?? new ModelSpec("custom"));
            foreach ((string to, double way) in names.Names.Zip(environment.Ways[state]).Where(pair => pair.Second > 0))
            {
                spec = spec.With(regime.Sojourn is null ? SwitchRate(regime.Name, to) : Chance(regime.Name, to), way);
            }
        }

        return environment.Initial[0] == 1 ? spec : spec.WithList("initial", environment.Initial);
    }

    private static string RecoveryRate(string state) => $"recovery_rate_{state}";

    private static string Sojourn(string state) => $"sojourn_{state}";

    private static string Chance(string from, string to) => $"chance_{from}_{to}";

    private static StateNames Unambiguous(StateNames names) =>
        names.Names.SelectMany(from => names.Names.Select(to => SwitchRate(from, to))).Distinct().Count() == names.Count * names.Count
            ? names
            : throw new InputException($"The underscores in {names} give two switches the same name. Rename a state.");

    private static RandomEnvironment ReadEnvironment(SpecReader spec)
    {
        if (!spec.Has("states"))
        {
            throw new InputException(
                $"{ModulatedGammaProcess.Name} needs environment='FILE.json', or its states, as in "
                + $"{spec.Example}.");
        }

        StateNames names = Unambiguous(new StateNames(StateNames.Read(spec, "states")));
        Dictionary<string, double> Ways(string from, Func<string, string, string> key) =>
            names.Names.Where(to => to != from && spec.Has(key(from, to))).ToDictionary(to => to, to => spec.Number(key(from, to)));
        Regime[] regimes = Array.ConvertAll(names.Names, name => new Regime(name, spec.Number(ShapeRate(name)))
        {
            SwitchRates = Ways(name, SwitchRate),
            Sojourn = spec.Has(Sojourn(name)) ? LifetimeLaws.Create(spec.Nested(Sojourn(name))) : null,
            Next = Ways(name, Chance),
            RecoveryRate = spec.Number(RecoveryRate(name), 0),
        });
        return new RandomEnvironment(
            regimes, spec.Has("initial") ? names.Names.Zip(PerState(spec, "initial", names)).ToDictionary() : null);
    }

    private static double[] PerState(SpecReader spec, string argument, StateNames names)
    {
        double[] chances = spec.List<double>(argument);
        Require.That(chances.Length == names.Count, chances.Length, $"The length of {argument}", $"{names.Count}, a chance for each state");
        return chances;
    }
}
