using System.Text.Json;
using Wearline.Benchmarks;

// The jobs that are timed inside one process. run.py sets each beside its peer.
object? result = args switch
{
    ["kernel", string x, string low, string high] => KernelJob.Run(Number(x), Number(low), Number(high)),
    ["age-optima", string rate] => AgeOptimaJob.Run(Number(rate)),
    ["few-failures", string fleets] => FewFailuresJob.Run((int)Number(fleets)),
    _ => null,
};
Console.WriteLine(result is null ? "Run benchmarks/run.py." : JsonSerializer.Serialize(result));
return result is null ? 2 : 0;

static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
