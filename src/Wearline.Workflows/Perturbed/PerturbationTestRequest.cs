using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>Test whether a pure gamma or a pure Wiener process would do.</summary>
internal sealed record PerturbationTestRequest : IntervalRequest
{
    public required TableInput File { get; init; }

    public ReadingsInput Readings { get; init; } = new();

    public Direction? Direction { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Readings readings = Readings.Read(files, File.Read(files), []);
        return new PerturbationTestResult(PerturbationTests.Of(readings, Direction), Confidence, readings.Notes);
    }
}
