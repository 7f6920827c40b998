namespace Wearline.Degradation;

/// <summary>The present state of an environment, from conditions or from the columns of a unit's last reading.</summary>
internal static class PresenceReader
{
    public const string Elapsed = "elapsed";
    public const string Exposure = "exposure";
    public const string State = "state";

    public static Presence Read(ModulatedGammaProcess process, IReadOnlyList<Condition> conditions)
    {
        RandomEnvironment environment = process.Environment;
        double[]? chances = null;
        (double? elapsed, double? exposure) = (null, process.Presence.Exposure);
        foreach (Condition condition in conditions)
        {
            double value = condition.Constant;
            if (environment.Names.Find(condition.Name) is var state and >= 0)
            {
                (chances ??= new double[environment.Names.Count])[state] += value;
                continue;
            }

            switch (condition.Name.ToLowerInvariant())
            {
                case State:
                    chances = environment.Surely(environment.Names.IndexOf(Words.Exact(value), "The present state"));
                    break;
                case Elapsed:
                    elapsed = value;
                    break;
                case Exposure:
                    exposure = value;
                    break;
                default:
                    throw new InputException(
                        $"The model has no state named '{condition.Name}'. Give the chance of each of {environment.Names} that is possible "
                        + $"now, as in {environment.Names[0]}=1; or {Elapsed} or {Exposure}.");
            }
        }

        return Checked(process, new Presence(chances ?? process.Presence.Chances, elapsed ?? process.Presence.Elapsed, exposure));
    }

    /// <summary>What the user has said of all units comes before what a unit's own columns say.</summary>
    public static Presence Read(ModulatedGammaProcess process, UnitReadings unit)
    {
        Presence given = process.Presence;
        bool Is(string column, string name) => column.Equals(name, StringComparison.OrdinalIgnoreCase);
        bool NamesState(string column) => Is(column, State) || process.Environment.Names.Find(column) >= 0;
        Condition[] filled =
        [
            .. from column in unit.Columns.Conditions
               let value = column.Value[unit.Offset + unit.Count - 1]
               where !double.IsNaN(value)
               select new Condition(column.Key, value),
        ];
        bool Tells(Condition column) =>
            Is(column.Name, Exposure) ? given.Exposure is null && UsesExposure(process)
            : Is(column.Name, Elapsed) ? given.Chances is null && !process.Environment.IsMarkov
            : given.Chances is null && NamesState(column.Name);
        try
        {
            return filled.Any(Tells) ? Read(process, [.. filled.Where(Tells)]) : given;
        }
        catch (InputException error)
        {
            throw new InputException($"{unit.Place(unit.Count - 1)}: {error.Message}", error);
        }
    }

    public static Presence Checked(ModulatedGammaProcess process, Presence presence)
    {
        if (presence.Exposure is double exposure)
        {
            Require.That(UsesExposure(process), exposure, Exposure, "left out unless a curved trend runs on the exposure clock");
            Require.NonNegative(exposure, Exposure);
        }

        if (Require.NonNegative(presence.Elapsed, Elapsed) > 0)
        {
            Require.That(presence.Chances is not null, presence.Elapsed, Elapsed, "given together with the present state");
            Require.That(!process.Environment.IsMarkov, presence.Elapsed, Elapsed, "left out, since no sojourn of this model has a memory");
        }

        return presence.Chances is null
            ? presence
            : presence with { Chances = Chances.Whole(presence.Chances, "the chances of the present state") };
    }

    private static bool UsesExposure(ModulatedGammaProcess process) => process.Pacing is { IsLinear: false, Kind: RegimeClock.Exposure };
}
