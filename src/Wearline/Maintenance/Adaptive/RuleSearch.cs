namespace Wearline.Maintenance;

/// <summary>
/// Finds the adaptive rule by backward induction over simulated lives, with units that are alike in age and reading as one state
/// (Tsitsiklis and Van Roy, 2001). The long-run cost rate is that at which a new unit has the value 0 (Dinkelbach, 1967).
/// </summary>
internal sealed class RuleSearch
{
    /// <summary>A smaller group would choose its wait by the luck of its few failures.</summary>
    private const int SmallestGroup = 150;

    /// <summary>A group should expect this many failures at the risk that is worth taking.</summary>
    private const double FailuresInGroup = 3;

    private const int MostRounds = 12;

    /// <summary>The cost is flat in the rate that a rule assumes, so that rate need be no nearer than this.</summary>
    private const double Tolerance = 2e-3;

    /// <summary>An inspection is tried after each of the first steps, and then at waits this far apart.</summary>
    private const double WaitRatio = 1.08;

    private readonly SampledLives lives;
    private readonly double cap;
    private readonly double[] ages;
    private readonly Grouping[] groups;
    private Stakes stakes;
    private bool isCapped;

    private RuleSearch(SampledLives lives, Stakes stakes, double? cap)
    {
        this.lives = lives;
        this.stakes = stakes;
        this.cap = cap ?? 1;
        ages = lives.Ages;
        double risk = Math.Min(this.cap, 0.2 * stakes.Prices.Preventive / Math.Max(stakes.Prices.Failure, double.Epsilon));
        int count = lives.Failures.Length;
        double wanted = risk > 0 ? FailuresInGroup / risk : count;
        int least = (int)Math.Max(Math.Min(SmallestGroup, count / 20), Math.Min(wanted, count / 12));
        groups = Array.ConvertAll(lives.Read, bins => Grouping.Of(bins, least));
        Rows = Math.Max(2, Math.Min(ages.Length - 1, lives.Read.Count(bins => bins.Length >= least)));
    }

    /// <summary>The ages at which enough units still work to give a rule.</summary>
    private int Rows { get; }

    /// <summary>The best rule for some costs, whose own cost rate is ignored.</summary>
    public static AdaptiveRule Best(SampledLives lives, Stakes stakes, double? cap) => new RuleSearch(lives, stakes, cap).Solve();

    /// <summary>The step at which an inspection is tried next.</summary>
    public static int NextStep(int steps) => Math.Max(steps + 1, (int)(steps * WaitRatio));

    private AdaptiveRule Solve()
    {
        stakes = stakes with { CostRate = 1.5 * (stakes.Prices.Preventive + stakes.Prices.Inspection) / lives.Paths.Wear.Median };
        RuleRow[] rows = [];
        for (int round = 0; round < MostRounds; round++)
        {
            Work.StopIfCancelled();
            rows = Induce();
            double before = stakes.CostRate;
            stakes = stakes with { CostRate = CostRateOf(rows) };
            if (Math.Abs(stakes.CostRate - before) <= Tolerance * before)
            {
                break;
            }
        }

        // The rule is costed afresh whether or not the rate has settled, so an early stop can only make it dearer than it might be.
        return new AdaptiveRule(rows[..Rows], stakes, lives.Paths.Step) { IsCapped = isCapped };
    }

    private RuleRow[] Induce()
    {
        isCapped = false;
        var rows = new RuleRow[ages.Length];
        for (int row = ages.Length - 1; row >= 0; row--)
        {
            Grouping grouping = groups[row];
            var atOnce = new Decision(0, Replaces: true);
            RuleCell[] cells = [.. grouping.Margins.Select(margin => new RuleCell(margin, atOnce, stakes.Prices.Preventive))];
            if (row == 0)
            {
                // A new unit must serve for some time.
                cells[0] = cells[0] with { Value = double.PositiveInfinity };
            }

            Improve(cells, row, rows);
            rows[row] = new RuleRow(ages[row], cells, grouping.CellOfBin);
        }

        return rows;
    }

    // Tries every later age as the next action of each group of one row.
    private void Improve(RuleCell[] cells, int row, RuleRow[] later)
    {
        Grouping grouping = groups[row];
        int[] working = [.. grouping.Sizes];
        double[] servedByFailed = new double[cells.Length];
        for (int next = row + 1, inspected = 1; next < ages.Length; next++)
        {
            double wait = ages[next] - ages[row];
            for (int unit = lives.Read[next].Length; unit < lives.Read[next - 1].Length; unit++)
            {
                working[grouping.CellOfUnit[unit]]--;
                servedByFailed[grouping.CellOfUnit[unit]] += stakes.Annuity(lives.Failures[unit] - ages[row]);
            }

            double[]? values = next - row == inspected ? SumValues(grouping, groups[next], later[next]) : null;
            inspected = values is null ? inspected : NextStep(inspected);
            for (int cell = 0; cell < cells.Length; cell++)
            {
                double survival = (double)working[cell] / grouping.Sizes[cell];
                double uptime = (servedByFailed[cell] / grouping.Sizes[cell]) + (survival * stakes.Annuity(wait));
                double replacing = stakes.Replacing(wait, survival, uptime);
                double inspecting = values is null
                    ? double.PositiveInfinity
                    : stakes.Inspecting(wait, survival, uptime, values[cell] / Math.Max(working[cell], 1));
                if (!(Math.Min(replacing, inspecting) < cells[cell].Value))
                {
                    continue;
                }

                if (1 - survival <= cap || double.IsInfinity(cells[cell].Value))
                {
                    var decision = new Decision(wait, Replaces: replacing <= inspecting);
                    cells[cell] = cells[cell] with { Decision = decision, Value = Math.Min(replacing, inspecting) };
                }
                else
                {
                    isCapped |= 2 * grouping.CellOfUnit.Length > lives.Failures.Length;
                }
            }
        }
    }

    private static double[] SumValues(Grouping now, Grouping then, RuleRow rule)
    {
        double[] values = Array.ConvertAll(rule.Cells, cell => cell.Value);
        double[] sums = new double[now.Sizes.Length];
        byte[] from = now.CellOfUnit;
        byte[] to = then.CellOfUnit;
        for (int unit = 0; unit < to.Length; unit++)
        {
            sums[from[unit]] += values[to[unit]];
        }

        return sums;
    }

    private double CostRateOf(RuleRow[] rows)
    {
        int[][] nextRows = Array.ConvertAll(rows, row => Array.ConvertAll(
            row.Cells, cell => lives.Paths.PointsFor(row.Age + cell.Decision.Wait - (lives.Paths.Step / 2)) - 1));
        InspectionCycle sum = default;
        List<double> visits = [];
        foreach ((int unit, double failure) in lives.Failures.Index())
        {
            visits.Clear();
            int row = 0;
            for (bool replaces = false; !replaces && unit < lives.Read[row].Length;)
            {
                int cell = groups[row].CellOfUnit[unit];
                replaces = rows[row].Cells[cell].Decision.Replaces;
                row = nextRows[row][cell];
                if (!replaces && (stakes.IsHidden || failure > ages[row]))
                {
                    visits.Add(ages[row]);
                }
            }

            sum += stakes.CycleOf(Service.Until(ages[row], failure, stakes.IsHidden) with { Inspections = visits });
        }

        return stakes.Cost(sum) / sum.Length;
    }

    /// <summary>The working units of one age, in groups of neighbouring bins that are each large enough.</summary>
    private sealed record Grouping(byte[] CellOfBin, byte[] CellOfUnit, int[] Sizes, double[] Margins)
    {
        public static Grouping Of(byte[] bins, int least)
        {
            int[] counts = new int[SampledLives.Bins];
            Array.ForEach(bins, bin => counts[bin]++);
            byte[] cellOfBin = new byte[SampledLives.Bins];
            List<int> sizes = [0];
            List<double> sums = [0];
            int left = bins.Length;
            for (int bin = 0; bin < counts.Length; bin++)
            {
                if (sizes[^1] >= least && left >= least)
                {
                    sizes.Add(0);
                    sums.Add(0);
                }

                cellOfBin[bin] = (byte)(sizes.Count - 1);
                sizes[^1] += counts[bin];
                sums[^1] += counts[bin] * SampledLives.MarginOf(bin);
                left -= counts[bin];
            }

            return new Grouping(
                cellOfBin,
                Array.ConvertAll(bins, bin => cellOfBin[bin]),
                [.. sizes.Select(size => Math.Max(size, 1))],
                [.. sums.Zip(sizes, (sum, size) => sum / Math.Max(size, 1))]);
        }
    }
}
