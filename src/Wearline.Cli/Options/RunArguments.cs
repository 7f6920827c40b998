namespace Wearline.Cli;

/// <summary>The options that say how a job is run, and not what it asks.</summary>
internal static class RunArguments
{
    /// <summary>The options in which the shards of one job may differ.</summary>
    private static readonly string[] OwnToAShard = ["--shard", "--out", "--periods-out", "--report", "--json"];

    /// <summary>--seed; <paramref name="drawn"/> names what depends on it.</summary>
    public static int Seed(this Arguments args, string drawn = "simulation") => args.SeedIfGiven(drawn) ?? Request.UsualSeed;

    public static int? SeedIfGiven(this Arguments args, string drawn) =>
        args.Whole("--seed", "K", $"The same seed gives the same {drawn} (default {Request.UsualSeed}).");

    public static ShardInput? Shard(this Arguments args)
    {
        string? part = args.Text("--shard", "I/N", "Work on part I of N of the units; 'merge' joins the parts. Needs --out.");
        return part is null ? null : new ShardInput(part, args.Name, [.. args.Given.Where(given => !OwnToAShard.Contains(given.Name))]);
    }
}
