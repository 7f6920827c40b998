using System.Text;

namespace Wearline.Cli;

/// <summary>A command. It turns arguments into one result record; this class renders that as text, JSON or a report.</summary>
internal abstract class WearlineCommand : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON object instead of text." };
    private readonly Option<string?> report = Opt.Text("--report", "FILE.html", "Also write a self-contained HTML report.");
    private readonly Option<double?> confidence = Opt.Number("--confidence", "P", "The level of all intervals (default 0.95).");

    protected WearlineCommand(string name, string description, string example)
        : base(name, description) => Example = example;

    /// <summary>A whole command line, shown in the help.</summary>
    public string Example { get; }

    public void Execute(ParseResult parsed, Terminal terminal)
    {
        using var call = new Invocation(parsed, terminal);
        IResult result = terminal.Working(Name, () =>
        {
            IResult answer = Run(call);
            call.Write(call.Get(report), stream => stream.Write(Encoding.UTF8.GetBytes(HtmlRenderer.Render(answer))));
            if (call.WritesStandardOutput && call.Get(json))
            {
                throw new InputException("--json and a file cannot both go to standard output. Give the file a name.");
            }

            call.WriteFiles();
            return answer;
        });
        if (call.WritesStandardOutput)
        {
            call.WriteStandardOutput();
            Terminal.Write(terminal.Error, string.Concat(result.Notes.Select(note => $"note: {TextRenderer.Harmless(note.Message)}\n")));
        }
        else if (call.Get(json))
        {
            JsonRenderer.Write(result, terminal.Output);
        }
        else
        {
            Terminal.Write(terminal.Output, TextRenderer.Render(result));
        }
    }

    /// <summary>Adds the command's own arguments, options and option sets, and after them those that every command has.</summary>
    protected void Takes(params object[] symbols)
    {
        foreach (object symbol in symbols.SelectMany(symbol => symbol is IOptionSet set ? set.Symbols : [symbol])
            .Concat([confidence, report, json]))
        {
            if (symbol is Argument argument)
            {
                Add(argument);
            }
            else
            {
                Add((Option)symbol);
            }
        }
    }

    /// <summary>The level of intervals that was asked for.</summary>
    protected double Confidence(Invocation call) => Require.OpenProbability(call.Get(confidence) ?? 0.95, "--confidence");

    protected abstract IResult Run(Invocation call);
}

/// <summary>Arguments and options that several commands share.</summary>
internal interface IOptionSet
{
    IEnumerable<object> Symbols { get; }
}
