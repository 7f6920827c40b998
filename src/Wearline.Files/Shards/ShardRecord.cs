using System.Security.Cryptography;
using System.Text.Json;
using Wearline.Degradation;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Files;

/// <summary>
/// What a shard's rows do not say, kept beside them in OUT.shard.json: which part of what they are, and where each row belongs.
/// </summary>
/// <param name="Format">1.</param>
/// <param name="Index">The shard, from 1.</param>
/// <param name="Count">The number of shards.</param>
/// <param name="Inputs">A digest of the command's files and options.</param>
/// <param name="Rows">A digest of the shard's CSV.</param>
/// <param name="FleetSize">The units of all shards together.</param>
/// <param name="Positions">The place of each row among them.</param>
/// <param name="Labels">The file's name, and its words for unit, time and level.</param>
/// <param name="Horizon">That of the forecast or the plan.</param>
/// <param name="Notes">Those that concern the whole fleet.</param>
/// <param name="Plan">Null for a forecast.</param>
internal sealed record ShardRecord(
    int Format, int Index, int Count, string Inputs, string Rows, int FleetSize, int[] Positions,
    string?[] Labels, double Horizon, Note[] Notes,
    PlanShard? Plan)
{
    public const string Suffix = ".shard.json";

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static ShardRecord Of(Shard shard, string inputs, int fleetSize, IEnumerable<int> positions,
        ReadingSource source, double horizon) => new(
        1, shard.Index, shard.Count, inputs, "", fleetSize, [.. positions],
        [source.FileName, source.UnitLabel, source.TimeLabel, source.ValueLabel], horizon, [], null);

    public static string Digest(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>The record of a shard's CSV, which must be as it was written.</summary>
    public static ShardRecord Beside(string path)
    {
        if (!File.Exists(path) || !File.Exists(path + Suffix))
        {
            throw new InputException(File.Exists(path)
                ? $"{path} has no {Path.GetFileName(path)}{Suffix} beside it, so it is no finished shard. Keep the two together, or "
                    + "run it again."
                : $"There is no file '{path}'. Run that shard again, or check the path.");
        }

        ShardRecord? record = null;
        try
        {
            record = JsonSerializer.Deserialize<ShardRecord>(InputFile.Open(path + Suffix).Bytes, Options);
        }
        catch (JsonException)
        {
            // Reported below, with the other kinds of damage.
        }

        return record is not { Format: 1, Labels.Length: 4 } ? throw new InputException($"{path}{Suffix} is damaged. Run that shard again.")
            : Digest(path) != record.Rows
                ? throw new InputException($"{path} was cut short or changed after it was written. Run that shard again.")
            : record;
    }

    public ReadingSource ToSource() =>
        new() { FileName = Labels[0], UnitLabel = Labels[1] ?? "unit", TimeLabel = Labels[2] ?? "time", ValueLabel = Labels[3] ?? "level" };

    public void Write(Stream stream) => JsonSerializer.Serialize(stream, this, Options);
}

/// <summary>The terms of a plan, and a shard's share of its simulated futures.</summary>
internal sealed record PlanShard(
    double Period, int Periods, int Runs, long Seed, double? LeadTime, double ServiceLevel, double? Budget,
    double Confidence, double[] Ledger)
{
    public int[] Demand { get; init; } = [];

    public double[] Windows { get; init; } = [];

    public PlanStart? Start { get; init; }

    /// <summary>The cap on risk.</summary>
    public double? Cap { get; init; }

    /// <summary>The first shard has this, if there is a budget.</summary>
    public BudgetShard? Budgeted { get; init; }
}

/// <summary>The futures of the whole fleet under its budget.</summary>
internal sealed record BudgetShard(double[] Ledger, int[] Demand, BudgetOutcome[] Futures, double Reserve);
