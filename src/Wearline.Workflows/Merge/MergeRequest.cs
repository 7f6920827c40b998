using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Join the shards of a forecast or a plan into the whole answer.</summary>
internal sealed record MergeRequest : Request
{
    public required IReadOnlyList<string> Shards { get; init; }

    public string? Out { get; init; }

    public string? PeriodsOut { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        foreach (string name in Shards)
        {
            DiskFiles disk = files.DiskHolding(name)
                ?? throw new InputException($"{name} is no file on disk, so it has no record of a shard beside it. Name the shard's file.");
            disk.Protect(name);
        }

        var shards = new ShardSet(Shards);
        if (shards.First.Plan is not null)
        {
            FleetPlan plan = shards.MergePlan();
            files.Write(Out, stream => PlanFile.WriteUnits(plan, stream));
            files.Write(PeriodsOut, stream => PlanFile.WritePeriods(plan, stream));
            return new PlanResult(plan, [], Out);
        }

        if (PeriodsOut is not null)
        {
            throw new InputException($"These shards are of a forecast, which has no periods. Drop {OptionId.PeriodsOut}.");
        }

        FleetTally tally = Out is null ? shards.MergeForecast(Stream.Null) : files.WriteNow(Out, shards.MergeForecast);
        return new ForecastResult(tally, shards.First.Horizon, shards.First.ToSource(), [.. shards.Notes]) { SavedTo = Out };
    }
}
