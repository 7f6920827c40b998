using Wearline.Degradation;

namespace Wearline.Maintenance;

/// <summary>
/// The cycles of an inspection policy by simulation, for any wear process. Unit i always draws from stream i, and one path serves
/// every interval and margin, so that settings and nearby models are compared on common random numbers.
/// </summary>
internal sealed class InspectionSimulation(InspectedWear wear, long seed)
{
    private const int UnitsInChunk = 1000;
    private const int MostPoints = 20_000;

    /// <summary>The age at which the rare unit that is still in service is replaced.</summary>
    private readonly double horizon = Math.Min(
        Math.Min(wear.Life.ServiceLimit, wear.Life.Life.SurvivalQuantile(1e-4)),
        Math.Max(10 * wear.Median, wear.Life.Life.SurvivalQuantile(0.01)));

    /// <summary>The mean cycle at one setting, and the standard error of its cost rate.</summary>
    public (InspectionCycle Cycle, double Error) At(double interval, double margin, int units, Func<InspectionCycle, double> cost)
    {
        double inspections = margin > 0 ? Math.Ceiling(horizon / interval) : 1;
        Require.That(inspections <= MostPoints, interval, "The inspection interval", $"at least {Words.Number(horizon / MostPoints)}");
        int stride = (int)Math.Clamp(Math.Ceiling(24 * interval / wear.Median), inspections > 200 ? 1 : 3, 400);
        UnitOutlook unit = wear.Process.NewUnit();
        var sampler = new PathSampler(wear, unit, interval / stride, stride * (int)inspections);
        InspectionCycle[] cycles = new InspectionCycle[units];
        Chunks.MapRanges(units, UnitsInChunk, (first, end) =>
        {
            double[] path = new double[sampler.Length];
            for (int i = first; i < end; i++)
            {
                // These streams differ from the table's, so that the cost of a chosen setting is not flattered by the choice.
                var random = new RandomStream(seed, ~i);
                double failure = wear.FirstFailure(sampler.Draw(unit, path, random), random);
                cycles[i] = Cycle(interval, sampler.ReplacingInspection(unit, path, stride, failure, margin, random), failure);
            }

            return end;
        });
        return InspectionCycle.Mean(cycles, cost);
    }

    /// <summary>The mean cycles on a grid of intervals and margins. They do not depend on the costs.</summary>
    public InspectionTable Table(int units)
    {
        int points = (int)Math.Ceiling(Math.Min(horizon / wear.Median * 80, 480));
        int last = Math.Clamp((int)(points * 1.5 * wear.Life.Life.Quantile(0.95) / horizon), 2, points);
        int[] strides =
            [.. Grid.Logarithmic(1, last, (int)(Math.Log(last) / Math.Log(1.035)) + 2).Select(s => (int)Math.Round(s)).Distinct()];
        UnitOutlook unit = wear.Process.NewUnit();
        var sampler = new PathSampler(wear, unit, horizon / points, points);
        InspectionCycle[][][] parts = Chunks.MapRanges(units, UnitsInChunk, (first, end) => Changes(unit, sampler, strides, first, end));
        InspectionCycle[] Row(int row)
        {
            InspectionCycle sum = default;
            return [.. Enumerable.Range(0, InspectionTable.Margins)
                .Select(column => sum += 1.0 / units * parts.Aggregate(default(InspectionCycle), (all, part) => all + part[row][column]))];
        }

        return new InspectionTable([.. strides.Select(stride => stride * sampler.Step)], [.. strides.Select((_, row) => Row(row))]);
    }

    // For each interval, how the summed cycle changes from one margin to the next: a path then costs one entry for each new high reading.
    private InspectionCycle[][] Changes(UnitOutlook unit, PathSampler sampler, int[] strides, int first, int end)
    {
        InspectionCycle[][] changes = Array.ConvertAll(strides, _ => new InspectionCycle[InspectionTable.Margins + 1]);
        InspectionCycle[][] planned = Array.ConvertAll(strides, stride =>
            Enumerable.Range(0, (sampler.Length / stride) + 2).Select(k => Cycle(stride * sampler.Step, k, double.PositiveInfinity))
                .ToArray());
        int[][] counts = Array.ConvertAll(planned, row => new int[row.Length * (InspectionTable.Margins + 1)]);
        (double[] path, int[] passed) = (new double[sampler.Length], new int[sampler.Length]);
        for (int i = first; i < end; i++)
        {
            var random = new RandomStream(seed, i);
            double failure = wear.FirstFailure(sampler.Draw(unit, path, random), random);
            int working = (int)Math.Min(Math.Ceiling(failure / sampler.Step), sampler.Length);
            for (int point = 1; point < working; point++)
            {
                passed[point] = InspectionTable.MarginsPassed(sampler.ReadMargin(unit, path[point], random));
            }

            for (int row = 0; row < strides.Length; row++)
            {
                (int k, int settled) = CountPlanned(counts[row], passed.AsSpan(0, working), strides[row]);
                changes[row][settled] += Cycle(strides[row] * sampler.Step, k, failure);
            }
        }

        for (int row = 0; row < strides.Length; row++)
        {
            for (int cell = 0; cell < counts[row].Length; cell++)
            {
                (int k, int column) = Math.DivRem(cell, InspectionTable.Margins + 1);
                changes[row][column] += counts[row][cell] * planned[row][k];
            }
        }

        return changes;
    }

    // Counts the inspections at which each margin is first passed. Gives the inspection that ends the rest, and the first of those margins.
    private static (int Inspection, int Margin) CountPlanned(int[] counts, ReadOnlySpan<int> passed, int stride)
    {
        (int k, int settled) = (1, 0);
        for (; k * stride < passed.Length; k++)
        {
            if (passed[k * stride] is var now && now > settled)
            {
                counts[(k * (InspectionTable.Margins + 1)) + settled]++;
                counts[(k * (InspectionTable.Margins + 1)) + now]--;
                settled = now;
            }
        }

        return (k, settled);
    }

    // The cycle of a unit that is replaced at an inspection, unless an announced failure comes first.
    private InspectionCycle Cycle(double interval, int inspections, double failure)
    {
        (double rate, double end) = (wear.Life.Rate, inspections * interval);
        double Inspections(int count) =>
            wear.Life.Discount(interval) * DiscountedLife.Annuity(rate, count * interval) / DiscountedLife.Annuity(rate, interval);
        double length = DiscountedLife.Annuity(rate, end);
        return failure > end ? new(0, Inspections(inspections), wear.Life.Discount(end), 0, 0, length)
            : wear.Failures == FailureRegime.Hidden
                ? new(1, Inspections(inspections), 0, wear.Life.Discount(end), length - DiscountedLife.Annuity(rate, failure), length)
            : new(1, Inspections(inspections - 1), 0, wear.Life.Discount(failure), 0, DiscountedLife.Annuity(rate, failure));
    }
}
