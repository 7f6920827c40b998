using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>Fit the pace of wear in each state of a recorded environment, and the rates of switching.</summary>
internal sealed record EnvironmentFitRequest : IntervalRequest
{
    public required TableInput File { get; init; }

    public required string Log { get; init; }

    public EnvironmentLogFileOptions LogColumns { get; init; } = new();

    public double? NewLevel { get; init; }

    public ReadingsInput Readings { get; init; } = new();

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Readings readings = Readings.Read(files, File.Read(files), []);
        EnvironmentLog log = EnvironmentLogFile.Read(files.Open(Log), LogColumns);
        Fit<ModulatedGammaProcess> fit = ModulatedGammaProcess.Fit(readings, log, NewLevel).WithConfidence(Confidence);
        files.Save(Out, fit);
        return new EnvironmentFitResult(fit, ModulatedModel.States(fit), new EnvironmentTally(log, readings));
    }
}
