using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>The readings of one kind: how many, and the first few.</summary>
internal sealed class Sightings
{
    private readonly List<(UnitReadings Unit, int Index)> first = [];

    public int Count { get; private set; }

    public (UnitReadings Unit, int Index) First => first[0];

    /// <summary>Such as "line 4, line 9 and 12 more".</summary>
    public string Lines =>
        Words.List(first.Select(seen => seen.Unit.Line(seen.Index)).Concat(Count > first.Count ? [$"{Count - first.Count} more"] : []));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(UnitReadings unit, int index)
    {
        if (Count++ < 3)
        {
            first.Add((unit, index));
        }
    }
}

/// <summary>The plain facts about a set of readings that decide which models can describe them.</summary>
internal sealed class Survey
{
    private readonly Readings readings;
    private readonly Sightings rises = new();
    private readonly Sightings falls = new();

    public Survey(Readings readings, Direction? direction = null)
    {
        this.readings = readings;
        double change = 0;
        double startSum = 0;
        int startCount = 0;
        foreach (UnitReadings unit in readings.AsSpan())
        {
            Walk(unit);
            change += unit.Values[^1] - unit.Values[0];
            UnitsWithSteps += unit.Count > 1 ? 1 : 0;
            LateStarts += unit.Times[0] > 0 ? 1 : 0;
            LatestStart = Math.Max(LatestStart, unit.Times[0]);
            LastTime = Math.Max(LastTime, unit.Times[^1]);
            if (!unit.IsBelowLimit(0))
            {
                (startSum, startCount) = (startSum + unit.Values[0], startCount + 1);
                (LowestStart, HighestStart) = (Math.Min(LowestStart, unit.Values[0]), Math.Max(HighestStart, unit.Values[0]));
            }
        }

        Direction = direction ?? (change < 0 ? Direction.Down : Direction.Up);
        MeanStart = startCount == 0 ? 0 : LowestStart == HighestStart ? LowestStart : startSum / startCount;
    }

    public Direction Direction { get; }

    /// <summary>Steps against the direction of wear.</summary>
    public Sightings Reversals => Direction == Direction.Up ? falls : rises;

    /// <summary>Readings equal to the one before.</summary>
    public Sightings Ties { get; } = new();

    /// <summary>Readings at the same time as the one before.</summary>
    public Sightings Repeats { get; } = new();

    public Sightings BelowLimit { get; } = new();

    public int StepCount => readings.Count - readings.Units.Count;

    public int UnitsWithSteps { get; }

    /// <summary>The units whose first reading is after time 0.</summary>
    public int LateStarts { get; }

    public double LatestStart { get; }

    public double LastTime { get; }

    public double MeanStart { get; }

    public double LowestStart { get; } = double.PositiveInfinity;

    public double HighestStart { get; } = double.NegativeInfinity;

    public double Lowest { get; private set; } = double.PositiveInfinity;

    public double Highest { get; private set; } = double.NegativeInfinity;

    /// <summary>The most worn level that any unit reached.</summary>
    public double Furthest => Direction == Direction.Up ? Highest : Lowest;

    public double MedianGap => Differences(unit => unit.Times).Median();

    public double MedianStep => Differences(unit => unit.Values).Median();

    /// <summary>The coarsest grid on which all steps lie or, where there is none, the smallest step.</summary>
    public double DetectResolution()
    {
        double[] steps = [.. Differences(unit => unit.Values).Order()];
        double noise = 1e-11 * Math.Max(Math.Abs(Lowest), Math.Abs(Highest));
        double[] gaps = [.. steps.Prepend(0).Zip(steps, (low, high) => high - low).Where(gap => gap > noise)];
        double finest = gaps.Length > 0 ? gaps.Min() : noise;
        for (int parts = 1; parts <= 200 && gaps.Length > 0; parts++)
        {
            double grid = finest / parts;
            if (steps.All(step => Math.Abs((step / grid) - Math.Round(step / grid)) < 1e-4 + (1e-4 * noise * step / (grid * finest))))
            {
                return double.Parse($"{grid:G9}", System.Globalization.CultureInfo.CurrentCulture);
            }
        }

        return steps.Length > 0 ? steps[0] : noise;
    }

    // The sizes of the non-zero changes from one reading to the next, in a sample of a large fleet.
    private List<double> Differences(Func<UnitReadings, ReadOnlySpan<double>> column)
    {
        List<double> sizes = [];
        foreach (UnitReadings unit in readings.Sample(200_000).Units)
        {
            ReadOnlySpan<double> values = column(unit);
            for (int i = 1; i < values.Length; i++)
            {
                if (values[i] != values[i - 1])
                {
                    sizes.Add(Math.Abs(values[i] - values[i - 1]));
                }
            }
        }

        return sizes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(UnitReadings unit)
    {
        ReadOnlySpan<double> times = unit.Times;
        ReadOnlySpan<double> values = unit.Values;
        (double lowest, double highest) = (Lowest, Highest);
        for (int i = 0, measured = -1; i < values.Length; i++)
        {
            (lowest, highest) = (double.MinNative(lowest, values[i]), double.MaxNative(highest, values[i]));
            (i > 0 && times[i] == times[i - 1] ? Repeats : null)?.Add(unit, i);
            if (unit.IsBelowLimit(i))
            {
                BelowLimit.Add(unit, i);
                (measured >= 0 && values[i] <= values[measured] ? falls : null)?.Add(unit, i);
                continue;
            }

            if (measured >= 0)
            {
                (values[i] > values[measured] ? rises : values[i] < values[measured] ? falls : Ties).Add(unit, i);
            }

            measured = i;
        }

        (Lowest, Highest) = (lowest, highest);
    }
}
