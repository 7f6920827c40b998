using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Wearline.Numerics;
using Wearline.Reports;

namespace Wearline.Cli;

/// <summary>The list of commands, and the exit codes: 0 answered, 2 wrong usage or input, 3 the data cannot answer, 1 a bug.</summary>
internal static class App
{
    private static readonly (string Name, Func<Command> Create)[] Commands =
    [
        ("analyze", () => new AnalyzeCommand()),
        ("check", () => new CheckCommand()),
        ("fit", () => new FitCommand()),
        ("life", () => new LifeCommand()),
        ("predict", () => new PredictCommand()),
        ("forecast", () => new ForecastCommand()),
        ("thickness", () => new ThicknessCommand()),
        ("backtest", () => new BacktestCommand()),
        ("policy", () => new PolicyCommand()),
        ("plan", () => new PlanCommand()),
        ("merge", () => new MergeCommand()),
        ("simulate", () => new SimulateCommand()),
        ("threshold", () => new ThresholdCommand()),
        ("environment", () => new EnvironmentCommand()),
        ("perturbed", () => new PerturbedCommand()),
        ("states", () => new StatesCommand()),
        ("system", () => new SystemCommand()),
        ("repairs", () => new RepairsCommand()),
        ("monitor", () => new MonitorCommand()),
        ("populations", () => new PopulationsCommand()),
    ];

    /// <summary>For options that belong to another command, and are easily carried over.</summary>
    private static readonly (string Command, string Option, string Advice)[] Hints =
    [
        ("analyze", "--model", "analyze takes no --model, since it chooses one. 'wearline fit' fits the one that you name."),
        ("repairs", "--preventive-cost", "A repaired system has --replacement-cost and --repair-cost, and no --preventive-cost."),
        ("repairs", "--failure-cost", "A repaired system has --replacement-cost and --repair-cost, and no --failure-cost."),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            ParseResult parsed =
                Root(args.FirstOrDefault()).Parse(
                    args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                // A misspelt option explains most other errors, so it comes first.
                IEnumerable<string> messages =
                    parsed.Errors.Select(error => error.Message).OrderBy(m => !m.StartsWith("Unrecognized", StringComparison.Ordinal));
                string? hint = Array.Find(Hints, one => one.Command == args[0] && parsed.UnmatchedTokens.Contains(one.Option)).Advice;
                throw new InputException(
                    $"{hint ?? string.Join(" ", messages.Distinct().Take(2))} See '{PathOf(parsed.CommandResult)} --help'.");
            }

            if (parsed.Action is null && parsed.CommandResult.Command is WearlineCommand command)
            {
                command.Execute(parsed, terminal);
                return 0;
            }

            return ShowHelp(parsed, terminal);
        }
        catch (Exception error)
        {
            (int code, string message) = error switch
            {
                InputException => (2, error.Message),
                NotEstimableException => (3, error.Message),
                ConvergenceException =>
                    (3, $"{error.Message} No figure is given, since it could be wrong. Check the model's parameters and their units."),
                _ => (1, $"internal error ({error.GetType().Name}: {error.Message}). This is a bug; set WEARLINE_TRACE=1 and report it "
                    + "with the command."),
            };
            string trace = Environment.GetEnvironmentVariable("WEARLINE_TRACE") is null ? "" : $"{error}\n";
            Terminal.Write(terminal.Error, $"wearline: {TextRenderer.Harmless(Flags.Spell(message))}\n{trace}");
            return code;
        }
    }

    // Building every command takes longer than most take to run, so only the one that is named is built.
    internal static Command Root(string? first)
    {
        var root = new Command("wearline", "How parts wear, when each will fail, and the cheapest way to maintain them.")
        {
            new HelpOption(),
            new Option<bool>("--version") { Description = "Show the version.", Action = new VersionAction() },
        };
        bool named = Array.Exists(Commands, command => command.Name == first);
        Array.ForEach(Array.FindAll(Commands, command => !named || command.Name == first), command => root.Add(command.Create()));
        return root;
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : result.Command.Name;

    private static int ShowHelp(ParseResult parsed, Terminal terminal)
    {
        using var text = new StringWriter { NewLine = "\n" };
        parsed.Invoke(new InvocationConfiguration { Output = text, EnableDefaultExceptionHandler = false });
        string[] examples = [.. Examples(parsed.CommandResult.Command).Take(parsed.Action is HelpAction ? 4 : 0)];
        Terminal.Write(
            terminal.Output,
            text.ToString().TrimEnd() + (examples.Length > 0 ? $"\n\nExample:\n  {string.Join("\n  ", examples)}\n" : "\n"));
        return 0;
    }

    private static IEnumerable<string> Examples(Command command) =>
        command is WearlineCommand leaf ? [leaf.Example] : command.Subcommands.SelectMany(sub => Examples(sub).Take(1));

    private sealed class VersionAction : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(typeof(App).Assembly.GetName().Version?.ToString(3));
            return 0;
        }
    }
}
