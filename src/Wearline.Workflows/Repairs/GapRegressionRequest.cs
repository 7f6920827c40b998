using Wearline.Lifetimes;
using Wearline.Repairs;

namespace Wearline.Workflows;

/// <summary>Estimate by how much each repair shrinks the gaps, without assuming their distribution.</summary>
internal sealed record GapRegressionRequest : IntervalRequest
{
    public required RepairLogInput Log { get; init; }

    public SequenceInput Sequence { get; init; } = new();

    public double[]? Terms { get; init; }

    public string? Law { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        if (Terms is not null && (Sequence.IsGiven || Law is not null || Out is not null))
        {
            throw new InputException($"{OptionId.Terms} ends with the data, so it defines no process: it cannot go with "
                + $"{OptionId.Sequence}, {OptionId.Law} or {OptionId.Out}.");
        }

        RepairRecords records = Log.Read(files);
        var regression = GapRegression.Of(records, Terms is null ? Sequence.ToSequence() : GapSequence.Listed(Terms), Confidence);
        Fit<GeometricProcess>? fit = null;
        if (Terms is null)
        {
            fit = regression.Fit(Law ?? regression.UsualLaw);
            files.Save(Out, fit);
        }

        return new GapRegressionResult(regression, fit, records, Confidence)
        {
            MeanFirstGap = fit?.Estimate(process => process.Law.Mean) ?? new Estimate(regression.PseudoGaps.Average()),
            Sequences = [.. GapSequence.Usual.Union([regression.Sequence]).Select(sequence => Line(records, sequence))],
        };
    }

    private GapRegressionResult.Line Line(RepairRecords records, GapSequence sequence)
    {
        var line = GapRegression.Of(records, sequence, Confidence);
        bool? explosive = sequence.IsListed ? null : new GeometricProcess(line.A.Value, new Exponential(1), sequence).IsExplosive;
        return new GapRegressionResult.Line($"{sequence}", line.A, line.PValue, line.Sigma, explosive);
    }
}
