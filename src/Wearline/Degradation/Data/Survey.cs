using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace Wearline.Degradation;

/// <summary>The readings of one kind: how many, and the first few.</summary>
internal sealed class Sightings
{
    private const int MostNamed = 3;

    private readonly List<(UnitReadings Unit, int Index)> first = [];

    public int Count { get; private set; }

    public (UnitReadings Unit, int Index) First => first[0];

    /// <summary>Such as "line 4, line 9 and 12 more".</summary>
    public string Lines =>
        Words.List(first.Select(seen => seen.Unit.Line(seen.Index)).Concat(Count > first.Count ? [$"{Count - first.Count} more"] : []));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(UnitReadings unit, int index)
    {
        if (Count++ < MostNamed)
        {
            first.Add((unit, index));
        }
    }
}

/// <summary>The plain facts about a set of readings that decide which models can describe them.</summary>
internal sealed class Survey
{
    /// <summary>A sample of this many readings gives a median, or a fleet's settings, as well as the whole fleet would.</summary>
    public const int MostSampledReadings = 200_000;

    /// <summary>Steps that differ by less than this share of the levels differ by the rounding of doubles alone.</summary>
    private const double RoundingNoise = 1e-11;

    /// <summary>A grid is sought down to this many parts of the least difference between steps. Finer ones fit by chance.</summary>
    private const int MostGridParts = 200;

    /// <summary>A step lies on a grid if it is within this share of a division of it.</summary>
    private const double GridTolerance = 1e-4;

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
                startSum += unit.Values[0];
                startCount++;
                LowestStart = Math.Min(LowestStart, unit.Values[0]);
                HighestStart = Math.Max(HighestStart, unit.Values[0]);
            }
        }

        Direction = direction ?? (change < 0 ? Direction.Down : Direction.Up);
        if (startCount > 0)
        {
            // A start that all units share is kept exactly, as a sum would not keep it.
            MeanStart = LowestStart == HighestStart ? LowestStart : startSum / startCount;
        }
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
        double noise = RoundingNoise * Math.Max(Math.Abs(Lowest), Math.Abs(Highest));
        double[] gaps = [.. steps.Prepend(0).Zip(steps, (low, high) => high - low).Where(gap => gap > noise)];
        double finest = gaps.Length > 0 ? gaps.Min() : noise;
        for (int parts = 1; parts <= MostGridParts && gaps.Length > 0; parts++)
        {
            double grid = finest / parts;

            // The grid's own rounding error grows with the number of divisions in a step.
            double Tolerance(double step) => GridTolerance + (GridTolerance * noise * step / (grid * finest));
            if (steps.All(step => Math.Abs((step / grid) - Math.Round(step / grid)) < Tolerance(step)))
            {
                // Nine digits turn 0.010000000000000009 back into 0.01.
                return double.Parse($"{grid:G9}", System.Globalization.CultureInfo.CurrentCulture);
            }
        }

        return steps.Length > 0 ? steps[0] : noise;
    }

    // The sizes of the non-zero changes from one reading to the next, in a sample of a large fleet.
    private List<double> Differences(Func<UnitReadings, ReadOnlySpan<double>> column)
    {
        List<double> sizes = [];
        foreach (UnitReadings unit in readings.Sample(MostSampledReadings).Units)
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
        double lowest = Lowest;
        double highest = Highest;
        int lastMeasured = -1;
        for (int i = 0; i < values.Length; i++)
        {
            lowest = double.MinNative(lowest, values[i]);
            highest = double.MaxNative(highest, values[i]);
            if (i > 0 && times[i] == times[i - 1])
            {
                Repeats.Add(unit, i);
            }

            if (unit.IsBelowLimit(i))
            {
                BelowLimit.Add(unit, i);
                if (lastMeasured >= 0 && values[i] <= values[lastMeasured])
                {
                    falls.Add(unit, i);
                }

                continue;
            }

            if (lastMeasured >= 0)
            {
                StepsLike(values[i] - values[lastMeasured]).Add(unit, i);
            }

            lastMeasured = i;
        }

        Lowest = lowest;
        Highest = highest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sightings StepsLike(double change) => change switch
    {
        > 0 => rises,
        < 0 => falls,
        _ => Ties,
    };
}
