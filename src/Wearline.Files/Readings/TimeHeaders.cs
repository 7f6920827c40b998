using System.Text;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Headers that differ only in a number or a date, such as 0, 250, 500 or "wear 2019", "wear 2020".</summary>
/// <param name="Stem">The words that they share, which may be none.</param>
/// <param name="Columns">The columns under them.</param>
/// <param name="Figures">The number or the date in each.</param>
internal sealed record TimeHeaders(string Stem, Column[] Columns, string[] Figures)
{
    /// <summary>Whether the headers say by themselves that they are times, and not the numbers of units or of inspections.</summary>
    public bool ArePlainlyTimes =>
        Stem is "" or "t" || TimeLabels.NamesUsage(Stem) || TimeLabels.UnitOf(Stem) is not null || AreYears || AreDates;

    public bool AreDates => Figures.All(figure => KindOf(figure) == CellKind.Date);

    private bool AreYears => Figures.All(figure => int.TryParse(figure, out int year) && year is >= 1900 and <= 2100)
        && TimeLabels.UnitOf(Stem) is null or TimeUnit.Years && !TimeLabels.NamesUsage(Stem);

    /// <summary>Every such set among the columns, the largest first.</summary>
    public static TimeHeaders[] Find(IEnumerable<Column> columns)
    {
        List<(Column Column, string Stem, string Figure)> parts = [];
        foreach (Column column in columns.Where(column => column.IsNamed))
        {
            if (Split(column.Header) is var (stem, figure))
            {
                parts.Add((column, stem, figure));
            }
        }

        // A zero needs no unit: 0, 250 h, 500 h.
        string usual = parts.CountBy(part => part.Stem).OrderByDescending(same => same.Value).FirstOrDefault().Key;
        return
        [
            .. parts.GroupBy(part => part is (_, "", "0") ? usual : part.Stem)
                .Select(same => new TimeHeaders(same.Key, [.. same.Select(part => part.Column)], [.. same.Select(part => part.Figure)]))
                .Where(set => !set.Columns.All(HoldsWords))
                .OrderByDescending(set => set.Columns.Length),
        ];
    }

    /// <summary>Whether the headers share this word.</summary>
    public bool Has(string word) => $" {Stem} ".Contains($" {HeaderText.Fold(word).Trim()} ", StringComparison.Ordinal);

    public (double[] Times, TimeKind Kind) Read()
    {
        Column figures = Columns[0].Table.HeaderFigures(Figures.Zip(Columns, (figure, column) => (figure, column.HasTypedHeader)));
        return AreYears
            ? (figures.Dates(), TimeKind.Year)
            : figures.IsDate ? (figures.Dates(), TimeKind.Date) : (figures.Numbers(), TimeKind.Age);
    }

    /// <summary>
    /// Whether they rise or fall throughout, as times do. Their spelling is settled only if that could change the answer.
    /// </summary>
    public bool AreOrdered()
    {
        static double AsWritten(string figure) =>
            NumberCell.TryParse(Encoding.UTF8.GetBytes(figure), out NumberCell number) ? number.Value : double.NaN;
        bool mayHaveThousands = Figures.Distinct().Count() == Figures.Length && Figures.Any(text => text.AsSpan().ContainsAny('.', ','));
        return AreDates || ReadingRoles.IsOrdered(Figures.Select(AsWritten)) || (mayHaveThousands && ReadingRoles.IsOrdered(Read().Times));
    }

    private static bool HoldsWords(Column column) =>
        column.Kind == CellKind.Text && !column.SampleRows.Any(row => char.IsAsciiDigit((char)column.Bytes(row)[0]));

    private static CellKind KindOf(string text) => CellText.KindOf(Encoding.UTF8.GetBytes(text));

    private static (string Stem, string Figure)? Split(string header)
    {
        if (KindOf(header) == CellKind.Date || (KindOf(header) == CellKind.Number && char.IsAsciiDigit(header[^1])))
        {
            return ("", header);
        }

        int start = header.AsSpan().IndexOfAnyInRange('0', '9');
        int end = header.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (start < 0 || KindOf(header[start..end]) is not (CellKind.Number or CellKind.Date))
        {
            return null;
        }

        // "1 year" and "2 years" have one stem.
        string[] words = HeaderText.Fold($"{header[..start]} {header[end..]}").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return (string.Join(' ', words.Select(word => TimeLabels.UnitOf(word) is TimeUnit unit ? Words.Of(unit) : word)),
            header[start..end]);
    }
}
