using System.Globalization;
using System.Text;

namespace Wearline.Files;

/// <summary>One column of a table. Its cells are slices of UTF-8 text, so that millions of rows need no string each.</summary>
internal sealed class Column(string header, int rowCount, Func<int, ReadOnlySpan<byte>> cell, Func<int, string> place)
{
    public string Header => header;

    public IEnumerable<string> HeaderWords =>
        string.Concat(header.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ')).Split(' ');

    /// <summary>Whether its first cells that hold anything are mostly numbers.</summary>
    public bool IsNumeric =>
        Enumerable.Range(0, rowCount).Where(row => !IsMissing(row)).Take(200).Select(row => Parse(cell(row)) is null ? -1 : 1).Sum() > 0;

    public string Text(int row) => Encoding.UTF8.GetString(cell(row));

    public bool IsMissing(int row) => cell(row).IsEmpty;

    /// <summary>Where a cell is, such as "lasers.csv, line 12, column 'hours'".</summary>
    public string Place(int row) => $"{place(row)}, column '{header}'";

    /// <summary>Every cell as a number, NaN where it is missing. A cell that is neither is an error that names it.</summary>
    public double[] Numbers() => Numbers(allowLimits: false).Values;

    /// <summary>The same, where a cell such as &lt;0.5 may mark a value below a limit. The marks are null if there are none.</summary>
    public (double[] Values, bool[]? BelowLimit) Numbers(bool allowLimits)
    {
        double[] values = new double[rowCount];
        bool[]? below = null;
        for (int row = 0; row < rowCount; row++)
        {
            ReadOnlySpan<byte> text = cell(row);
            if (allowLimits && text.StartsWith((byte)'<'))
            {
                (below ??= new bool[rowCount])[row] = true;
                text = text[1..];
            }

            values[row] = IsMissing(row) ? double.NaN : Parse(text)
                ?? throw new InputException(
                    $"{Place(row)}: '{Text(row)}' is not a number. Correct it, or leave the cell empty if the value is missing.");
        }

        return (values, below);
    }

    /// <summary>The distinct texts in order of first appearance, and which of them each row holds; -1 where it is missing.</summary>
    public (List<string> Names, int[] OfRow) Labels()
    {
        var indices = new Dictionary<string, int>();
        List<string> names = [];
        int[] ofRow = new int[rowCount];
        for (int row = 0; row < rowCount; row++)
        {
            if (IsMissing(row) || (row > 0 && cell(row).SequenceEqual(cell(row - 1))))
            {
                ofRow[row] = IsMissing(row) ? -1 : ofRow[row - 1];
            }
            else if (Text(row) is var name && !indices.TryGetValue(name, out ofRow[row]))
            {
                indices[name] = ofRow[row] = names.Count;
                names.Add(name);
            }
        }

        return (names, ofRow);
    }

    private static double? Parse(ReadOnlySpan<byte> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
}
