using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>The tables of failure records that do not give each life an age and an event.</summary>
internal static class LifetimeLayouts
{
    /// <summary>Whether a table plainly has one of these layouts, and so holds no readings.</summary>
    public static bool Recognises(Table table, LifetimesFileOptions options) => options.Warranty
        || WarrantyChart.Seems(table)
        || SplitLives.Find(table, options) is not null
        || DatedLives.Find(table, options) is { IsPlain: true };

    /// <summary>Null for a table of ages and events.</summary>
    public static LifeRecords? Read(Table table, LifetimesFileOptions options)
    {
        bool namesColumns = (options.Time ?? options.Event ?? options.Censored ?? options.Lower ?? options.Upper) is not null;
        if (options.Warranty || (!namesColumns && WarrantyChart.Seems(table)))
        {
            bool takesOthers = namesColumns || (options.Entry ?? options.Mode ?? options.Unit) is not null || options.Covariates.Count > 0;
            return !takesOthers && options is { AsOf: null, TimeUnit: null }
                ? new WarrantyChart(table, options).Read()
                : throw new InputException(
                    $"A warranty chart takes only {OptionId.Installed}, for the column of shipments, and {OptionId.Count}. Drop the rest.");
        }

        if (DatedLives.Find(table, options) is { } dated)
        {
            return dated.Read();
        }

        if (options is not { Installed: null, AsOf: null, TimeUnit: null } && !options.InService)
        {
            throw new InputException(
                $"{table.Name}: {OptionId.Installed}, {OptionId.AsOf} and {OptionId.TimeUnit} are for lives that are given by two dates. "
                + $"Name the dates of installation with {OptionId.Installed} and those of failure with {OptionId.Time}, or drop them.");
        }

        return SplitLives.Find(table, options)?.Read();
    }
}
