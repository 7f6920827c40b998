using Wearline.Numerics;

namespace Wearline.Files;

/// <summary>Reads a column as numbers. What one cell leaves in doubt is decided from the column, then the table, or else asked.</summary>
internal static class NumberColumn
{
    private const Spelling Sure = Spelling.Point | Spelling.Comma;
    private const Spelling Doubtful = Spelling.DoubtfulPoint | Spelling.DoubtfulComma;

    public static (double[] Values, bool[]? BelowLimit) Read(Column column, bool allowLimits)
    {
        double[] values = new double[column.RowCount];
        Spelling seen = Spelling.None;
        foreach (Spelling part in Chunks.MapRanges(
            values.Length, 1 << 16, (first, end) => ReadRange(column, values, first, end, allowLimits)))
        {
            seen |= part;
        }

        if ((seen & Doubtful) != 0)
        {
            SettleThousands(column, values, seen);
        }

        if (seen.HasFlag(Spelling.WithUnit))
        {
            CheckUnits(column);
        }

        if (seen.HasFlag(Spelling.Marked))
        {
            column.Table.AddNote(new Note(NoteKind.Columns, "Letters in brackets after a number, such as (U), were taken as remarks."));
        }

        return (values, seen.HasFlag(Spelling.BelowLimit) ? [.. column.Rows.Select(row => Has(column, row, Spelling.BelowLimit))] : null);
    }

    /// <summary>The decimal marks that a sample of a column's cells prove.</summary>
    public static Spelling SureMarks(Column column) =>
        column.SampleRows.Aggregate(Spelling.None, (seen, row) => seen | At(column, row).Spelling) & Sure;

    private static Spelling ReadRange(Column column, double[] values, int first, int end, bool allowLimits)
    {
        Spelling seen = Spelling.None;
        for (int row = first; row < end; row++)
        {
            ReadOnlySpan<byte> cell = column.Bytes(row);
            if (NumberCell.TryParse(cell, out NumberCell number) && (allowLimits || (number.Spelling & Spelling.BelowLimit) == 0))
            {
                values[row] = number.Value;
                seen |= column.IsTyped(row) ? number.Spelling & Spelling.WithUnit : number.Spelling;
            }
            else
            {
                values[row] = CellText.IsMissingFigure(cell) ? double.NaN : throw NotANumber(column, row, allowLimits);
            }
        }

        return seen;
    }

    private static NumberCell At(Column column, int row) =>
        !NumberCell.TryParse(column.Bytes(row), out NumberCell number) ? default
        : column.IsTyped(row) ? number with { Spelling = number.Spelling & Spelling.WithUnit }
        : number;

    private static bool Has(Column column, int row, Spelling spelling) => (At(column, row).Spelling & spelling) != 0;

    private static InputException NotANumber(Column column, int row, bool allowLimits)
    {
        string text = column.Text(row);
        string remedy = text switch
        {
            ['#', ..] => "Mend the formula behind it, or empty the cell.",
            ['>' or '≥', ..] => "A value known only to be above a limit cannot be used here. Give the value, or empty the cell.",
            _ when allowLimits && (text[0] == '<' || text.ToUpperInvariant() is "ND" or "N.D." or "BDL" or "LOD") =>
                "Write a reading under the detection limit with that limit, as in <0.5.",
            _ when CellText.KindOf(column.Bytes(row)) == CellKind.Date =>
                "It looks like a date, which a spreadsheet may have made of a number. Correct it.",
            _ => "Correct it, or leave the cell empty if the value is missing.",
        };
        return new InputException($"{column.Place(row)}: {CellText.Quote(text)} is not a number. {remedy}");
    }

    private static void SettleThousands(Column column, double[] values, Spelling seen)
    {
        int FirstWith(Spelling spelling) => column.Rows.First(row => Has(column, row, spelling));
        DecimalMark mark = column.Table.Options.DecimalMark ?? Decide(column, seen) ?? throw Question(column, FirstWith(Doubtful));
        Spelling thousands = mark == DecimalMark.Point ? Spelling.DoubtfulComma : Spelling.DoubtfulPoint;
        bool hasThousands = (seen & thousands) != 0;
        foreach (int row in hasThousands ? column.Rows.Where(row => Has(column, row, thousands)) : [])
        {
            values[row] = Math.Round(1000 * values[row]);
        }

        // Between semicolons, a point that nothing proves to be decimal may well not be.
        bool assumed = column.Table.Dialect?.Separator == ';' && (seen & Sure) == 0 && column.Table.SureMarks == Spelling.None;
        if (column.Table.Options.DecimalMark is null && (hasThousands || assumed))
        {
            int example = FirstWith(hasThousands ? thousands : Doubtful);
            column.Table.AddNote(new Note(
                NoteKind.ThousandsMark,
                $"In {column.Title}, {column.Text(example)} was read as {Words.Exact(values[example])}. If that is wrong, "
                + $"give {OptionId.Decimal} {(mark == DecimalMark.Point ? "comma" : "point")}."));
        }
    }

    private static DecimalMark? Decide(Column column, Spelling seen)
    {
        if ((seen & Sure) != 0 || (seen & Doubtful) == Doubtful)
        {
            return Proved(seen) ?? ((seen & Sure) == 0 ? Proved(column.Table.SureMarks) : null);
        }

        bool isPoint = seen.HasFlag(Spelling.DoubtfulPoint);
        (DecimalMark asDecimal, DecimalMark asThousands) = isPoint
            ? (DecimalMark.Point, DecimalMark.Comma)
            : (DecimalMark.Comma, DecimalMark.Point);
        DecimalMark? elsewhere = Proved(column.Table.SureMarks);
        byte? separator = column.Table.Dialect?.Separator;
        if (CountsPastAThousand(column))
        {
            return elsewhere == asDecimal ? null : asThousands;
        }

        // Semicolons are the sign of a decimal comma, so a point elsewhere in such a file may be part of a name.
        return elsewhere switch
        {
            DecimalMark.Point when !isPoint && separator == ';' && !HasHundreds(column) => null,
            null when isPoint && column.Table.SureMarks != Sure => DecimalMark.Point,
            null when isPoint && separator == ',' => DecimalMark.Point,
            _ => elsewhere,
        };
    }

    private static DecimalMark? Proved(Spelling seen) =>
        (seen & Sure) switch { Spelling.Point => DecimalMark.Point, Spelling.Comma => DecimalMark.Comma, _ => null };

    // As in 500, 750, 1,000. Were these decimals, either 500 would have three too, or 1,000 would have lost its zeros.
    private static bool CountsPastAThousand(Column column) =>
        HasHundreds(column) && column.SampleRows.Any(row => Has(column, row, Doubtful) && column.Bytes(row)[^1] == '0');

    private static bool HasHundreds(Column column) =>
        column.SampleRows.Any(row => At(column, row) is { Value: >= 100 and < 1000 } number && (number.Spelling & Doubtful) == 0);

    private static InputException Question(Column column, int row)
    {
        NumberCell number = At(column, row);
        (string small, string large) = number.Spelling.HasFlag(Spelling.DoubtfulPoint) ? ("point", "comma") : ("comma", "point");
        return new InputException(
            $"{column.Place(row)}: {CellText.Quote(column.Text(row))} could be {Words.Exact(number.Value)} or "
            + $"{Words.Exact(Math.Round(1000 * number.Value))}, and the other cells do not settle it. "
            + $"Give {OptionId.Decimal} {small} for the first, or {OptionId.Decimal} {large} for the second.");
    }

    // A unit beside the numbers is passed over only where it is the unit of them all.
    private static void CheckUnits(Column column)
    {
        int first = column.Rows.First(row => Has(column, row, Spelling.WithUnit));
        string unit = At(column, first).Unit!;
        bool inHeader = unit.Any(char.IsLetter)
            ? column.HeaderWords.Contains(HeaderText.Fold(unit))
            : column.Header.Contains(unit, StringComparison.Ordinal);
        foreach (int row in column.Rows)
        {
            NumberCell number = At(column, row);
            if (number.Unit is null ? number.Value != 0 && !inHeader : number.Unit.TrimEnd('s') != unit.TrimEnd('s'))
            {
                throw new InputException(
                    $"{column.Place(row)}: {CellText.Quote(column.Text(row))} may not be in the same unit as "
                    + $"{CellText.Quote(column.Text(first))} ({column.Cell(first)}). Write the whole column in one unit, and in one way.");
            }
        }

        if (unit == "%")
        {
            column.Table.AddNote(new Note(NoteKind.Percent,
                "Percentages were read as they are shown: 5% is 5. Give thresholds in the same way."));
        }
    }
}
