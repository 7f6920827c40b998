using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>Make readings together with the record of their environment.</summary>
internal sealed record SimulateEnvironmentRequest : Request
{
    public required ModelInput Model { get; init; }

    public required int Units { get; init; }

    public required double[] Times { get; init; }

    public int Seed { get; init; } = UsualSeed;

    public required string Out { get; init; }

    public required string Log { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        ModulatedGammaProcess process = Model.Read<ModulatedGammaProcess>(files, ModulatedModel.Kind).Model;
        (Readings readings, EnvironmentLog log) = process.SimulateRecorded(Units, Times, Seed);
        files.Write(Out, stream => ReadingsFile.Write(readings, stream));
        files.Write(Log, stream => EnvironmentLogFile.Write(log, stream));
        return new SimulationResult($"{process}", Seed, readings.Units.Count, readings.Count, Out);
    }
}
