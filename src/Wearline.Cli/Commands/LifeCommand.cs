namespace Wearline.Cli;

internal sealed class LifeCommand() : WearlineCommand(
    "life",
    "The law of the time to failure.",
    "wearline life 'gamma-process(shape_rate=2, scale=0.5)' --threshold 10 --at 8,12",
    args => new LifeRequest
    {
        Model = args.Model(),
        Threshold = args.Threshold(),
        Age = args.Number("--age", "S", "Give the life that remains at this age; times then count from it."),
        Level = args.Number("--level", "X", "The level read at that age."),
        At = args.LifeTimes(),
        Quantiles = args.Quantiles(),
    });
