namespace Wearline.Degradation;

/// <summary>Tells readings that no wear could give, by their steps beside those of the whole fleet.</summary>
/// <param name="LargeStep">The size of a step that is large but ordinary.</param>
/// <param name="Sign">The way that most steps go.</param>
internal sealed record WrongReadings(double LargeStep, int Sign)
{
    private const string ContextKey = "large_step";

    // These are multiples of the large step. They are wide, since a false alarm teaches people to ignore notes.

    /// <summary>Up to this, a step is ordinary: skewed wear makes such steps now and then.</summary>
    private const double OrdinarySteps = 4;

    /// <summary>A spike stands this far beyond the nearer neighbour: a little under a suspect step, as wear goes on meanwhile.</summary>
    private const double SpikeSteps = 3.5;

    /// <summary>A first or last reading has one neighbour only, so it must leap twice as far to be suspect.</summary>
    private const double LeapSteps = 2 * OrdinarySteps;

    /// <summary>A reading with its decimal mark moved is in line if it is this near its neighbours.</summary>
    private const double InLineSteps = 2;

    /// <summary>These give the upper tenth of a large fleet's steps closely enough.</summary>
    private const int MostSampledReadings = 50_000;

    /// <summary>Fewer steps give no scale, and nothing is suspect.</summary>
    private const int LeastSteps = 4;

    /// <summary>Among fewer, the upper tenth could be the typing errors themselves, so twice the median stands in for it.</summary>
    private const int LeastStepsForDecile = 40;

    private static readonly double[] Slips = [1e-3, 1e-2, 0.1, 10, 100, 1000];

    public static WrongReadings Of(Readings readings)
    {
        List<double> sizes = [];
        int balance = 0;
        foreach (UnitReadings unit in readings.Sample(MostSampledReadings).Units)
        {
            for (int i = 1; i < unit.Count; i++)
            {
                if (unit.Values[i] - unit.Values[i - 1] is var step and not 0)
                {
                    sizes.Add(Math.Abs(step));
                    balance += Math.Sign(step);
                }
            }
        }

        sizes.Sort();
        double largeStep = sizes.Count switch
        {
            < LeastSteps => double.PositiveInfinity,
            < LeastStepsForDecile => 2 * sizes[(sizes.Count - 1) / 2],
            _ => sizes[sizes.Count * 9 / 10],
        };
        return new WrongReadings(largeStep, balance < 0 ? -1 : 1);
    }

    /// <summary>The highest less the lowest.</summary>
    public static double Range(ReadOnlySpan<double> values)
    {
        (double low, double high) = (values[0], values[0]);
        foreach (double value in values)
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return high - low;
    }

    /// <summary>A value with its decimal mark moved, if that puts it in line with another.</summary>
    public double? Shifted(double value, double near)
    {
        double best = Slips.Select(factor => value * factor).MinBy(shifted => Math.Abs(shifted - near));
        return value != 0 && Math.Abs(best - near) <= Math.Min(InLineSteps * LargeStep, Math.Abs(near)) ? best : null;
    }

    /// <summary>Whether the step up to reading i is too large to be ordinary.</summary>
    public bool IsLeap(UnitReadings unit, int i) =>
        Math.Abs(unit.Values[i] - unit.Values[i - 1]) > OrdinarySteps * LargeStep && !unit.IsBelowLimit(i) && !unit.IsBelowLimit(i - 1);

    /// <summary>The places of a unit's wrong readings.</summary>
    public IEnumerable<int> In(UnitReadings unit)
    {
        for (int i = 1; i < unit.Count; i++)
        {
            if (IsLeap(unit, i) && Mistyped(unit.Values, i) is int wrong)
            {
                yield return wrong;

                // The step back from a wrong reading is no second fault.
                i = wrong + 1;
            }
        }
    }

    /// <summary>The rules that a model was saved with, if it gave wrong readings no weight.</summary>
    public static WrongReadings? In(ModelSpec context) =>
        context[ContextKey] is double step ? new WrongReadings(Math.Abs(step), step < 0 ? -1 : 1) : null;

    public ModelSpec Keep(ModelSpec context) => double.IsFinite(LargeStep) ? context.With(ContextKey, Sign * LargeStep) : context;

    /// <summary>The readings without the wrong ones, and with a note that names those.</summary>
    public Readings SetAside(Readings readings)
    {
        string[] places =
            [.. readings.Units.SelectMany(unit => In(unit).Select(i => $"{unit.Line(i)} ({Words.Number(unit.Values[i], 10)})"))];
        if (places.Length == 0)
        {
            return readings;
        }

        var note = new Note(
            NoteKind.WrongReadings,
            $"No wear could give {Words.Count(places.Length, "reading")}, so the forecasts give {(places.Length == 1 ? "it" : "them")} no "
            + $"weight: {Words.List(places)}. Correct any that is mistyped; {OptionId.SingleModel} takes all as they stand.");
        return readings.Keeping(unit => Enumerable.Range(0, unit.Count).Except(In(unit))).WithNotes([note]);
    }

    /// <summary>Which end of the large step up to reading i looks wrong, if either does.</summary>
    public int? Mistyped(ReadOnlySpan<double> values, int i)
    {
        if (IsSpike(values, i) || (i == values.Length - 1 && SlippedAtEnd(values)))
        {
            return i;
        }

        return IsSpike(values, i - 1) || (i == 1 && SlippedAtStart(values)) ? i - 1 : null;
    }

    // Far outside its two neighbours, which agree with each other.
    private bool IsSpike(ReadOnlySpan<double> values, int i)
    {
        if (i == 0 || i == values.Length - 1)
        {
            return false;
        }

        double low = Math.Min(values[i - 1], values[i + 1]);
        double high = Math.Max(values[i - 1], values[i + 1]);
        double outside = Math.Max(values[i] - high, low - values[i]);
        return outside > SpikeSteps * LargeStep && high - low < outside / 2;
    }

    // Wear may truly leap at the end, so a last reading is suspect only if it is a blank 0, or a moved decimal mark would mend it.
    private bool SlippedAtEnd(ReadOnlySpan<double> values) =>
        values.Length > 2 && Math.Abs(values[^1] - values[^2]) > LeapSteps * Math.Max(LargeStep, Math.Abs(values[^2] - values[^3]))
        && ((values[^1] == 0 && Sign * values[^2] < 0) || Shifted(values[^1], values[^2]) is not null);

    // Wear may also leap at the start, as parts run in; but not backwards, nor by shedding a digit.
    private bool SlippedAtStart(ReadOnlySpan<double> values)
    {
        double leap = Math.Abs(values[1] - values[0]);
        bool standsAlone =
            values.Length > 2 && leap > LeapSteps * LargeStep && Math.Abs(values[2] - values[1]) <= OrdinarySteps * LargeStep;
        if (!standsAlone)
        {
            return false;
        }

        bool backwards = Sign * (values[1] - values[0]) < 0;
        return Shifted(values[0], values[1]) is null
            ? backwards && leap > Range(values[1..])
            : backwards || Math.Abs(values[0]) > Math.Abs(values[1]);
    }
}
