namespace Wearline.Maintenance;

/// <summary>The best choice for the units of one age that are read at about one margin, and what that choice costs from then on.</summary>
internal readonly record struct RuleCell(double Margin, Decision Decision, double Value);

/// <summary>The cells of one age by rising margin, and the cell of each bin of readings.</summary>
internal sealed record RuleRow(double Age, RuleCell[] Cells, byte[] CellOfBin);

/// <summary>What to do after a reading, by age and margin. A unit older than the last row is treated as one of that age.</summary>
/// <param name="rows">By rising age, from 0.</param>
/// <param name="stakes">The costs for which it is best.</param>
/// <param name="step">The shortest wait.</param>
internal sealed class AdaptiveRule(RuleRow[] rows, Stakes stakes, double step) : IReadingRule
{
    private readonly double[] ages = Array.ConvertAll(rows, row => row.Age);

    public Stakes Stakes => stakes;

    /// <summary>Whether the cap on risk struck out a cheaper choice that a new unit is likely to meet.</summary>
    public bool IsCapped { get; init; }

    public Decision First => rows[0].Cells[0].Decision;

    public Decision After(double age, double margin)
    {
        RuleRow row = RowAt(age);
        int index = row.CellOfBin[SampledLives.BinOf(margin)];
        RuleCell cell = row.Cells[index];
        if (index < row.Cells.Length - 1 || !(margin > cell.Margin) || cell.Decision.Wait == 0)
        {
            return cell.Decision;
        }

        // Few units have worn so fast. The wait shrinks with the distance left, and as the rate so far rises.
        double wait = margin < 1 ? cell.Decision.Wait * (1 - margin) / (1 - cell.Margin) * cell.Margin / margin : 0;
        return wait < step / 2 ? new Decision(0, Replaces: true) : cell.Decision with { Wait = wait };
    }

    /// <summary>The row nearest to an age, among those that follow a reading.</summary>
    public RuleRow RowAt(double age)
    {
        int found = Array.BinarySearch(ages, age);
        int after = Math.Min(found < 0 ? ~found : found, ages.Length - 1);
        int nearest = after > 0 && age - ages[after - 1] < ages[after] - age ? after - 1 : after;
        return rows[Math.Min(Math.Max(nearest, 1), rows.Length - 1)];
    }

    /// <summary>The value of a working unit just after a reading. It rises to the preventive cost at the threshold.</summary>
    public double ValueAt(RuleRow row, double margin)
    {
        int index = row.CellOfBin[SampledLives.BinOf(margin)];
        index -= margin < row.Cells[index].Margin ? 1 : 0;
        if (index < 0 || double.IsNaN(margin))
        {
            return row.Cells[0].Value;
        }

        RuleCell below = row.Cells[index];
        RuleCell above = index + 1 < row.Cells.Length ? row.Cells[index + 1] : new RuleCell(1, default, stakes.Prices.Preventive);
        return margin >= above.Margin
            ? above.Value
            : double.Lerp(below.Value, above.Value, (margin - below.Margin) / (above.Margin - below.Margin));
    }

    /// <summary>The margin from which a unit of this age is replaced at once.</summary>
    public double ReplacingMargin(double age)
    {
        int bin = SampledLives.BinsToFailure;
        while (bin > 0 && After(age, SampledLives.MarginOf(bin - 1)).Wait == 0)
        {
            bin--;
        }

        return (double)bin / SampledLives.BinsToFailure;
    }
}
