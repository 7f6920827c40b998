using Wearline.Models;
using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>Simulate cholera under a lagged forcing, or fit it to monthly counts.</summary>
internal sealed record CholeraRequest : IntervalRequest
{
    public required TableInput File { get; init; }

    public required string Model { get; init; }

    public string? Month { get; init; }

    public string? Forcing { get; init; }

    public string? Cases { get; init; }

    public string[]? Free { get; init; }

    public int? Simulate { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        CholeraModel given = CholeraModel.Read(ExpressionParser.Parse(Model));
        var data = new EpidemicFile(File.Read(files), Month, Forcing, Cases);
        if (Simulate is int months)
        {
            Note[] unused = Unused.If(Free is not null, $"{OptionId.Simulate} fits nothing, so {OptionId.Free} plays no part.");
            return new CholeraResult(given.Simulate(data.Forcing, months), null, [], [.. data.Notes(withCases: false), .. unused]);
        }

        double[] seen = data.Cases();
        CholeraFit found = CholeraFit.Of(given, data.Forcing, seen, Free);
        Fit<CholeraModel> fit = found.Fit.WithConfidence(Confidence);
        return new CholeraResult(
            fit.Model.Simulate(data.Forcing, seen.Length), found with { Fit = fit }, seen, [.. data.Notes(withCases: true), .. fit.Notes]);
    }
}
