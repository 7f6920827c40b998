using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>Make readings from a model.</summary>
internal sealed record SimulateRequest : Request
{
    public required ModelInput Model { get; init; }

    public required int Units { get; init; }

    public required double[] Times { get; init; }

    public int Seed { get; init; } = UsualSeed;

    public required string Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        WearProcess process = Model.Read<WearProcess>(files, "a wear process").Model;
        Readings readings = process.Simulate(Units, Times, Seed);
        files.Write(Out, stream => ReadingsFile.Write(readings, stream));
        return new SimulationResult(process.ToString(), Seed, readings.Units.Count, readings.Count, Out);
    }
}
