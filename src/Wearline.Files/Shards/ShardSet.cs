using System.Text;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Files;

/// <summary>The outputs of every shard of one job, checked to be whole, each there once, and made from the same inputs.</summary>
internal sealed class ShardSet
{
    private readonly (string Path, ShardRecord Record)[] shards;

    // For each unit of the fleet, the shard that has it.
    private readonly int[] owners;

    public ShardSet(IEnumerable<string> paths)
    {
        // A pattern such as part* names the records too.
        string[] given = [.. paths];
        IEnumerable<string> implied = given.Where(IsRecord).Select(path => path[..^ShardRecord.Suffix.Length]).Except(given);
        shards = [.. given.Where(path => !IsRecord(path)).Concat(implied).Select(path => (path, ShardRecord.Beside(path))).OrderBy(
            s => s.Item2.Index)];
        CheckSet();
        owners = new int[First.FleetSize];
        Array.Fill(owners, -1);
        foreach ((int shard, int position) in shards.SelectMany((one, shard) => one.Record.Positions.Select(position => (shard, position))))
        {
            owners[position] = (uint)position < owners.Length && owners[position] < 0 ? shard : throw Damaged(shard);
        }
    }

    public ShardRecord First => shards[0].Record;

    public IEnumerable<Note> Notes => shards.SelectMany(shard => shard.Record.Notes).Distinct();

    /// <summary>Writes the rows of a forecast in the order of the whole fleet, and gives their totals.</summary>
    public FleetTally MergeForecast(Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        List<IEnumerator<string>> rows = [];
        try
        {
            rows.AddRange(shards.Select(shard => File.ReadLines(shard.Path).GetEnumerator()));
            string Next(int shard) => rows[shard].MoveNext() ? rows[shard].Current : throw Damaged(shard);
            string header = Enumerable.Range(0, shards.Length).Select(Next).ToArray()[0];
            int columns = header.Split(',').Length;
            writer.WriteLine(header);
            var tally = new FleetTally();
            foreach (string row in owners.Select(Next))
            {
                writer.WriteLine(row);
                tally.Add(ForecastFile.Parse(row, columns));
            }

            return tally;
        }
        finally
        {
            rows.ForEach(reader => reader.Dispose());
        }
    }

    public FleetPlan MergePlan()
    {
        PlanShard terms = First.Plan!;
        var options = new PlanOptions(new Costs { MaxFailureProbability = terms.Cap }, terms.Period, terms.Periods)
        {
            Runs = terms.Runs,
            Seed = terms.Seed,
            LeadTime = terms.LeadTime,
            ServiceLevel = terms.ServiceLevel,
            Budget = terms.Budget,
            Windows = terms.Windows,
            Start = terms.Start,
        };
        options.Check();
        Ledger Add(Ledger sum, double[]? cells, int[]? demand, int shard)
        {
            if (cells?.Length != sum.Cells.Length || demand?.Length != sum.Demand.Length)
            {
                throw Damaged(shard);
            }

            sum.Add(cells, demand);
            return sum;
        }

        var ledger = new Ledger(options);
        foreach ((int index, (_, ShardRecord record)) in shards.Index())
        {
            Add(ledger, record.Plan?.Ledger, record.Plan?.Demand, index);
        }

        BudgetedPlan? budgeted = null;
        if (terms.Budget is not null)
        {
            bool isWhole = terms.Budgeted?.Futures.Count(
                future => future.Deferred.Length == terms.Periods && future.Overruns.Length == terms.Periods) == terms.Runs;
            BudgetShard kept = isWhole ? terms.Budgeted! : throw Damaged(0);
            budgeted = new BudgetedPlan(Add(new Ledger(options), kept.Ledger, kept.Demand, 0), kept.Futures, kept.Reserve);
        }

        Queue<UnitPlan>[] units = [.. shards.Select(shard => new Queue<UnitPlan>(PlanFile.ReadUnits(InputFile.Open(shard.Path))))];
        UnitPlan Next(int shard) => units[shard].TryDequeue(out UnitPlan? unit) ? unit : throw Damaged(shard);
        return new FleetPlan([.. owners.Select(Next)], ledger, budgeted, options, terms.Confidence, Notes) { TimeLabel = First.Labels[2] };
    }

    private static bool IsRecord(string path) => path.EndsWith(ShardRecord.Suffix, StringComparison.Ordinal);

    private void CheckSet()
    {
        foreach ((string path, ShardRecord record) in shards.Where(
            one => (one.Record.Inputs, one.Record.Count) != (First.Inputs, First.Count)))
        {
            throw new InputException(record.Count != First.Count
                ? $"{path} is one of {record.Count} shards, and {shards[0].Path} one of {First.Count}. Merge the shards of one run."
                : $"{path} and {shards[0].Path} come from different inputs: a file, the model or an option differs. Run them again alike.");
        }

        foreach (IGrouping<int, string> twice in shards.GroupBy(one => one.Record.Index, one => one.Path).Where(same => same.Count() > 1))
        {
            throw new InputException($"Shard {twice.Key} of {First.Count} is given twice, as {Words.List(twice)}. Give each once.");
        }

        if (shards.Length != First.Count)
        {
            IEnumerable<int> missing =
                Enumerable.Range(1, Math.Max(First.Count, 0)).Except(shards.Select(one => one.Record.Index)).Take(1000);
            throw new InputException(
                $"Of {First.Count} shards, these are missing: "
                + $"{Words.List(missing.Select(i => i == First.Count ? $"{i} (or 0)" : $"{i}"))}. "
                + "Run them, then merge all together.");
        }

        if (shards.Sum(one => (long)one.Record.Positions.Length) != First.FleetSize)
        {
            throw new InputException($"The shards do not hold {First.FleetSize} units together, as they should. Run them again.");
        }
    }

    private InputException Damaged(int shard) =>
        new($"{shards[shard].Path}{ShardRecord.Suffix} does not match its rows. Run that shard again.");
}
