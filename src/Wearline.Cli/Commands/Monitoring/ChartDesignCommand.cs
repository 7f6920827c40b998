using Wearline.Monitoring;

namespace Wearline.Cli;

internal sealed class ChartDesignCommand : WearlineCommand
{
    private readonly Option<int?> referenceSize = Opt.Whole("--reference-size", "M", "The lives in the reference.", required: true);
    private readonly Option<int?> size = Opt.Whole("--sample-size", "N", "The lives in each new sample.", required: true);
    private readonly ChartOptionSet design = new();

    public ChartDesignCommand()
        : base("design", "A control chart's limit and performance, before there are data.",
            "wearline monitor design --reference-size 50 --sample-size 5 --chart precedence --run-length 370") =>
        Takes(referenceSize, size, design);

    protected override IResult Run(Invocation call)
    {
        ChartOptions options = design.Read(call);
        return new ChartDesignResult(ControlChart.Design(call.Get(referenceSize) ?? 0, call.Get(size) ?? 0, options), options, []);
    }
}
