namespace Wearline.Cli;

/// <summary>The FILE argument of any command that reads a table, and the options that say how to open it.</summary>
internal sealed class TableOptionSet(string description) : IOptionSet
{
    private readonly Argument<string> file = Opt.File(description);
    private readonly Option<string?> sheet = Opt.Text("--sheet", "NAME", "The sheet of a workbook (default: the first with a table).");
    private readonly Option<string?> separator =
        Opt.Text("--separator", "MARK", "comma, semicolon, tab, pipe, space or none (default: found from the text).");
    private readonly Option<string?> encoding = Opt.Text("--encoding", "NAME", "For text that is neither Unicode nor Windows-1252.");
    private readonly Option<DecimalMark?> decimalMark =
        Opt.Choice<DecimalMark>("--decimal", "The decimal mark, where 1,500 could be either.");
    private readonly Option<DateOrder?> dateOrder = Opt.Choice<DateOrder>("--date-order", "Settles dates such as 01/02/2024.");

    public IEnumerable<object> Symbols => [file, sheet, separator, encoding, decimalMark, dateOrder];

    public Table Read(Invocation call) => TableFile.Read(call.Open(Path(call)), Complete(call, new TableOptions()));

    public string Path(Invocation call) => call.Get(file);

    /// <summary>Some options, with those that say how to open the table filled in.</summary>
    public T Complete<T>(Invocation call, T options)
        where T : TableOptions => options with
        {
            Sheet = call.Get(sheet),
            Separator = call.Get(separator) is string word ? ParseSeparator(word) : null,
            Encoding = call.Get(encoding),
            DecimalMark = call.Get(decimalMark),
            DateOrder = call.Get(dateOrder),
        };

    private static char ParseSeparator(string word) => word.ToLowerInvariant() switch
    {
        "comma" => ',',
        "semicolon" => ';',
        "tab" or "\\t" => '\t',
        "pipe" => '|',
        "space" => ' ',
        "none" => '\n',
        [char mark] => mark,
        _ => throw new InputException($"--separator must be comma, semicolon, tab, pipe, space, none or one character; got '{word}'."),
    };
}
