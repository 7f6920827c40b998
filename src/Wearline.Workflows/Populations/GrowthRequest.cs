using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>Fit von Bertalanffy growth, with or without seasons, to mark-recapture data.</summary>
internal sealed record GrowthRequest : IntervalRequest
{
    public required TableInput File { get; init; }

    public required RecaptureColumns Columns { get; init; }

    public GrowthMethod? Method { get; init; }

    public double? Asymptote { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        RecapturesFile data = RecapturesFile.Read(File.Read(files), Columns);
        GrowthMethod[] methods = this switch
        {
            { Method: GrowthMethod one } => [one],
            { Asymptote: not null } => [GrowthMethod.Munro, GrowthMethod.SorianoPauly],
            _ => Enum.GetValues<GrowthMethod>(),
        };
        GrowthRow[] rows = [.. data.Sites.SelectMany(site => methods.Select(way => Row(site.Name, site.Records, way, data.HasDates)))];
        if (rows.All(row => row.Reason is not null))
        {
            throw new NotEstimableException(rows[0].Reason!);
        }

        return new GrowthResult(rows, data.Notes);
    }

    private GrowthRow Row(string? site, Recapture[] records, GrowthMethod method, bool hasDates)
    {
        if (!hasDates && method is GrowthMethod.Appeldoorn or GrowthMethod.SorianoPauly)
        {
            return new GrowthRow(site, method) { Reason = "A season needs the dates of release and recapture, not only the gap." };
        }

        try
        {
            GrowthFit fit = GrowthFit.Of(records, method, Asymptote);
            bool hasSeason = fit.Curve.Model.Amplitude > 0;
            return new GrowthRow(site, fit.Method)
            {
                Asymptote = fit.Curve.WithConfidence(Confidence).Estimate(curve => curve.Asymptote, Domain.Positive),
                Rate = fit.Curve.WithConfidence(Confidence).Estimate(curve => curve.Rate, Domain.Positive),
                Amplitude = hasSeason ? fit.Curve.Model.Amplitude : null,
                WinterPoint = hasSeason ? fit.Curve.Model.WinterPoint : null,
                SumOfSquares = fit.SumOfSquares,
                Criterion = fit.Criterion,
                SeasonPValue = fit.SeasonPValue,
                Notes = fit.Curve.Notes,
            };
        }
        catch (NotEstimableException error)
        {
            return new GrowthRow(site, method) { Reason = error.Message };
        }
    }
}
