using System.Text;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>What the general reader made of the first rows of a large file.</summary>
internal sealed record FileHead(Table Table, Entries Entries, ReadingsOptions Options, int DataOffset, int FirstLine)
{
    private readonly Suspects.Scale scale =
        Suspects.Scale.Of(ReadingsFile.Finish(Entries with { Values = [.. Entries.Values] }, Options));

    public IEnumerable<RowParser> Parsers =>
        Table.Dialect!.Separator == ',' ? [Parser((byte)'.')] : [Parser((byte)'.'), Parser((byte)',')];

    public static FileHead? Of(string path, byte[] bytes, ReadingsOptions options)
    {
        Table table = TableFile.Read(new InputFile(path, [.. bytes]), options);
        Entries entries = ReadingsFile.Gather(table, options);
        IReadOnlyList<(string Header, string Role)> roles = entries.Source.Roles;
        bool IsHarmless(Column column) => roles.Any(role => role.Header == column.Header)
            || (column.Kind == CellKind.Text && !column.HeaderWords.Any(word => word is "unit" or "units" or "uom"));
        bool plain = table.Dialect is { IsSpaced: false } && table.Format.StartsWith("UTF-8", StringComparison.Ordinal)
            && entries is { TimeKind: TimeKind.Age, BelowLimit: null, History: { Installed: null, Replaced: null } }
            && entries.Source.Layout == Words.Of(Layout.Long) && roles.Count(role => role.Role == "unit") == 1
            && table.Columns.All(IsHarmless) && table.Columns.DistinctBy(column => column.Header).Count() == table.Columns.Count;
        int offset = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0;
        for (int line = 1; plain && line < table.Line(0); line++)
        {
            offset += bytes.AsSpan(offset).IndexOf((byte)'\n') + 1;
        }

        return plain ? new FileHead(table, entries, options, offset, table.Line(0)) : null;
    }

    public bool Matches(RowParser parser, byte[] bytes)
    {
        try
        {
            RowBlock rows = RowBlock.Allocate(FirstLine, bytes.AsSpan(DataOffset).Count((byte)'\n'), parser.NumberCount);
            List<string> names = parser.Parse(bytes.AsSpan(DataOffset), rows, 0);
            double[][] expected = [Entries.Times, Entries.Values, .. Entries.Conditions.Values];
            return names.SequenceEqual(Entries.Names)
                && rows.Numbers.Zip(expected).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second));
        }
        catch (IrregularFileException)
        {
            return false;
        }
    }

    public Readings Finish(RowBlock rows, List<string> names, bool isWhole)
    {
        string Place(int row) => $"line {rows.FirstLine + row}";
        Func<int, string> CellOf(string role) => row => $"{Place(row)}, {Named(role).Title}";
        Entries entries = Entries with
        {
            Source = Entries.Source with { Place = Place },
            Names = names,
            Units = rows.Units,
            Times = rows.Numbers[0],
            Values = rows.Numbers[1],
            Conditions = Entries.Conditions.Keys.Zip(rows.Numbers.Skip(2)).ToDictionary(),
            ValueCell = CellOf("value"),
            TimeCell = CellOf("time"),
        };
        return ReadingsFile.Finish(entries, Options, isWhole ? null : scale);
    }

    private Column Named(string role) => Table.Named(Entries.Source.Roles.First(one => one.Role == role).Header, role);

    private RowParser Parser(byte decimalMark) => new(
        Table.Dialect!.Separator,
        decimalMark,
        Table.Columns[^1].Index + 1,
        Named("unit").Index,
        [Named("time").Index, Named("value").Index, .. Entries.Conditions.Keys.Select(name => Table.Named(name, "the stress").Index)]);
}
