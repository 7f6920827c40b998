using MathNet.Numerics.Statistics;

namespace Wearline.Files;

/// <summary>Ages that are read from a counter, such as an hour meter, which may have run over or not have begun at zero.</summary>
internal static class Counters
{
    /// <summary>The word that asks for ages to count from each unit's first reading, in place of a column of installations.</summary>
    public const string First = "first";

    /// <summary>First readings that differ by less than this share of the wear that their ages imply are those of new parts.</summary>
    private const double Alike = 0.02;

    private static readonly WordSet CounterWords = new("odometer|odo|meter|hourmeter|counter|mileage|smu|compteur|tacho");

    /// <summary>
    /// Adds the counter's range wherever it ran over. A counter that falls while the dates rise, and did not run over, is named.
    /// </summary>
    public static void Unwrap(ReadingRoles roles, int[] units, double[] times, double[] values)
    {
        if (roles.Free.Where(column => column.IsDate && !ColumnHints.IsReference(column)).ToArray() is not [Column dated]
            || DatesOf(dated) is not { } days)
        {
            return;
        }

        int[] rows =
        [
            .. Enumerable.Range(0, units.Length).Where(row => units[row] >= 0 && !double.IsNaN(times[row] + days[row] + values[row]))
                .OrderBy(row => units[row]).ThenBy(row => days[row]).ThenBy(row => times[row]),
        ];
        (int Before, int After)[] steps = [.. rows.Zip(rows.Skip(1)).Where(step => units[step.First] == units[step.Second])];
        (int Before, int After)[] falls = [.. steps.Where(step => times[step.After] < times[step.Before])];
        if (falls.Length == 0)
        {
            return;
        }

        string seen = $"'{roles.Time.Header}' falls while '{dated.Header}' rises, at "
            + Words.List(falls.Select(fall => dated.Table.Place(fall.After)), 5);
        double Pace((int Before, int After) step, double added) =>
            (times[step.After] + added - times[step.Before]) / (days[step.After] - days[step.Before]);
        double usual = steps.Except(falls).Select(step => Pace(step, 0)).Where(double.IsFinite).Median();
        double most = rows.Max(row => times[row]);
        double Misfit(double range) => falls.Max(fall => Math.Abs(Math.Log(Pace(fall, range) / usual)));
        double range = new[] { Math.Pow(2, Math.Ceiling(Math.Log2(most))), Math.Pow(10, Math.Ceiling(Math.Log10(most))) }.MinBy(Misfit);

        // After a replacement the level goes back as well, and the counter's fall is no fault of its own.
        double sign = Math.Sign(steps.Sum(step => Math.Sign(values[step.After] - values[step.Before])));
        bool wearGoesOn = 2 * falls.Count(fall => sign * (values[fall.After] - values[fall.Before]) >= 0) > falls.Length;
        if (!(wearGoesOn && Misfit(range) < Math.Log(1.5)))
        {
            dated.Table.AddNote(new Note(
                NoteKind.Counter,
                $"{seen}. Readings were sorted by '{roles.Time.Header}', which is wrong if the counter was reset or the part replaced. "
                + $"Correct it, mark the replacements, or give {OptionId.Time} {dated.Header}."));
            return;
        }

        HashSet<int> wrapped = [.. falls.Select(fall => fall.After)];
        double added = 0;
        foreach ((int k, int row) in rows.Index())
        {
            added = (k > 0 && units[rows[k - 1]] == units[row] ? added : 0) + (wrapped.Contains(row) ? range : 0);
            times[row] += added;
        }

        dated.Table.AddNote(new Note(
            NoteKind.Counter, $"{seen}. The counter seems to have run over at {Words.Exact(range)}, so that was added from there on."));
    }

    /// <summary>The count at which each row's unit was new, if that is asked for or plain; else null.</summary>
    public static double[]? Zeros(ReadingRoles roles, int[] units, double[] times, double[] values, ReadingsFileOptions options)
    {
        if (options.Installed is not (null or First) || (options.Installed is null && times.AsSpan().Contains(0)))
        {
            return null;
        }

        (int First, int Last)[] ends = Ends(units, times, values);
        if (options.Installed is null && !SeemNew(ends, times, values))
        {
            return null;
        }

        string seen = $"Every unit's first reading is {Words.Number(values[ends[0].First])} or so, as if it were new, though "
            + $"'{roles.Time.Header}' is already {Words.Number(times[ends[0].First], 10)}.";
        if (options.Installed is null && !CounterWords.Overlaps(roles.Time.HeaderWords))
        {
            roles.Time.Table.AddNote(new Note(
                NoteKind.Ages, $"{seen} If that is a counter which did not start with the unit, give {OptionId.Installed} {First}."));
            return null;
        }

        roles.Time.Table.AddNote(new Note(NoteKind.Ages, options.Installed is null
            ? $"{seen} So ages count from that reading; {OptionId.Installed} none counts them from 0."
            : "Ages count from each unit's first reading."));
        Dictionary<int, double> zeroOf = ends.ToDictionary(end => units[end.First], end => times[end.First]);
        return Array.ConvertAll(units, unit => zeroOf.GetValueOrDefault(unit, double.NaN));
    }

    private static bool SeemNew((int First, int Last)[] ends, double[] times, double[] values)
    {
        if (ends.Length < 2)
        {
            return false;
        }

        double rate = Math.Abs(ends.Sum(end => values[end.Last] - values[end.First])) / ends.Sum(end => times[end.Last] - times[end.First]);
        double implied = rate * ends.Min(end => times[end.First]);
        double spread = ends.Max(end => values[end.First]) - ends.Min(end => values[end.First]);
        return spread < Alike * implied && implied > Alike * ends.Average(end => Math.Abs(values[end.Last] - values[end.First]));
    }

    // The rows of each unit's first and last readings.
    private static (int First, int Last)[] Ends(int[] units, double[] times, double[] values)
    {
        Dictionary<int, (int First, int Last)> ends = [];
        for (int row = 0; row < units.Length; row++)
        {
            if (units[row] >= 0 && !double.IsNaN(times[row] + values[row]))
            {
                (int first, int last) = ends.GetValueOrDefault(units[row], (row, row));
                ends[units[row]] = (times[row] < times[first] ? row : first, times[row] > times[last] ? row : last);
            }
        }

        return [.. ends.Values];
    }

    private static double[]? DatesOf(Column column)
    {
        try
        {
            return column.Dates();
        }
        catch (InputException)
        {
            // Nothing asked for these dates, and a note says that they are not used.
            return null;
        }
    }
}
