namespace Wearline.Degradation;

/// <summary>Joins neighbouring steps, for wear whose short steps are correlated and whose long ones are not.</summary>
internal static class Thinning
{
    /// <summary>Each unit's first and last readings, and evenly spread ones between, about <paramref name="stride"/> apart.</summary>
    public static Readings Thinned(this Readings readings, int stride)
    {
        if (stride == 1)
        {
            return readings;
        }

        return readings.Keeping(unit =>
        {
            int last = unit.Count - 1;
            int steps = Math.Max(1, (last + (stride / 2)) / stride);

            // A change of stress is recorded by the reading before it, which must therefore stay.
            bool EndsSpell(int i) => unit.Columns.Conditions.Values.Any(column => IsStep(column.AsSpan(unit.Offset, unit.Count), i));
            IEnumerable<int> even = Enumerable.Range(0, steps + 1).Select(k => (int)((long)k * last / steps));
            return even.Union(Enumerable.Range(0, last).Where(EndsSpell)).Order();
        });
    }

    public static Note Note(int stride) => new(
        NoteKind.StepsJoined,
        $"The model was fitted to steps of about {stride} inspections, as suits wear whose shorter steps are correlated. Its "
        + $"likelihood and AIC cover those steps only, and its forecasts over shorter spans are on the cautious side. {OptionId.Stride} 1 "
        + "fits every step.");

    // A column that changes at every reading is some other measurement, not a setting that is held.
    private static bool IsStep(ReadOnlySpan<double> column, int i) => !column[i].Equals(column[i + 1])
        && ((i > 0 && column[i - 1] == column[i]) || (i + 2 < column.Length && column[i + 2] == column[i + 1]));
}
