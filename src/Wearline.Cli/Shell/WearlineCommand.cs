using Wearline.Reports;

namespace Wearline.Cli;

/// <summary>A command. It binds its arguments to a request, runs that, and prints the answer as text or JSON.</summary>
internal class WearlineCommand : Command
{
    private readonly Func<Arguments, Request> bind;

    /// <param name="name">The word that calls it.</param>
    /// <param name="description">One line for the help.</param>
    /// <param name="example">A whole command line, shown in the help.</param>
    /// <param name="bind">Names each option once, in the order of the help: see <see cref="Arguments"/>.</param>
    public WearlineCommand(string name, string description, string example, Func<Arguments, Request> bind)
        : base(name, description)
    {
        Example = example;
        this.bind = bind;
        Bind(new Arguments(this, parsed: null));
    }

    public string Example { get; }

    /// <summary>What a parsed command line asks for. Any front end that can name options by their flags can start here.</summary>
    public BoundCommand Bind(ParseResult parsed) => Bind(new Arguments(this, parsed));

    public void Execute(ParseResult parsed, Terminal terminal)
    {
        BoundCommand bound = Bind(parsed);
        RunContext context = RunContext.OnConsole(new StandardStreams(terminal.Input, bound.Json));
        Answer answer = terminal.Working(Name, progress => bound.Request.Run(context with { Progress = progress }));
        try
        {
            Print(answer, bound, terminal);
        }
        catch (IOException error)
        {
            throw new InputException($"Standard output cannot be written: {error.Message}. Send it somewhere else.", error);
        }
    }

    private static void Print(Answer answer, BoundCommand bound, Terminal terminal)
    {
        IEnumerable<Note> asides = bound.Notes;
        if (answer.StandardOutput is { } writeFile)
        {
            writeFile(terminal.Output);
            asides = answer.Notes.Concat(asides);
        }
        else if (bound.Json)
        {
            answer.WriteJson(terminal.Output);
        }
        else
        {
            Terminal.Write(terminal.Output, answer.ToText());
        }

        foreach (Note note in asides)
        {
            Terminal.Write(terminal.Error, $"note: {TextRenderer.Harmless(Flags.Spell(note.Message))}\n");
        }
    }

    // The command's own options, and after them those that every command has.
    private BoundCommand Bind(Arguments args)
    {
        Request request = bind(args);
        double? confidence = args.Number("--confidence", "P", "The level of all intervals (default 0.95).");
        request = request with { Report = args.Text("--report", "FILE.html", "Also write a self-contained HTML report.") };
        bool json = args.Flag("--json", "Print one JSON object instead of text.");
        if (confidence is double level && request is IntervalRequest withIntervals)
        {
            return new BoundCommand(withIntervals with { Confidence = level }, json, []);
        }

        return new BoundCommand(request, json, Unused.If(confidence is not null, "--confidence plays no part in this command."));
    }
}

/// <summary>A request, whether its answer is wanted as JSON, and notes on options that it has no place for.</summary>
internal sealed record BoundCommand(Request Request, bool Json, IReadOnlyList<Note> Notes);
