namespace Wearline.Workflows;

/// <summary>A control chart's limit and performance, before there are data.</summary>
internal sealed record ChartDesignRequest : Request
{
    public required int ReferenceSize { get; init; }

    public required int SampleSize { get; init; }

    public ChartInput Chart { get; init; } = new();

    internal override IResult Compute(RunFiles files) => new ChartDesignResult(Chart.Study(ReferenceSize, SampleSize));
}
