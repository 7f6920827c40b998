using Wearline.Cli;

using Stream input = Console.OpenStandardInput();
using Stream output = Console.OpenStandardOutput();
using Stream error = Console.OpenStandardError();
return App.Run(args, new Terminal(input, output, error, ShowsProgress: !Console.IsErrorRedirected));
