namespace Wearline.Maintenance;

/// <summary>An inspection interval and a margin, with what they cost.</summary>
internal readonly record struct InspectionSetting(double Interval, double Margin, double CostRate, double FailureProbability)
{
    public OptimumBound Bound { get; init; }
}

/// <summary>
/// The cheapest interval and margin by the integrals. The cost has one dip in the margin but, where wear is regular, several in
/// the interval. So the best margin is found for each interval of a grid, and the lowest dips of that profile are refined.
/// </summary>
internal sealed class InspectionSearch(ConditionBasedReplacement policy, InspectedWear wear, InspectionIntegrals integrals)
{
    /// <summary>The shortest interval searched, in median lives.</summary>
    private const double Shortest = 0.004;

    private const double Stride = 1.16;

    private readonly double longest = policy.MaxFailureProbability is double cap ? wear.Life.Life.Quantile(cap) : double.PositiveInfinity;

    public InspectionSetting Best()
    {
        List<InspectionSetting> profile = Profile();
        bool IsDip(int i) =>
            profile[i].CostRate <= Math.Min(profile[Math.Max(i - 1, 0)].CostRate, profile[Math.Min(i + 1, profile.Count - 1)].CostRate);
        double least = profile.Min(setting => setting.CostRate);
        InspectionSetting[] dips =
            [.. profile.Where((setting, i) => IsDip(i) && setting.CostRate <= 1.1 * least).OrderBy(setting => setting.CostRate).Take(3)];
        InspectionSetting rough = Chunks.Map(dips.Length, i => Refine(dips[i], Stride, InspectionIntegrals.Rough)).MinBy(s => s.CostRate);
        InspectionSetting best = Near(rough);
        InspectionSetting fixedAge = FixedAge();

        // Where the first inspection nearly always replaces, the margin is not identified.
        return fixedAge.CostRate <= best.CostRate * (1 + 1e-7) ? fixedAge : best;
    }

    /// <summary>The optimum that lies close to a known one, as it does under slightly different parameters.</summary>
    public InspectionSetting Near(InspectionSetting known)
    {
        const int MostMoves = 12;
        const double Reach = 1.03;
        if (known.Margin == 0)
        {
            return FixedAge();
        }

        for (int move = 0; move < MostMoves; move++)
        {
            InspectionSetting next = Refine(known, Reach, InspectionIntegrals.Fine);
            if (Math.Abs(Math.Log(next.Interval / known.Interval)) < 0.98 * Math.Log(Reach))
            {
                return next;
            }

            known = next;
        }

        return known;
    }

    private List<InspectionSetting> Profile()
    {
        InspectionSetting Rough(double interval) => BestMargin(interval, Grid.Linear(0, 1, 7), InspectionIntegrals.Rough);
        double last = Math.Min(longest, 1.5 * wear.Life.Life.Quantile(0.95));
        double first = Math.Min(0.12 * wear.Median, last / 2);
        double[] grid = Grid.Logarithmic(first, last, 2 + (int)(Math.Log(last / first) / Math.Log(Stride)));
        List<InspectionSetting> profile = [.. Chunks.Map(grid.Length, i => Rough(grid[i]))];

        // Short intervals are dear to integrate, so the grid grows towards them only while the cost has not clearly turned.
        while (profile[0].Interval > Shortest * wear.Median
            && profile[0].CostRate < Math.Max(profile[1].CostRate, profile.Min(s => 1.02 * s.CostRate)))
        {
            profile.Insert(0, Rough(Math.Max(profile[0].Interval / (Stride * Stride), Shortest * wear.Median)));
        }

        return profile;
    }

    private InspectionSetting FixedAge()
    {
        double[] grid = [.. wear.Life.Edges.Select(edge => edge.Time).Where(time => time < longest)
            .Append(Math.Min(longest, 1e3 * wear.Median)).Order()];
        LineMinimum least = LineSearch.Scan(
            interval => At(interval, 0, InspectionIntegrals.Rough).CostRate, grid.Length > 1 ? grid : [grid[0] / 2, grid[0]]);
        OptimumBound bound = least.Point >= longest * (1 - 1e-6) ? OptimumBound.FailureCap : OptimumBound.None;
        return At(least.Point, 0, InspectionIntegrals.Rough) with { Bound = bound };
    }

    private InspectionSetting Refine(InspectionSetting known, double reach, int fineness)
    {
        bool rough = fineness == InspectionIntegrals.Rough;
        reach *= rough && known.Interval < 0.12 * wear.Median ? reach : 1;
        double floor = Math.Min(Shortest * wear.Median, known.Interval);
        (double low, double high) = (Math.Max(known.Interval / reach, floor), Math.Min(known.Interval * reach, longest));
        double width = rough ? 0.12 : 0.02;
        InspectionSetting best = known with { CostRate = double.PositiveInfinity };
        double Cost(double interval)
        {
            double[] around = [Math.Max(best.Margin - width, 0), best.Margin, Math.Min(best.Margin + width, 1)];
            InspectionSetting here = BestMargin(interval, [.. around.Distinct()], fineness);
            best = here.CostRate < best.CostRate ? here : best;
            return here.CostRate;
        }

        LineSearch.Refine(Cost, low, high, rough ? 0.03 : 2e-3);
        return best.Interval < 1.02 * Shortest * wear.Median && best.Bound == OptimumBound.None
            ? best with { Bound = OptimumBound.ShortestInterval }
            : best;
    }

    private InspectionSetting BestMargin(double interval, double[] margins, int fineness)
    {
        Dictionary<double, InspectionSetting> seen = [];
        InspectionSetting Setting(double margin) =>
            seen.TryGetValue(margin, out InspectionSetting known) ? known : seen[margin] = At(interval, margin, fineness);
        double tolerance = fineness == InspectionIntegrals.Rough ? 0.02 : 1e-3;
        InspectionSetting free = Setting(LineSearch.Scan(margin => Setting(margin).CostRate, margins, tolerance).Point);
        if (policy.MaxFailureProbability is not double cap || free.FailureProbability <= cap)
        {
            return free;
        }

        // The failure probability rises with the margin.
        double Excess(double margin) => Math.Log((Setting(margin).FailureProbability + 1e-300) / (cap * (1 - 1e-6)));
        return Setting(Excess(0) >= 0 ? 0 : Roots.Between(Excess, 0, free.Margin, 1e-9)) with { Bound = OptimumBound.FailureCap };
    }

    private InspectionSetting At(double interval, double margin, int fineness) =>
        policy.Costed(interval, margin, integrals.At(interval, margin, fineness));
}
