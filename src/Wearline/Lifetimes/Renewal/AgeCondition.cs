namespace Wearline.Maintenance;

/// <summary>
/// The condition for a cheapest replacement age: hazard times uptime, less the value of a failure, equals cp/(cf - cp) (Fox, 1966).
/// The left side is free of the costs. It is tabulated once, so that each further pair of costs needs only a polynomial's root.
/// </summary>
internal sealed class AgeCondition
{
    private readonly DiscountedLife life;
    private readonly Accrued[] edges;
    private readonly double[] values;
    private readonly (int First, int Last)[] rises;
    private readonly Panel?[] panels;

    public AgeCondition(DiscountedLife life)
    {
        this.life = life;
        edges = life.Edges;
        values = Array.ConvertAll(edges, LeftSide);
        panels = new Panel?[edges.Length];
        List<(int First, int Last)> runs = [];
        foreach (int i in Enumerable.Range(1, edges.Length - 1).Where(i => values[i] > values[i - 1]))
        {
            if (runs.Count > 0 && runs[^1].Last == i - 1)
            {
                runs[^1] = (runs[^1].First, i);
            }
            else
            {
                runs.Add((i - 1, i));
            }
        }

        rises = [.. runs];
    }

    /// <summary>The cheapest local minimum below an age; its cost rate is infinite if there is none.</summary>
    public (double Age, double CostRate) Cheapest(double preventiveCost, double failureCost, double below)
    {
        double ratio = preventiveCost / (failureCost - preventiveCost);
        (double Age, double CostRate) best = (0, double.PositiveInfinity);
        void Offer(double age, double uptime, double failure)
        {
            double cost = ((preventiveCost + ((failureCost - preventiveCost) * failure)) / uptime) - (life.Rate * preventiveCost);
            best = age < below && cost < best.CostRate ? (age, cost) : best;
        }

        if (ratio > 0 && values[0] >= ratio && BeforeTheTable(ratio) is { Time: > 0 } early)
        {
            Offer(early.Time, early.Uptime, life.Failure(early));
        }

        foreach ((int first, int last) in rises)
        {
            if (values[first] < ratio && ratio <= values[last])
            {
                int found = values.AsSpan(first, last - first + 1).BinarySearch(ratio);
                int i = first + (found >= 0 ? found : ~found) - 1;
                Panel panel = panels[i] ??= Fit(edges[i].Time, edges[i + 1].Time);
                double age = panel.LeftSide.Rising(ratio, (ratio - values[i]) / (values[i + 1] - values[i]));
                Offer(age, panel.Uptime.At(age), panel.Failure.At(age));
            }
        }

        return best;
    }

    private double LeftSide(Accrued by) => (life.Life.Hazard(by.Time) * by.Uptime) - life.Failure(by);

    private Accrued BeforeTheTable(double ratio) =>
        life.At(Roots.OfIncreasing(time => LeftSide(life.At(Math.Min(time, edges[0].Time))) - ratio, edges[0].Time));

    private Panel Fit(double low, double high)
    {
        Accrued[] points = life.Along(Interpolant.Points(low, high));
        Interpolant Of(Func<Accrued, double> figure) => new(low, high, points.Select(figure));
        return new Panel(Of(LeftSide), Of(point => point.Uptime), Of(life.Failure));
    }

    private sealed record Panel(Interpolant LeftSide, Interpolant Uptime, Interpolant Failure);
}
