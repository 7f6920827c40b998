using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>
/// Thickness monitoring: the customary corrosion rates, remaining life and next inspection of each location, beside figures that are
/// pooled over its circuit. Times are in years.
/// </summary>
public sealed record ThicknessRequest : Request
{
    /// <summary>Thickness readings, with a row for each reading or for each location.</summary>
    public required TableInput File { get; init; }

    /// <summary>The minimum thickness of every location. <see cref="ReadingsInput.ThresholdColumn"/> names a column of them.</summary>
    public double? Minimum { get; init; }

    /// <summary>
    /// The nominal thickness of every location, from which long-term rates then count.
    /// <see cref="ReadingsInput.StartLevelColumn"/> names a column of them.
    /// </summary>
    public double? Nominal { get; init; }

    /// <summary>The practice that sets the intervals.</summary>
    public InspectionCode Code { get; init; }

    /// <summary>The class of the piping, from "1" to "4", or its column. By default a plain column of classes, or else class 1.</summary>
    public string? Class { get; init; }

    /// <summary>The share of the remaining life after which to inspect, in place of the code's.</summary>
    public double? LifeFraction { get; init; }

    /// <summary>The longest interval in years, in place of the code's.</summary>
    public double? MaxInterval { get; init; }

    /// <summary>The output that takes a row for each location. The answer then leaves those rows out.</summary>
    public string? Out { get; init; }

    /// <summary>The output that takes a row for each circuit.</summary>
    public string? GroupsOut { get; init; }

    /// <summary>How the table holds its readings, circuits and dates.</summary>
    public ReadingsInput Readings { get; init; } = new();

    internal override IResult Compute(RunFiles files)
    {
        InspectionRule rule = Rule();
        if (Readings is not { TimeUnit: null, StartLevel: null, DetectionLimit: null })
        {
            throw new InputException(
                $"A thickness review works in years and on measured values, so it takes no {OptionId.TimeUnit}, {OptionId.StartLevel} or "
                + $"{OptionId.DetectionLimit}. Drop them; {OptionId.Nominal} gives the thickness when new.");
        }

        var terms = new ThicknessTerms(
            Minimum is double minimum ? Require.NonNegative(minimum, OptionId.Minimum) : null,
            Nominal is double nominal ? Require.Positive(nominal, OptionId.Nominal) : null,
            Code == InspectionCode.Api570 ? Class : FactColumns.None);
        var review = ThicknessReview.Of(ThicknessFile.Read(File.Read(files), Readings.FileOptions(files), terms), rule);
        files.Write(Out, stream => ThicknessFile.WriteLocations(review, stream));
        files.Write(GroupsOut, stream => ThicknessFile.WriteCircuits(review, stream));
        Note[] unused = Unused.If(
            Class is not null && (Code != InspectionCode.Api570 || MaxInterval is not null),
            $"A class only sets the longest interval of piping, so {OptionId.Class} plays no part here.");
        return new ThicknessResult(review, [.. review.Notes, .. unused], Out);
    }

    private InspectionRule Rule()
    {
        if (!Enum.IsDefined(Code))
        {
            throw new InputException($"There is no inspection code numbered {(int)Code}.");
        }

        return new InspectionRule(
            Code,
            LifeFraction is double share ? Require.That(share is > 0 and <= 1, share, OptionId.LifeFraction, "above 0, up to 1") : null,
            MaxInterval is double years ? Require.Positive(years, OptionId.MaxInterval) : null);
    }
}
