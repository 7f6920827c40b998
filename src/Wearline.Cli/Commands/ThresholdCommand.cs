namespace Wearline.Cli;

internal sealed class ThresholdCommand : Command
{
    private const string Process = "'gamma-process(shape_rate=2, scale=0.5)'";

    public ThresholdCommand()
        : base("threshold", "How a life depends on the level of failure, fixed or random.")
    {
        Add(Ageing());
        Add(Compare());
        Add(Match());
    }

    private static double[]? At(Arguments args, string what) => args.Numbers("--at", "T1,T2", $"Ages at which to give {what}.");

    private static WearlineCommand Ageing() => new(
        "ageing",
        "Whether the hazard of a gamma process is sure to rise or fall.",
        $"wearline threshold ageing {Process} --threshold 'gamma(shape=20, scale=0.5)'",
        args => new AgeingRequest
        {
            Model = args.Model(),
            Threshold = args.Threshold(required: true),
            At = At(args, "the hazard"),
        });

    private static WearlineCommand Compare() => new(
        "compare",
        "Whether one threshold gives a shorter life than another at every age.",
        $"wearline threshold compare {Process} --threshold 'gamma(shape=20, scale=0.5)' --against 'gamma(shape=24, scale=0.5)'",
        args => new CompareThresholdsRequest
        {
            Model = args.Model(),
            Threshold = args.Threshold(required: true),
            Against = args.Threshold("--against", "Another threshold, or law of one.", required: true),
            At = At(args, "both survivals"),
        });

    private static WearlineCommand Match() => new(
        "match",
        "A gamma process whose life follows a given law, such as an expert's.",
        "wearline threshold match 'weibull(shape=3, scale=10)' --threshold 10 --scale 1 --out matched.json",
        args => new MatchRequest
        {
            Model = args.Model(),
            Threshold = args.RequiredNumber("--threshold", "C", "The wear, from 0, at which a unit has failed."),
            Scale = args.Number("--scale", "XI", "The scale of the wear: its variance over its mean."),
            Trend = args.Choice<MatchedTrend>("--trend", "The closest power trend (default), or a free one that matches."),
            At = At(args, "the shape that matches exactly"),
            Out = args.Text("--out", "MODEL.json", "Save the process."),
        });
}
