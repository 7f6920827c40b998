using Wearline.Systems;

namespace Wearline.Workflows;

/// <summary>Estimate how many parts must fail to bring a system down.</summary>
internal sealed record RedundancyRequest : IntervalRequest
{
    public required TableInput File { get; init; }

    public string? Time { get; init; }

    public required int N { get; init; }

    public string? Part { get; init; }

    public PartFamily? Family { get; init; }

    public double? PartMean { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        if (new object?[] { Part, Family, PartMean }.Count(known => known is not null) != 1)
        {
            throw new InputException(
                $"Say what is known of the parts with exactly one of {OptionId.Part}, {OptionId.Family} and {OptionId.PartMean}.");
        }

        (double[] times, string label, IReadOnlyList<Note> notes) = SystemLivesFile.Read(File.Read(files), Time);
        Redundancy estimate = this switch
        {
            { Family: PartFamily family } => Redundancy.WithFamily(times, N, family),
            { PartMean: double mean } => Redundancy.WithKnownMean(times, N, mean),
            _ => Redundancy.WithKnownLaw(times, N, ComponentSpecs.Of(new ModelInput(Part!).Read(files).Model)),
        };
        if (Out is not null)
        {
            Fit<RedundantSystem> fit = estimate.System ?? throw new InputException(
                $"{OptionId.PartMean} gives no law to save. Drop {OptionId.Out}.");
            files.Save(Out, fit.With(fit.Evidence.WithTimeLabel(label)));
        }

        return new RedundancyResult(estimate, times.Length)
        {
            PlausibleK = estimate.Plausible(Confidence),
            Notes = [.. notes, .. estimate.Notes],
        };
    }
}
