namespace Wearline.Degradation;

/// <summary>The values of a stress that the data held. A fit keeps them, so that any later use beyond them can be pointed out.</summary>
internal readonly record struct TestedRange(string Name, double Low, double High)
{
    public static ModelSpec Keep(ModelSpec context, IEnumerable<TestedRange> ranges) =>
        ranges.Aggregate(context, (sofar, range) => sofar.With($"{range.Name}_low", range.Low).With($"{range.Name}_high", range.High));

    /// <summary>For the lowest and the highest of the values that some units have of each stress.</summary>
    public static IEnumerable<Note> Beyond(ModelSpec context, IEnumerable<KeyValuePair<string, double[]>> recorded) => Beyond(
        context,
        from column in recorded
        where context[$"{column.Key}_low"] is not null
        let known = column.Value.Where(double.IsFinite)
        from extreme in known.Any() ? new[] { known.Min(), known.Max() }.Distinct() : []
        select new Condition(column.Key, extreme));

    public static IEnumerable<Note> Beyond(ModelSpec context, IEnumerable<Condition> conditions) =>
        from use in conditions
        let range = new TestedRange(
            use.Name, context[$"{use.Name}_low"] as double? ?? double.NaN, context[$"{use.Name}_high"] as double? ?? double.NaN)
        where use.Values.Any(value => value < range.Low || value > range.High)
        select new Note(
            NoteKind.StressExtrapolation,
            $"The life at {use} is extrapolated from data between {Words.Number(range.Low)} and {Words.Number(range.High)}. It rests on "
            + "the form of the stress's effect, and on the same mechanism acting there; the interval covers neither.");
}
