using System.Text;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>What the general reader made of the first rows of a large file.</summary>
internal sealed record FileHead(string Path, Table Table, Entries Entries, ReadingsFileOptions Options, int DataOffset, int FirstLine)
{
    private readonly Lazy<Table> whole = WholeTable(Path, File.GetLastWriteTimeUtc(Path), Options);

    private readonly WrongReadings scale =
        WrongReadings.Of(ReadingsFile.Finish(Entries with { Values = [.. Entries.Values] }, Options));

    public IEnumerable<RowParser> Parsers => (Options.DecimalMark switch
    {
        DecimalMark.Point => ".",
        DecimalMark.Comma => Table.Dialect!.Separator == ',' ? "" : ",",
        _ => Table.Dialect!.Separator == ',' ? "." : ".,",
    }).Select(mark => Parser((byte)mark));

    /// <summary>Whether its units have one row each, as they do in a file that is sorted by time.</summary>
    public bool HasSingleRows => Entries.Units.Length < ReadingRoles.LeastRowsPerName * Entries.Names.Count;

    private double[][] Numbers =>
        [Entries.Times, Entries.Values, .. Entries.History.Installed is { } days ? [days] : (double[][])[], .. Entries.Conditions.Values];

    public static FileHead? Of(string path, byte[] bytes, ReadingsFileOptions options)
    {
        if (options.HasRegister || options.AsOf is not null || options.Groups.Count > 0)
        {
            return null;
        }

        Table table = TableFile.Read(new InputFile(path, [.. bytes]), options);
        Entries entries = ReadingsFile.Gather(table, options);
        IReadOnlyList<(string Header, string Role)> roles = entries.Source.Roles;
        bool IsHarmless(Column column) => roles.Any(role => role.Header == column.Header)
            || (column.Kind == CellKind.Text && !ColumnHints.IsTimeOfDay(column) && !ColumnHints.MayNameMeasures(column));
        bool plain = table.Dialect is { IsSpaced: false } && table.Format.StartsWith("UTF-8", StringComparison.Ordinal)
            && entries is { TimeKind: TimeKind.Age or TimeKind.Date, BelowLimit: null, History.Replaced: null, Facts.Status: null }
            && entries.History is not { Installed: not null, InstalledColumn: null }
            && entries.Source.Layout == Words.Of(Layout.Long) && roles.Count(role => role.Role == "unit") == 1
            && table.Columns.All(IsHarmless) && table.Columns.DistinctBy(column => column.Header).Count() == table.Columns.Count;
        int offset = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        for (int line = 1; plain && line < table.Line(0); line++)
        {
            offset += bytes.AsSpan(offset).IndexOf((byte)'\n') + 1;
        }

        return plain ? new FileHead(path, table, entries, options, offset, table.Line(0)) : null;
    }

    public bool Matches(RowParser parser, byte[] bytes)
    {
        try
        {
            RowBlock rows = RowBlock.Allocate(FirstLine, bytes.AsSpan(DataOffset).Count((byte)'\n'), parser.NumberCount);
            List<string> names = parser.Parse(bytes.AsSpan(DataOffset), rows, 0);
            return rows.Units.Select(run => names[run]).SequenceEqual(Entries.Units.Select(unit => unit < 0 ? "" : Entries.Names[unit]))
                && rows.Numbers.Zip(Numbers).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second));
        }
        catch (IrregularFileException)
        {
            return false;
        }
    }

    public Readings Finish(RowBlock rows, List<string> names, bool isWhole)
    {
        if (!isWhole && !rows.Numbers[1].AsSpan().ContainsAnyExcept(double.NaN))
        {
            // A block without a reading is no fault of the file, but cannot stand alone.
            throw new IrregularFileException();
        }

        string Place(int row) => $"line {rows.FirstLine + row}";
        Func<int, string> CellOf(string role) => row => $"{Place(row)}, {Named(role).Title}";
        Entries entries = Entries with
        {
            Source = Entries.Source with { Place = Place, IsLaterBlock = rows.FirstLine != FirstLine },
            UnitTable = new UnitTable(names),
            Units = rows.Units,
            Times = rows.Numbers[0],
            Values = rows.Numbers[1],
            History = Entries.History with { Installed = Entries.History.Installed is null ? null : rows.Numbers[2] },
            Conditions = Entries.Conditions.Keys.Zip(rows.Numbers[^Entries.Conditions.Count..]).ToDictionary(),
            Texts = Entries.Texts.Keys.ToDictionary(header => header, header => TextsOf(header, (int)(rows.FirstLine - FirstLine))),
            ValueCell = CellOf("value"),
            TimeCell = CellOf("time"),
        };
        return ReadingsFile.Finish(entries, Options, isWhole ? null : scale);
    }

    // The quick reader passes over text, so whoever asks for some pays for the general one.
    private static Lazy<Table> WholeTable(string path, DateTime written, ReadingsFileOptions options) => new(() =>
        File.GetLastWriteTimeUtc(path) == written
            ? TableFile.Read(InputFile.Open(path), options)
            : throw new InputException($"{path} has changed since its readings were loaded. Load it again."));

    private Func<int, string?> TextsOf(string header, int firstRow)
    {
        var column = new Lazy<Column>(() => whole.Value.Columns.First(one => one.Header == header));
        return row => SpareColumns.TextAt(column.Value, firstRow + row);
    }

    private Column Named(string role) => Table.Named(Entries.Source.Roles.First(one => one.Role == role).Header, role);

    private RowParser Parser(byte decimalMark)
    {
        Column[] installed = Entries.History.Installed is null ? [] : [Entries.History.InstalledColumn!];
        Column[] numbers =
            [Named("time"), Named("value"), .. installed, .. Entries.Conditions.Keys.Select(name => Table.Named(name, "the stress"))];
        return new RowParser(
            Table.Dialect!.Separator, decimalMark, Table.Columns[^1].Index + 1, Named("unit").Index, [.. numbers.Select(one => one.Index)])
        {
            Dates = Entries.TimeKind == TimeKind.Date ? [numbers[0].Index, .. installed.Select(one => one.Index)] : [],
            Order = Entries.TimeKind == TimeKind.Date ? DateColumn.ProvedOrder(numbers[0]) : null,
            Remarks = [.. Table.Columns.Where(ColumnHints.IsRemark).Select(column => column.Index)],
            IsMarkKnown = Options.DecimalMark is not null
                || numbers.Any(column => column.IsNumeric && column.Rows.Any(row => column.Bytes(row).Contains(decimalMark))),
        };
    }
}
