using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Names the replacements and repairs that only the levels show or, where that is asked for, starts new lives at them.</summary>
internal static class UnmarkedMaintenance
{
    /// <summary>The word that asks for that, in place of a column of marks.</summary>
    public const string Inferred = "inferred";

    private const int MostListed = 10;

    public static Readings Apply(Readings readings, Entries entries, WrongReadings rules, bool isAsked)
    {
        var restorations = Restorations.In(readings, rules);
        if (restorations.Found is not [(UnitReadings first, int i), ..] found)
        {
            return isAsked ? readings.WithNotes([new Note(NoteKind.Lives, "The levels show no replacement or repair.")]) : readings;
        }

        string Cell(UnitReadings unit, int index) => entries.ValueCell(unit.Columns.RowOf(unit.Offset + index));
        (int replacements, int repairs) = (restorations.ReplacementCount, found.Count - restorations.ReplacementCount);
        string[] kinds =
        [
            .. replacements > 0 ? [Words.Count(replacements, "replacement")] : (string[])[],
            .. repairs > 0 ? [Words.Count(repairs, "partial repair")] : (string[])[],
        ];
        string others = found.Count == 1
            ? ""
            : $", and likewise at {Words.List(found.Skip(1).Select(one => one.Unit.Line(one.Index)), MostListed)}";
        string seen = $"At {Cell(first, i)} (unit {first.Name}) the level goes back from {Words.Number(first.Values[i - 1], 10)} to "
            + $"{Words.Number(first.Values[i], 10)}{others}. That looks like {Words.List(kinds)}.";
        if (!isAsked)
        {
            return readings.WithNotes([new Note(
                NoteKind.LikelyReplacement,
                $"{seen} Left in the readings, that hides wear and makes lives too long. Give {OptionId.Replaced} {Inferred} to start "
                + "afresh at each, or mark replacements in a column named 'replaced'.")]);
        }

        return restorations.Split().WithNotes([new Note(
            NoteKind.Lives,
            $"{seen} Each starts a new spell, at the age at which the fleet has as much wear. Earlier spells count in a fit but get no "
            + "forecast, and lives are those without maintenance.")]);
    }
}
