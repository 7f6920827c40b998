using Wearline.Repairs;

namespace Wearline.Workflows;

/// <summary>The mean number of failures of a new system by some ages.</summary>
internal sealed record FailureCountRequest : IntervalRequest
{
    public required ModelInput Model { get; init; }

    public required double[] At { get; init; }

    public CountMethod? Method { get; init; }

    public double? Cutoff { get; init; }

    public int? Runs { get; init; }

    public int Seed { get; init; } = UsualSeed;

    internal override IResult Compute(RunFiles files)
    {
        Fit<RepairModel> fit = Model.Read<RepairModel>(files, "a model of repair", Confidence);
        CountAtAge Count(double age) =>
            CountAtAge.Of(fit, Require.NonNegative(age,
                $"Each age of {OptionId.At}"), Method, Cutoff, Runs ?? FailureSimulation.DefaultPaths, Seed);
        return new FailureCountResult(fit, [.. At.Order().Select(Count)]);
    }
}
