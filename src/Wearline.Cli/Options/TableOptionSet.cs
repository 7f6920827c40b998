namespace Wearline.Cli;

/// <summary>The FILE argument of any command that reads a table, and the options that say how to open it.</summary>
internal sealed class TableOptionSet(string description) : IOptionSet
{
    private readonly Argument<string> file = Opt.File(description);

    public IEnumerable<object> Symbols => [file];

    public Table Read(Invocation call) => TableFile.Read(call.Open(call.Get(file)), new TableOptions());
}
